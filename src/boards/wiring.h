/* What differs from one owner's Elf to the next: its memory map, crystal, ports and flags, and the
 * terminal that is plugged in. {0} is the Elf of Popular Electronics. A VIP can have only the ROMs
 * and the terminal. */
#ifndef BOARDS_WIRING_H
#define BOARDS_WIRING_H

#include "base/problem.h"
#include "base/serializer.h"
#include "chips/cdp1802.h"

/* A bit for each page of the address space. Memory is decoded a page at a time. */
typedef struct {
    uint8_t bits[PAGE_COUNT / 8];
} PageSet;

static inline bool pages_have(const PageSet *pages, uint32_t address) {
    const uint32_t page = address / PAGE_SIZE;
    return page < PAGE_COUNT && pages->bits[page / 8] >> page % 8 & 1;
}

static inline bool pages_are_empty(const PageSet *pages) {
    return memcmp(pages, &(PageSet){0}, sizeof *pages) == 0;
}

/* Adds or removes each page that holds an address from `first` to `last`. */
void pages_set(PageSet *pages, uint32_t first, uint32_t last, bool present);

/* Returns the number of bytes in the pages. */
uint32_t pages_size(const PageSet *pages);

/* Moves `*start` to the next run of pages, and returns the end of that run, or 0 after the last. */
uint32_t pages_next_range(const PageSet *pages, uint32_t *start);

/* Returns one past the highest address, or 0. */
uint32_t pages_end(const PageSet *pages);

/* A wire's value is a bit for each port that answers, or one CDP1802_EF bit. 0 is not connected. */
typedef enum {
    WIRE_SWITCHES,
    WIRE_DIGITS,
    WIRE_IN,
    WIRE_VIDEO, /* 1 if there is an 1861 */
    WIRE_VIDEO_ON,
    WIRE_VIDEO_OFF,
    WIRE_KEYBOARD,
    WIRE_KEYBOARD_FLAG,
    WIRE_COUNT,
} Wire;

/* A serial terminal that listens to Q and drives one flag. Unless they are inverted, the flag is
 * true and Q is 0 while the line rests at mark. */
typedef struct {
    uint32_t baud;
    uint8_t flag; /* a CDP1802_EF bit, or 0 if there is no terminal */
    bool inverts_flag, inverts_q;
    bool sends_return; /* after each reset, for a program that times a Return to learn the rate */
} TerminalWiring;

enum { LOWEST_HERTZ = 100000, HIGHEST_HERTZ = 16000000, LOWEST_BAUD = 50, HIGHEST_BAUD = 115200 };

typedef struct {
    PageSet ram;    /* empty if the size of RAM gives its addresses */
    PageSet rom;    /* A ROM takes the place of any RAM at its addresses. */
    uint32_t hertz; /* 0 for the board's own crystal */
    TerminalWiring terminal;
    uint16_t start;   /* the first fetch, which real boards arrange by an overlay or a jump */
    uint16_t rewired; /* a bit for each Wire that is given below */
    uint8_t wires[WIRE_COUNT];
} Wiring;

uint32_t wiring_hertz(const Wiring *wiring); /* of an Elf's crystal */
uint8_t wiring_wire(const Wiring *wiring, Wire wire);
void wiring_set_wire(Wiring *wiring, Wire wire, uint8_t value);

static inline bool wiring_has_port(const Wiring *wiring, Wire wire, uint8_t port) {
    return wiring_wire(wiring, wire) >> port & 1;
}

/* Returns true if the wiring changes more than the ROMs and the terminal. */
bool wiring_needs_elf(const Wiring *wiring);
bool wiring_is_usual(const Wiring *wiring);

static inline bool wiring_equal(const Wiring *a, const Wiring *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* Fails if two devices drive one flag, or if the crystal is too slow for the terminal. */
bool wiring_check(const Wiring *wiring, bool has_keyboard, Error *error);

void wiring_serialize(Wiring *wiring, Serializer *file);

#endif
