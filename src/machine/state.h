/* Saved states. docs/formats.md has the layout. */
#ifndef MACHINE_STATE_H
#define MACHINE_STATE_H

#include "machine/machine.h"

bool state_has_signature(const uint8_t *bytes, size_t size);

/* Checks the whole state and builds its machine. On failure, returns NULL and fills `error`. */
CosmacMachine *state_read(const uint8_t *bytes, size_t size, Error *error);
void state_append(const CosmacMachine *machine, Buffer *out);

/* Rewrites the checksum in a state's last four bytes. */
void state_seal(uint8_t *bytes, size_t size);

#endif
