/* Records a running machine: its sound, tape, GIF, saved states and input. */
#ifndef HOST_CAPTURES_H
#define HOST_CAPTURES_H

#include "host/options.h"
#include "host/picture_file.h"
#include "host/sound_file.h"
#include "player/request.h"

typedef enum { CAPTURE_SOUND, CAPTURE_TAPE, CAPTURE_GIF, CAPTURE_KINDS } CaptureKind;

typedef struct {
    GifFile gif;
    SoundFile sound, tape;
} Captures;

/* `captures` must start as {0}. `pitch` is used if the board does not set one. */
bool captures_open(Captures *captures, CaptureKind kind, const char *path, uint32_t pitch,
                   Error *error);

/* Opens the captures that the options ask for. */
bool captures_open_from_options(Captures *captures, const Options *options,
                                const CosmacMachine *machine, uint32_t pitch, Error *error);

bool captures_is_on(const Captures *captures, CaptureKind kind);
const Output *captures_output(const Captures *captures, CaptureKind kind);

/* These three skip any capture that is not open. */
void captures_add_sound(Captures *captures, CosmacClock clock, uint64_t cycles, Tone tone);
bool captures_finish(Captures *captures, CaptureKind kind, Error *error);
void captures_discard(Captures *captures);

bool state_file_read(const char *path, CosmacMachine **machine, Error *error);
bool state_file_write(const char *path, const CosmacMachine *machine, Error *error);

/* Writes the input so far as a key script, with a comment that says how to replay it. */
bool record_file_write(const char *path, const Script *script, const CosmacMachine *machine,
                       const OpenRequest *request, Error *error);

#endif
