#include "boards/wiring.h"

#include "base/image.h"
#include "chips/cdp1861.h"

_Static_assert(sizeof(Wiring) == 2 * sizeof(PageSet) + 16 + WIRE_COUNT,
               "wirings are compared as bytes, so they must have no padding");

void pages_set(PageSet *pages, uint32_t first, uint32_t last, bool present) {
    for (uint32_t page = first / PAGE_SIZE; page <= last / PAGE_SIZE && page < PAGE_COUNT; page++) {
        const uint32_t others = pages->bits[page / 8] & ~(1U << page % 8);
        pages->bits[page / 8] = (uint8_t)(others | (uint32_t)present << page % 8);
    }
}

uint32_t pages_size(const PageSet *pages) {
    uint32_t size = 0;
    for (uint32_t address = 0; address < ADDRESS_SPACE; address += PAGE_SIZE)
        size += pages_have(pages, address) ? PAGE_SIZE : 0;
    return size;
}

uint32_t pages_next_range(const PageSet *pages, uint32_t *start) {
    while (*start < ADDRESS_SPACE && !pages_have(pages, *start))
        *start += PAGE_SIZE;
    uint32_t end = *start;
    while (pages_have(pages, end))
        end += PAGE_SIZE;
    return end > *start ? end : 0;
}

uint32_t pages_end(const PageSet *pages) {
    uint32_t end = pages_are_empty(pages) ? 0 : ADDRESS_SPACE;
    while (end && !pages_have(pages, end - 1))
        end -= PAGE_SIZE;
    return end;
}

uint32_t wiring_hertz(const Wiring *wiring) {
    return wiring->hertz ? wiring->hertz : CDP1861_HERTZ;
}

uint8_t wiring_wire(const Wiring *wiring, Wire wire) {
    /* The magazine's toggles and hex display decode N2 alone, so they answer on ports 4 to 7. The
     * keyboard is the Elf II's. */
    static const uint8_t usual[WIRE_COUNT] = {
        [WIRE_SWITCHES] = 0xF0,   [WIRE_DIGITS] = 0xF0,
        [WIRE_IN] = CDP1802_EF4,  [WIRE_VIDEO] = 1,
        [WIRE_VIDEO_ON] = 1 << 1, [WIRE_VIDEO_OFF] = 1 << 1,
        [WIRE_KEYBOARD] = 1 << 7, [WIRE_KEYBOARD_FLAG] = CDP1802_EF3};
    if (wiring->rewired >> wire & 1)
        return wiring->wires[wire];
    return wire == WIRE_VIDEO && wiring->terminal.flag == CDP1802_EF1 ? 0 : usual[wire];
}

void wiring_set_wire(Wiring *wiring, Wire wire, uint8_t value) {
    wiring->rewired |= (uint16_t)(1U << wire);
    wiring->wires[wire] = value;
}

bool wiring_needs_elf(const Wiring *wiring) {
    return !pages_are_empty(&wiring->ram) || wiring->hertz || wiring->start || wiring->rewired ||
           wiring->terminal.flag == CDP1802_EF1;
}

bool wiring_is_usual(const Wiring *wiring) {
    return wiring_equal(wiring, &(Wiring){0});
}

bool wiring_check(const Wiring *wiring, bool has_keyboard, Error *error) {
    enum { SHORTEST_BIT = 4 }; /* cycles: two instructions */
    const TerminalWiring *terminal = &wiring->terminal;
    const uint8_t keyboard = has_keyboard ? wiring_wire(wiring, WIRE_KEYBOARD_FLAG) : 0;
    const uint32_t fastest = wiring_hertz(wiring) / 8 / SHORTEST_BIT;
    if (wiring_wire(wiring, WIRE_VIDEO) &&
        (terminal->flag | keyboard | wiring_wire(wiring, WIRE_IN)) & CDP1802_EF1)
        return FAIL(error, "the 1861 drives EF1, so nothing else can; choose another flag, or add "
                           "video=none to the wiring");
    if (has_keyboard && !keyboard)
        return FAIL(error, "the keyboard has no flag; give the wiring a keyboard-flag");
    if (keyboard & terminal->flag)
        return FAIL(error, "the keyboard and the terminal are on the same flag; move one of them");
    if (terminal->flag && terminal->baud > fastest)
        return FAIL(error,
                    "at %u baud a bit is shorter than two instructions; choose at most %u baud, or "
                    "a faster clock",
                    terminal->baud, fastest);
    return true;
}

static bool is_one_flag(uint8_t flags) {
    return flags <= CDP1802_EF4 && !(flags & (flags - 1));
}

void wiring_serialize(Wiring *wiring, Serializer *file) {
    TerminalWiring *terminal = &wiring->terminal;
    serialize_block(file, wiring->ram.bits, sizeof wiring->ram.bits);
    serialize_block(file, wiring->rom.bits, sizeof wiring->rom.bits);
    SERIALIZE(file, wiring->hertz, uint32_t, 4, HIGHEST_HERTZ);
    SERIALIZE_WORD(file, wiring->start);
    SERIALIZE(file, wiring->rewired, uint16_t, 1, UINT8_MAX);
    serialize_block(file, wiring->wires, WIRE_COUNT);
    SERIALIZE(file, terminal->baud, uint32_t, 4, HIGHEST_BAUD);
    SERIALIZE_BYTE(file, terminal->flag, CDP1802_EF4);
    SERIALIZE_FLAG(file, terminal->inverts_flag);
    SERIALIZE_FLAG(file, terminal->inverts_q);
    SERIALIZE_FLAG(file, terminal->sends_return);
    file->out_of_range |= (wiring->hertz && wiring->hertz < LOWEST_HERTZ) ||
                          (terminal->flag && terminal->baud < LOWEST_BAUD) ||
                          !is_one_flag(terminal->flag) || !is_one_flag(wiring->wires[WIRE_IN]) ||
                          !is_one_flag(wiring->wires[WIRE_KEYBOARD_FLAG]);
}
