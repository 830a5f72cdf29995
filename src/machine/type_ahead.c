#include "machine/type_ahead.h"

/* Times are in cycles. */
enum {
    FRAME = COSMAC_CYCLES_PER_FRAME,
    ENOUGH_POLLS = 16,      /* tests of the flag in a row that count as waiting */
    TIGHT_LOOP = 64,        /* the longest time between those tests, unless a bit is long */
    KEYBOARD_LOOP = 256,    /* the same for a keyboard, whose loop may also blink a cursor */
    LOOK_AGAIN = 1000,      /* how long a busy program is left alone */
    KEY_PRESS = 4 * FRAME,  /* how long a key stays down */
    SLOW_LOOP = 8 * FRAME,  /* the longest time between the tests of a game that never waits */
    PATIENCE = 120 * FRAME, /* how long such a game must keep testing before it gets a key */
};
enum { QUIET_BITS = 2 * BITS_IN_CHARACTER };

static void wake(TypeAhead *buffer, uint64_t cycle) {
    if (buffer->due == NEVER) {
        buffer->due = buffer->last_poll = cycle + 1;
        buffer->polls = 0;
    }
}

void type_ahead_add(TypeAhead *buffer, uint64_t cycle, uint8_t character) {
    if (buffer->count < TYPE_AHEAD_SIZE)
        buffer->characters[(buffer->first + buffer->count++) % TYPE_AHEAD_SIZE] = character;
    wake(buffer, cycle);
}

void type_ahead_owe_return(TypeAhead *buffer, uint64_t cycle) {
    buffer->owes_return = true;
    wake(buffer, cycle);
}

void type_ahead_cancel(TypeAhead *buffer) {
    buffer->count = 0;
}

/* If the user has typed the Return that is owed, only one Return is sent. */
static uint8_t take_character(TypeAhead *buffer) {
    const uint8_t next = buffer->characters[buffer->first];
    const uint8_t character = buffer->owes_return ? '\r' : next;
    if (buffer->count && character == next) {
        buffer->first = (buffer->first + 1U) % TYPE_AHEAD_SIZE;
        buffer->count--;
    }
    buffer->owes_return = false;
    return character;
}

static void sleep_until(TypeAhead *buffer, uint64_t cycle) {
    buffer->due = buffer->first_poll = buffer->last_poll = cycle;
    buffer->polls = 0;
}

static void press_key(TypeAhead *buffer, uint64_t cycle, Board *board, uint8_t character) {
    board->type->on_ascii_key(board, character & 0x7F, true);
    buffer->is_key_down = true;
    sleep_until(buffer, cycle + KEY_PRESS);
}

void type_ahead_break(TypeAhead *buffer, uint64_t cycle, Board *board, Terminal *terminal) {
    if (terminal_is_fitted(terminal))
        terminal_send_break(terminal, cycle);
    else if (board->keyboard_flag)
        press_key(buffer, cycle, board, CONTROL_C);
}

/* A program tests the flag for a break while it prints, so the line must have been quiet too. */
static void advance_on_terminal(TypeAhead *buffer, uint64_t cycle, bool polls, Terminal *terminal) {
    const uint64_t quiet = terminal->last_active + terminal_cycles(terminal, QUIET_BITS);
    const uint64_t longest_loop = MAX(terminal_cycles(terminal, 1) / 8, (uint64_t)TIGHT_LOOP);
    if (terminal->sender.length) {
        sleep_until(buffer, terminal->sender.due);
    } else if (cycle < quiet) {
        sleep_until(buffer, quiet);
    } else if (cycle > buffer->last_poll + longest_loop) {
        sleep_until(buffer, cycle + LOOK_AGAIN);
    } else if (polls) {
        buffer->last_poll = cycle;
        if (++buffer->polls >= ENOUGH_POLLS)
            terminal_send(terminal, cycle, take_character(buffer));
    }
}

/* A running BASIC glances at the keyboard as a game does, and drops all but its break key. */
static bool holds_a_line(const TypeAhead *buffer) {
    for (uint32_t i = 1; i < buffer->count; i++)
        if (buffer->characters[(buffer->first + i) % TYPE_AHEAD_SIZE] == '\r')
            return true;
    return false;
}

static bool is_break_key(uint8_t character) {
    enum { ESCAPE = 0x1B };
    return character == ESCAPE || character == 0;
}

static void advance_on_keyboard(TypeAhead *buffer, uint64_t cycle, bool polls, Board *board) {
    if (board->key_strobe) { /* The program has not read the last key. */
        sleep_until(buffer, cycle + LOOK_AGAIN);
    } else if (polls) {
        const uint64_t gap = cycle - MIN(buffer->last_poll, cycle);
        buffer->first_poll = gap > SLOW_LOOP ? cycle : buffer->first_poll;
        buffer->polls = gap > KEYBOARD_LOOP ? 0 : (uint8_t)(buffer->polls + 1);
        buffer->last_poll = cycle;
        const bool is_overdue = cycle > buffer->first_poll + PATIENCE;
        buffer->first_poll = is_overdue ? cycle : buffer->first_poll;
        if (buffer->polls >= ENOUGH_POLLS || is_break_key(buffer->characters[buffer->first]) ||
            (is_overdue && !holds_a_line(buffer)))
            press_key(buffer, cycle, board, take_character(buffer));
    }
}

void type_ahead_advance(TypeAhead *buffer, uint64_t cycle, uint8_t tested_flag, Board *board,
                        Terminal *terminal) {
    buffer->due = cycle + 1;
    if (buffer->is_key_down && board->keyboard_flag)
        board->type->on_ascii_key(board, 0, false);
    buffer->is_key_down = false;
    if (!type_ahead_waiting(buffer))
        buffer->due = NEVER;
    else if (terminal_is_fitted(terminal))
        advance_on_terminal(buffer, cycle, tested_flag == terminal->wiring.flag, terminal);
    else
        advance_on_keyboard(buffer, cycle, tested_flag & board->keyboard_flag, board);
}

void type_ahead_serialize(TypeAhead *buffer, Serializer *file, uint64_t now) {
    const uint64_t latest = now + UINT32_MAX;
    SERIALIZE_TIME(file, buffer->due, NEVER);
    SERIALIZE_TIME(file, buffer->first_poll, latest);
    SERIALIZE_TIME(file, buffer->last_poll, latest);
    SERIALIZE(file, buffer->first, uint16_t, 2, TYPE_AHEAD_SIZE - 1);
    SERIALIZE(file, buffer->count, uint16_t, 2, TYPE_AHEAD_SIZE);
    SERIALIZE_BYTE(file, buffer->polls, UINT8_MAX);
    SERIALIZE_FLAG(file, buffer->owes_return);
    SERIALIZE_FLAG(file, buffer->is_key_down);
    serialize_block(file, buffer->characters, TYPE_AHEAD_SIZE);
}
