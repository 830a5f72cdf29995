/* From the command line to a machine that is ready to run. */
#ifndef HOST_LAUNCH_H
#define HOST_LAUNCH_H

#include "host/options.h"
#include "host/program_file.h"
#include "load/load.h"
#include "machine/timeline.h"

/* What the options say, read and checked, but not yet put together. */
typedef struct {
    Setup setup;
    Program program;  /* with whatever --load adds; its image is NULL if there is none */
    const char *name; /* the program's, for messages */
    Program interpreter;
    uint8_t monitor[ROM_SIZE];
    Script script;
    Tape tape;
    CosmacMachine *machine;
} Launch;

/* Each adds lines to `notes`. Call launch_free() whatever they return, and do not move a Launch
 * once it is filled. */
bool launch_read(const Options *options, Launch *launch, Buffer *notes, CosmacError *error);
bool launch_boot(const Options *options, Launch *launch, Buffer *notes, CosmacError *error);

/* Both, with the notes printed. */
bool launch(const Options *options, Launch *launch, CosmacError *error);

/* Starts a timeline with the machine, which it takes over, and a copy of the script. */
bool launch_hand_over(Launch *launch, Timeline *timeline, CosmacError *error);
void launch_free(Launch *launch);

/* Fails if an option would write over a file that another one reads. */
bool launch_check_outputs(const Options *options, CosmacError *error);

#endif
