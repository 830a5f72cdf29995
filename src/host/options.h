/* Parses the command line. A verb is the word after "cosmac", such as "run". The same tables serve
 * the parser, --help and the man page. */
#ifndef HOST_OPTIONS_H
#define HOST_OPTIONS_H

#include "host/system.h"

typedef enum {
    VERB_WINDOW,
    VERB_RUN,
    VERB_TERMINAL,
    VERB_DEBUG,
    VERB_CHECK,
    VERB_INFO,
    VERB_ASM,
    VERB_DISASM,
    VERB_ENCODE,
    VERB_DECODE,
    VERB_VARIANTS,
    VERB_MACHINES,
    VERB_EXAMPLES,
    VERB_COUNT,
} Verb;

typedef enum {
    OPTION_EXAMPLE,
    OPTION_VARIANT,
    OPTION_MACHINE,
    OPTION_DATABASE,
    OPTION_RAM,
    OPTION_ROM,
    OPTION_START,
    OPTION_CLOCK,
    OPTION_WIRING,
    OPTION_TERMINAL,
    OPTION_ORIGIN,
    OPTION_FIT,
    OPTION_SPEED,
    OPTION_QUIRKS,
    OPTION_INTERPRETER,
    OPTION_MONITOR,
    OPTION_LOAD,
    OPTION_FORMAT,
    OPTION_DIALECT,
    OPTION_FORCE,
    OPTION_NOISE,
    OPTION_KEYS,
    OPTION_TYPE,
    OPTION_TAPE_IN,
    OPTION_TAPE_OUT,
    OPTION_RECORDING,
    OPTION_LOAD_STATE,
    OPTION_SAVE_STATE,
    OPTION_RECORD,
    OPTION_FRAMES,
    OPTION_STEPS,
    OPTION_TRACE,
    OPTION_TRACE_1802,
    OPTION_EVENTS,
    OPTION_TRANSCRIPT,
    OPTION_SCREEN,
    OPTION_COLOURS,
    OPTION_BLOCKS,
    OPTION_DUMP,
    OPTION_DUMP_FORMAT,
    OPTION_EXPECT,
    OPTION_SCREENSHOT,
    OPTION_GIF,
    OPTION_AUDIO,
    OPTION_PITCH,
    OPTION_PROFILE,
    OPTION_FULLSCREEN,
    OPTION_DEBUGGER,
    OPTION_JSON,
    OPTION_OUTPUT,
    OPTION_OUTPUT_FORMAT,
    OPTION_LISTING,
    OPTION_ADDRESS,
    OPTION_NO_INTERPRETER,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_MAN_PAGE,
    OPTION_COUNT,
} Option;

typedef struct {
    const char *name, *arguments, *summary;
    size_t most_files;
} VerbInfo;

typedef struct {
    const char *name;
    char letter;
    const char *value; /* the name of its argument, or NULL */
    uint32_t verbs;    /* a bit for each verb that accepts it */
    const char *help;
} OptionInfo;

extern const VerbInfo verb_table[VERB_COUNT];
extern const OptionInfo option_table[OPTION_COUNT];

enum { MOST_LOADS = 64 };

typedef struct {
    Verb verb;
    const char *values[OPTION_COUNT]; /* NULL if not given; "" for a flag */
    struct {
        Option option; /* --load or --rom */
        const char *value;
    } loads[MOST_LOADS];
    size_t load_count;
    char **files;
    size_t file_count;
} Options;

/* May reorder `arguments`. `options` points into them. */
bool options_parse(int count, char **arguments, Options *options, Error *error);

/* These two leave the result unchanged if the option was not given. */
bool options_count(const Options *options, Option option, uint64_t lowest, uint64_t highest,
                   uint64_t *count, Error *error);
bool options_address(const Options *options, Option option, uint16_t *address, Error *error);

/* These do the same for a value that may come from a machine file. */
bool option_read_count(Option option, const char *text, uint64_t lowest, uint64_t highest,
                       uint64_t *count, Error *error);
bool option_read_address(Option option, const char *text, uint16_t *address, Error *error);

#endif
