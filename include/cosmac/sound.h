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

/* Starts making `rate` samples a second from the machine's current cycle. Returns NULL if out of
 * memory, or if the rate is under 8000. */
COSMAC_API CosmacSound *cosmac_sound_new(const CosmacMachine *machine, uint32_t rate);
COSMAC_API void cosmac_sound_free(CosmacSound *sound);

/* Call after each cosmac_run(), cosmac_step() or cosmac_input() that returns an event. Writes the
 * mono samples up to the machine's current cycle, and returns their number. Samples that do not fit
 * are kept for the next call. */
COSMAC_API size_t cosmac_sound_take(CosmacSound *sound, const CosmacMachine *machine,
                                    int16_t *samples, size_t capacity);

/* Makes a cassette from `frames` times `channels` interleaved samples, at any level. On failure,
 * returns NULL and fills `error`. */
COSMAC_API CosmacTape *cosmac_tape_new(const float *samples, size_t frames, uint32_t channels,
                                       uint32_t rate, CosmacError *error);
COSMAC_API void cosmac_tape_free(CosmacTape *tape);

/* Inserts the tape, rewound and stopped until COSMAC_TAPE_PLAY. NULL ejects the tape. A tape must
 * not be freed while a machine or its clones hold it. Returns false if the board has no tape input.
 */
COSMAC_API bool cosmac_insert_tape(CosmacMachine *machine, const CosmacTape *tape);

#ifdef __cplusplus
}
#endif

#endif
