/* What is recorded while a machine runs, by the window or by a command. Start from {0}. */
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

/* `pitch` is for a board that has none of its own. */
bool captures_open(Captures *captures, CaptureKind kind, const char *path, uint32_t pitch,
                   Error *error);

/* Opens those that the command line asks for. */
bool captures_open_asked(Captures *captures, const Options *options, const CosmacMachine *machine,
                         uint32_t pitch, Error *error);

bool captures_is_on(const Captures *captures, CaptureKind kind);
const Output *captures_output(const Captures *captures, CaptureKind kind);

/* Each does nothing to what is not being recorded. */
void captures_hear(Captures *captures, CosmacClock clock, uint64_t cycles, Tone tone);
bool captures_finish(Captures *captures, CaptureKind kind, Error *error);
void captures_discard(Captures *captures);

/* What users keep of a run: saved states, and recordings of their input. */

bool state_file_read(const char *path, CosmacMachine **machine, Error *error);
bool state_file_write(const char *path, const CosmacMachine *machine, Error *error);

/* Writes the input that the machine has had so far, under a remark that says how to replay it from
 * the same `request`. */
bool record_file_write(const char *path, const Script *script, const CosmacMachine *machine,
                       const OpenRequest *request, Error *error);

#endif
