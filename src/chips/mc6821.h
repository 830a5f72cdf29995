/* Side A of the Motorola MC6821 peripheral interface adapter, without its interrupts.
 *
 *                    +-----------+
 *      RS0, RS1 ---> |           | <--> PA0-PA7
 *      data bus <--> |  MC6821   | ---> CA2
 *         RESET ---> |           |
 *                    +-----------+
 *
 * The chip has an 8-bit port in which each line is an input or an output. RS0 and RS1 select the
 * control register or the data register. Bit 2 of the control register makes the data register
 * either the port itself or its directions, and bits 3 to 5 can drive CA2 as one more output. */
#ifndef CHIPS_MC6821_H
#define CHIPS_MC6821_H

#include <stdbool.h>
#include <stdint.h>

enum { MC6821_DATA_A, MC6821_CONTROL_A };
enum {
    MC6821_SELECTS_PORT = 0x04, /* the data register is the port, not its directions */
    MC6821_CA2_LEVEL = 0x08,
    MC6821_CA2_MANUAL = 0x30,
    MC6821_WRITABLE = 0x3F,
};

/* A reset clears every register. */
typedef struct {
    uint8_t control, outputs, directions; /* a 1 in `directions` makes that line an output */
} Mc6821;

static inline void mc6821_write(Mc6821 *chip, uint32_t select, uint8_t data) {
    if (select == MC6821_CONTROL_A)
        chip->control = data & MC6821_WRITABLE;
    else if (select == MC6821_DATA_A)
        *(chip->control & MC6821_SELECTS_PORT ? &chip->outputs : &chip->directions) = data;
}

/* Returns the levels that the chip puts on the port's lines. Inputs are pulled up. */
static inline uint8_t mc6821_lines(const Mc6821 *chip) {
    return (uint8_t)(chip->outputs | ~chip->directions);
}

/* `pulled_low` has the lines that other hardware holds low. Side B reads as after a reset. */
static inline uint8_t mc6821_read(const Mc6821 *chip, uint32_t select, uint8_t pulled_low) {
    if (select != MC6821_DATA_A)
        return select == MC6821_CONTROL_A ? chip->control : 0;
    return chip->control & MC6821_SELECTS_PORT ? (uint8_t)(mc6821_lines(chip) & ~pulled_low)
                                               : chip->directions;
}

static inline bool mc6821_ca2_is_low(const Mc6821 *chip) {
    return (chip->control & (MC6821_CA2_MANUAL | MC6821_CA2_LEVEL)) == MC6821_CA2_MANUAL;
}

#endif
