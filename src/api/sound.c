/* The public functions for sound and cassettes. */
#include "cosmac/sound.h"
#include "formats/cassette.h"
#include "formats/sound.h"
#include "machine/machine.h"

#include <stdlib.h>

struct CosmacSound {
    Sound sound;
    Buffer samples;
    uint64_t cycle; /* the cycle up to which samples have been made */
    Tone tone;      /* the tone since that cycle */
};

struct CosmacTape {
    Tape tape;
};

CosmacSound *cosmac_sound_new(const CosmacMachine *machine, uint32_t rate) {
    CosmacSound *sound = rate < EDGE_DETECTOR_LOWEST_RATE ? NULL : calloc(1, sizeof *sound);
    if (sound) {
        sound->sound = sound_start(SOUND_TONE, SOUND_USUAL_PITCH, SOUND_RATE);
        sound->sound.rate = rate;
        sound->cycle = machine->cycle;
        sound->tone = machine_tone(machine);
    }
    return sound;
}

void cosmac_sound_free(CosmacSound *sound) {
    if (sound)
        buffer_free(&sound->samples);
    free(sound);
}

size_t cosmac_sound_take(CosmacSound *sound, const CosmacMachine *machine, int16_t *samples,
                         size_t capacity) {
    Buffer *made = &sound->samples;
    sound_set_clock(&sound->sound, clock_cycles_per_second(cosmac_clock(machine)));
    sound_run(&sound->sound, machine->cycle - MIN(sound->cycle, machine->cycle), sound->tone, made);
    sound->cycle = machine->cycle;
    sound->tone = machine_tone(machine);

    const size_t count = MIN(BUFFER_COUNT(made, int16_t), capacity);
    const size_t size = count * sizeof *samples;
    if (count) {
        memcpy(samples, made->data, size);
        memmove(made->data, made->data + size, made->size - size);
        buffer_truncate(made, made->size - size);
    }
    return count;
}

CosmacTape *cosmac_tape_new(const float *samples, size_t frames, uint32_t channels, uint32_t rate,
                            CosmacError *error) {
    CosmacError ignored;
    error = error ? error : &ignored;
    if (rate < EDGE_DETECTOR_LOWEST_RATE || !channels || channels > EDGE_DETECTOR_CHANNELS) {
        FORMAT(error->message, "the sound has %u channels at %u Hz; give 1 to %d, at %d Hz or more",
               channels, rate, EDGE_DETECTOR_CHANNELS, EDGE_DETECTOR_LOWEST_RATE);
        return NULL;
    }
    CosmacTape *tape = calloc(1, sizeof *tape);
    if (tape) {
        EdgeDetector detector = edge_detector_start(&tape->tape, rate);
        edge_detector_feed(&detector, samples, frames, channels);
        edge_detector_finish(&detector);
        if (!tape->tape.spans.failed)
            return tape;
    }
    cosmac_tape_free(tape);
    FORMAT(error->message, "out of memory");
    return NULL;
}

void cosmac_tape_free(CosmacTape *tape) {
    if (tape)
        tape_free(&tape->tape);
    free(tape);
}

bool cosmac_insert_tape(CosmacMachine *machine, const CosmacTape *tape) {
    if (!machine_board(machine)->cassette)
        return false;
    machine_insert_tape(machine, tape ? &tape->tape : NULL);
    return true;
}
