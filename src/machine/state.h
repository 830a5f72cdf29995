/* Saved states. cosmac_save() and cosmac_restore() do the work; docs/formats.md has the layout. */
#ifndef MACHINE_STATE_H
#define MACHINE_STATE_H

#include "machine/machine.h"

bool state_has_signature(const uint8_t *bytes, size_t size);
void state_append(const CosmacMachine *machine, Buffer *out);

/* Rewrites the checksum in a state's last four bytes. */
void state_seal(uint8_t *bytes, size_t size);

#endif
