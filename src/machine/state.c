#include "machine/state.h"

/* A field's size and place never change within a version, whatever becomes of the structures. */
enum { VERSION_1 = 1, VERSION_2, VERSION_3, NEWEST_VERSION = VERSION_3 };
enum { NAME_SIZE = 20, VERSION_1_PICTURE = 1024, VERSION_1_ROM = 512, VERSION_3_PICTURE = 1536 };
enum { SIGNATURE_SIZE = 8, HEADER_SIZE = 19, CHECKSUM_SIZE = 4 };

static const uint8_t signature[SIGNATURE_SIZE] = {'C', 'O', 'S', 'M', 'A', 'C', 'S', 'T'};

/* One walk through the fields serves to measure, write and read, so the three cannot disagree. */
typedef struct {
    const uint8_t *source;
    uint8_t *target;
    size_t at;
    uint32_t version;
    bool out_of_range;
} Cursor;

static uint64_t number(Cursor *cursor, uint64_t value, size_t width, uint64_t limit) {
    uint64_t read = 0;
    for (size_t i = 0; i < width; i++, cursor->at++) {
        if (cursor->target)
            cursor->target[cursor->at] = (uint8_t)(value >> 8 * i);
        if (cursor->source)
            read |= (uint64_t)cursor->source[cursor->at] << 8 * i;
    }
    cursor->out_of_range |= read > limit;
    return cursor->source ? MIN(read, limit) : value;
}

#define FIELD(field, Type, width, limit) ((field) = (Type)number(cursor, field, width, limit))
#define FLAG(field) FIELD(field, bool, 1, 1)
#define BYTE(field, limit) FIELD(field, uint8_t, 1, limit)
#define WORD(field) FIELD(field, uint16_t, 2, UINT16_MAX)
#define TIME(field, limit) FIELD(field, uint64_t, 8, limit)

static void block(Cursor *cursor, void *bytes, size_t size) {
    if (cursor->target)
        memcpy(cursor->target + cursor->at, bytes, size);
    if (cursor->source)
        memcpy(bytes, cursor->source + cursor->at, size);
    cursor->at += size;
}

static void walk_cpu(Cursor *cursor, Cdp1802 *cpu) {
    for (size_t n = 0; n < COUNT(cpu->r); n++)
        WORD(cpu->r[n]);
    BYTE(cpu->d, 255);
    BYTE(cpu->df, 1);
    BYTE(cpu->x, 15);
    BYTE(cpu->p, 15);
    BYTE(cpu->t, 255);
    FLAG(cpu->ie);
    FLAG(cpu->q);
    FLAG(cpu->idle);
    FLAG(cpu->initialising);
    FIELD(cpu->mode, Cdp1802Mode, 1, CDP1802_LOAD);
}

static void walk_board(Cursor *cursor, Board *board) {
    walk_cpu(cursor, &board->cpu);
    FLAG(board->run);
    FLAG(board->load);
    FLAG(board->protect);
    FLAG(board->in);
    BYTE(board->switches, 255);
    BYTE(board->output, 255);
    WORD(board->keys);
    BYTE(board->key_latch, 15);
    FLAG(board->overlay);
    FIELD(board->video.position, uint32_t, cursor->version == VERSION_1 ? 2 : 4,
          board->video.frame - 1);
    FLAG(board->video.on);
    block(cursor, board->video.scanning.bits, VERSION_1_PICTURE);
    block(cursor, board->video.shown.bits, VERSION_1_PICTURE);
    block(cursor, &board->bus.cells[CELLS_ROM], VERSION_1_ROM);
    block(cursor, &board->bus.cells[CELLS_RAM], board_ram_end(board->ram_size));
}

static void walk_colours(Cursor *cursor, uint8_t *colours, size_t count) {
    for (size_t i = 0; i < count; i++)
        BYTE(colours[i], COSMAC_WHITE);
}

static void walk_colour_and_sound(Cursor *cursor, Board *board) {
    Picture *const pictures[] = {&board->video.scanning, &board->video.shown};
    for (size_t i = 0; i < COUNT(pictures); i++) {
        block(cursor, pictures[i]->bits + VERSION_1_PICTURE, VERSION_3_PICTURE - VERSION_1_PICTURE);
        walk_colours(cursor, pictures[i]->inks, VERSION_3_PICTURE);
    }
    BYTE(board->video.shown.background, COSMAC_WHITE);
    walk_colours(cursor, board->colour_ram, sizeof board->colour_ram);
    FLAG(board->colour.colour_on);
    BYTE(board->colour.steps, CDP1862_BACKGROUNDS - 1);
    FLAG(board->fine_colour);
    BYTE(board->tone.latch, 255);
    WORD(board->second_keys);
    block(cursor, board->held_row, sizeof board->held_row);
    BYTE(board->pia.control, MC6821_WRITABLE);
    BYTE(board->pia.outputs, 255);
    BYTE(board->pia.directions, 255);
    BYTE(board->frames_to_start, 255);
}

static void walk(Cursor *cursor, CosmacMachine *machine) {
    const uint64_t longest = UINT64_MAX / 4; /* leaves sums of times clear of overflow */
    _Static_assert(sizeof machine->label.name >= NAME_SIZE, "the name must have room");
    block(cursor, machine->label.name, NAME_SIZE);
    cursor->out_of_range |= machine->label.name[NAME_SIZE - 1] != 0;
    WORD(machine->label.origin);
    FLAG(machine->label.has_interpreter);
    TIME(machine->cycle, longest);
    TIME(machine->frame, machine->cycle);
    TIME(machine->frame_cycle, machine->cycle);
    FIELD(machine->frame_inputs, uint32_t, 4, UINT32_MAX);
    FLAG(machine->deck.playing);
    TIME(machine->deck.position, longest);
    TIME(machine->deck.since, machine->cycle);
    walk_board(cursor, &machine->board);
    if (cursor->version >= VERSION_3)
        walk_colour_and_sound(cursor, &machine->board);
}

/* CRC-32 as in PNG and zip. */
static uint32_t checksum(const uint8_t *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (uint32_t bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    return ~crc;
}

void state_seal(uint8_t *bytes, size_t size) {
    Cursor cursor = {.target = bytes, .at = size - CHECKSUM_SIZE};
    number(&cursor, checksum(bytes, cursor.at), CHECKSUM_SIZE, UINT32_MAX);
}

/* A state takes the oldest version that can hold it, so that the most releases can read it. */
static uint32_t first_version_with(BoardKind kind, Expansions fitted) {
    if (kind == BOARD_ETI || fitted)
        return VERSION_3;
    return kind == BOARD_TURBO ? VERSION_2 : VERSION_1;
}

static size_t measure(CosmacMachine *machine, uint32_t version) {
    Cursor cursor = {.at = HEADER_SIZE + (version >= VERSION_3), .version = version};
    walk(&cursor, machine);
    return cursor.at + CHECKSUM_SIZE;
}

size_t cosmac_save(const CosmacMachine *machine, uint8_t *bytes, size_t capacity) {
    CosmacMachine copy = *machine; /* the walk assigns to every field */
    const uint32_t version = first_version_with(copy.board.kind, copy.board.fitted);
    const size_t size = measure(&copy, version);
    if (!bytes || capacity < size)
        return size;
    memcpy(bytes, signature, SIGNATURE_SIZE);
    Cursor cursor = {.target = bytes, .at = SIGNATURE_SIZE, .version = version};
    number(&cursor, cursor.version, 2, UINT16_MAX);
    number(&cursor, size, 4, UINT32_MAX);
    number(&cursor, copy.board.kind, 1, UINT8_MAX);
    number(&cursor, copy.board.ram_size, 4, UINT32_MAX);
    if (version >= VERSION_3)
        number(&cursor, copy.board.fitted, 1, FIT_ALL);
    walk(&cursor, &copy);
    state_seal(bytes, size);
    return size;
}

void state_append(const CosmacMachine *machine, Buffer *out) {
    const size_t size = cosmac_save(machine, NULL, 0);
    cosmac_save(machine, buffer_extend(out, size), size);
}

bool state_has_signature(const uint8_t *bytes, size_t size) {
    return size >= SIGNATURE_SIZE && memcmp(bytes, signature, SIGNATURE_SIZE) == 0;
}

static bool check_whole(Cursor *cursor, size_t size, Error *error) {
    const uint8_t *bytes = cursor->source;
    if (!state_has_signature(bytes, size))
        return FAIL(error, "not a saved state; give a file that cosmac saved as one");
    if (size < HEADER_SIZE + CHECKSUM_SIZE)
        return FAIL(error, "the saved state is cut short; use another copy");
    cursor->version = (uint32_t)number(cursor, 0, 2, UINT16_MAX);
    const size_t stated = (size_t)number(cursor, 0, 4, UINT32_MAX);
    if (cursor->version > NEWEST_VERSION)
        return FAIL(error,
                    "the saved state is version %u, and this cosmac reads up to %d; "
                    "update cosmac",
                    cursor->version, NEWEST_VERSION);
    if (size < stated)
        return FAIL(error, "the saved state is cut short, %zu bytes of %zu; use another copy", size,
                    stated);
    Cursor end = {.source = bytes, .at = size - CHECKSUM_SIZE};
    if (size != stated ||
        number(&end, 0, CHECKSUM_SIZE, UINT32_MAX) != checksum(bytes, size - CHECKSUM_SIZE))
        return FAIL(error, "the saved state is corrupt (wrong checksum); use another copy");
    return true;
}

static bool read_machine(Cursor *cursor, size_t size, CosmacMachine **machine, Error *error) {
    const BoardKind kind = (BoardKind)number(cursor, 0, 1, BOARD_KINDS - 1);
    const uint32_t ram_size = (uint32_t)number(cursor, 0, 4, UINT32_MAX);
    const Expansions fitted =
        cursor->version >= VERSION_3
            ? (Expansions)number(cursor, 0, 1, kind == BOARD_VIP ? FIT_ALL : 0)
            : 0;
    if (cursor->version >= first_version_with(kind, fitted) && !expansions_clash(fitted) &&
        wiring_of(kind)->takes_ram(ram_size)) {
        *machine = machine_new(kind, ram_size, fitted);
        if (!*machine)
            return FAIL_NO_MEMORY(error);
        if (measure(*machine, cursor->version) == size) {
            walk(cursor, *machine);
            wiring_of(kind)->map_memory(&(*machine)->board);
            if (!cursor->out_of_range)
                return true;
        }
    }
    return FAIL(error, "the saved state describes a machine that cannot exist; use another copy");
}

CosmacMachine *state_read(const uint8_t *bytes, size_t size, Error *error) {
    Cursor cursor = {.source = bytes, .at = SIGNATURE_SIZE};
    CosmacMachine *machine = NULL;
    if (check_whole(&cursor, size, error) && read_machine(&cursor, size, &machine, error))
        return machine;
    cosmac_free(machine);
    return NULL;
}
