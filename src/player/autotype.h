/* Keys hex in as an owner would, on the Elf's panel or through a monitor, and as fast as the
 * machine will take it. It only works the controls, so a recording replays it. */
#ifndef PLAYER_AUTOTYPE_H
#define PLAYER_AUTOTYPE_H

#include "base/image.h"
#include "chip8/layout.h"
#include "player/input.h"

typedef enum {
    ENTRY_NONE,
    ENTRY_PANEL,   /* an Elf with LOAD up and RUN down */
    ENTRY_MONITOR, /* of the VIP or the ETI 660 */
} EntryMode;

/* Start from {0}. */
typedef struct {
    Buffer strokes; /* that the monitor has still to be given */
    size_t next;
    uint32_t digits; /* of the Elf's latest byte, which is stored at the second */
} Autotype;

EntryMode autotype_mode(const Input *input, const CosmacMachine *machine, const Layout *layout);

/* On the panel, every second digit stores a byte. */
void autotype_digit(Autotype *autotype, Input *input, const CosmacMachine *machine, EntryMode mode,
                    uint8_t digit);

/* Stores the switches, if one digit has been typed into them. */
void autotype_end_byte(Autotype *autotype, Input *input);

/* Keys in each byte at its address, from whatever state the machine is in. On an Elf, `from_here`
 * goes on at the address that LOAD has reached instead. */
void autotype_enter(Autotype *autotype, Input *input, const CosmacMachine *machine,
                    const Image *image, bool from_here);

/* Call at each frame. */
void autotype_frame(Autotype *autotype, Input *input, const CosmacMachine *machine,
                    const Layout *layout);

/* Whether enough is waiting to be worth hurrying for. */
bool autotype_is_behind(const Autotype *autotype, const Input *input);
void autotype_clear(Autotype *autotype);

#endif
