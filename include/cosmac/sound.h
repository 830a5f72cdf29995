/* Sound out of a machine, and cassettes into it.
 *
 *     CosmacSound *sound = cosmac_sound_new(machine, 48000);
 *     for (;;) {
 *         cosmac_run(machine, UINT64_MAX);
 *         play(samples, cosmac_sound_take(sound, machine, samples, capacity));
 *     } */
#ifndef COSMAC_SOUND_H
#define COSMAC_SOUND_H

#include "machine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct CosmacSound CosmacSound;
typedef struct CosmacTape CosmacTape;

/* Listens from the machine's present moment, at `rate` samples a second. Returns NULL if memory is
 * short, or the rate is under 8000. */
COSMAC_API CosmacSound *cosmac_sound_new(const CosmacMachine *machine, uint32_t rate);
COSMAC_API void cosmac_sound_free(CosmacSound *sound);

/* Call after each cosmac_run(), cosmac_step() or cosmac_input() that returns an event. Writes the
 * mono samples up to the machine's present and returns how many; any that do not fit come next
 * time. */
COSMAC_API size_t cosmac_sound_take(CosmacSound *sound, const CosmacMachine *machine,
                                    int16_t *samples, size_t capacity);

/* A cassette with this sound on it: `frames` times `channels` samples, interleaved, at any level.
 * Returns NULL and says why. */
COSMAC_API CosmacTape *cosmac_tape_new(const float *samples, size_t frames, uint32_t channels,
                                       uint32_t rate, CosmacError *error);
COSMAC_API void cosmac_tape_free(CosmacTape *tape);

/* Puts it in the deck, rewound and stopped until COSMAC_TAPE_PLAY; NULL takes it out. It must last
 * as long as the machine and its clones have it in. Returns false if the board takes no cassette.
 */
COSMAC_API bool cosmac_insert_tape(CosmacMachine *machine, const CosmacTape *tape);

#ifdef __cplusplus
}
#endif

#endif
