#include "host/options.h"

#include "base/span.h"

#include <getopt.h>
#include <inttypes.h>

enum { FIRST_CODE = 256 };

/* clang-format off */
const VerbInfo verb_table[VERB_COUNT] = {
    [VERB_WINDOW]   = {"", "[PROGRAM]", "Play a program in a window", 1},
    [VERB_RUN]      = {"run", "[PROGRAM]", "Run a program at full speed with no window, repeatably", 1},
    [VERB_TERMINAL] = {"terminal", "[PROGRAM]", "Use a machine's serial terminal from this one, at real speed", 1},
    [VERB_DEBUG]    = {"debug", "[PROGRAM]", "Debug a program in the terminal, forwards and backwards", 1},
    [VERB_CHECK]    = {"check", "PROGRAM|FOLDER...", "Check whether a program works on the real machine", SIZE_MAX},
    [VERB_INFO]     = {"info", "PROGRAM|FOLDER...", "Show a program's format, machine and keys", SIZE_MAX},
    [VERB_ASM]      = {"asm", "SOURCE -o FILE", "Compile Octo, or assemble CHIP-8 and 1802 code", 1},
    [VERB_DISASM]   = {"disasm", "FILE", "Disassemble a program", 1},
    [VERB_ENCODE]   = {"tape encode", "FILE -o WAV", "Make a recording that a real VIP can load", 1},
    [VERB_DECODE]   = {"tape decode", "WAV [-o FILE]", "Recover the bytes from a recording", 1},
    [VERB_VARIANTS] = {"variants", "", "List the machines and their interpreters", 0},
    [VERB_MACHINES] = {"machines", "", "List the built-in Elf kits, as machine files", 0},
    [VERB_EXAMPLES] = {"examples", "", "List the built-in programs", 0},
};

enum {
    WINDOW = 1 << VERB_WINDOW, RUN = 1 << VERB_RUN, DEBUG = 1 << VERB_DEBUG, CHECK = 1 << VERB_CHECK,
    ASM = 1 << VERB_ASM, DISASM = 1 << VERB_DISASM, ENCODE = 1 << VERB_ENCODE, DECODE = 1 << VERB_DECODE,
    INFO = 1 << VERB_INFO, TERMINAL = 1 << VERB_TERMINAL,
    TYPISTS = WINDOW | RUN | TERMINAL | DEBUG,
    RUNNERS = TYPISTS | CHECK,
    LOADERS = RUNNERS | DISASM | ENCODE,
    ALL = (1 << VERB_COUNT) - 1,
};

const OptionInfo option_table[OPTION_COUNT] = {
    [OPTION_EXAMPLE]     = {"example", 0, "NAME", LOADERS | INFO, "open a built-in program instead of a file"},
    [OPTION_VARIANT]     = {"variant", 0, "NAME", LOADERS | ASM, "choose the machine (default: auto in the window and terminal, else vip)"},
    [OPTION_MACHINE]     = {"machine", 0, "NAME|FILE", RUNNERS, "use elf-ii, super-elf, membership-card, pico-elf, or a file of options"},
    [OPTION_DATABASE]    = {"database", 0, "FILE", RUNNERS | INFO, "detect programs with the CHIP-8 community's programs.json"},
    [OPTION_RAM]         = {"ram", 0, "SIZE", RUNNERS | ENCODE, "set the RAM size (VIP: 1K to 32K; Elf: 256, 1.25K, 4K to 64K, or as in 8000-FFFF)"},
    [OPTION_ROM]         = {"rom", 0, "FILE[@ADDR]", RUNNERS, "add memory that cannot be written; may be repeated"},
    [OPTION_START]       = {"start", 0, "ADDR", RUNNERS, "set the address of an Elf's first fetch (default: 0000)"},
    [OPTION_CLOCK]       = {"clock", 0, "HERTZ", RUNNERS, "set an Elf's crystal, as in 4MHz"},
    [OPTION_WIRING]      = {"wiring", 0, "LIST", RUNNERS, "set an Elf's ports and flags, as in switches=4,digits=4,in=ef4,video=none"},
    [OPTION_TERMINAL]    = {"terminal", 0, "SPEC|auto", RUNNERS, "fit a serial terminal, as in ef3,4800,invert-flag,invert-q"},
    [OPTION_ORIGIN]      = {"origin", 0, "ADDR", RUNNERS, "set the relocatable interpreter's address (default: 0A00)"},
    [OPTION_FIT]         = {"fit", 0, "LIST", RUNNERS, "fit expansion boards: keyboard, vp550, vp590, vp595, vp580, chip10"},
    [OPTION_SPEED]       = {"speed", 0, "N", RUNNERS, "run N CHIP-8 instructions a frame on the turbo board"},
    [OPTION_QUIRKS]      = {"quirks", 0, "LIST", RUNNERS, "change the turbo board's quirks, as in shift,-wrap"},
    [OPTION_INTERPRETER] = {"interpreter", 0, "FILE|none", LOADERS | ASM, "use another interpreter, or none for a bare machine"},
    [OPTION_MONITOR]     = {"monitor", 0, "FILE", RUNNERS, "use a ROM dump instead of the built-in monitor"},
    [OPTION_LOAD]        = {"load", 0, "FILE@ADDR", RUNNERS | ENCODE, "load another file at ADDR; may be repeated"},
    [OPTION_FORMAT]      = {"format", 0, "FORM", LOADERS | INFO, "read PROGRAM as raw, ihex, listing, hex, asm, octo or cartridge"},
    [OPTION_DIALECT]     = {"dialect", 0, "NAME", LOADERS | INFO | ASM, "read assembly source as cosmac, a18, asmx, rca, sb, chipper or mixed"},
    [OPTION_FORCE]       = {"force", 0, NULL, LOADERS | INFO, "load a program that is damaged or does not suit the machine"},
    [OPTION_NOISE]       = {"noise", 0, "SEED", RUNNERS, "start with random RAM and registers, like real hardware"},
    [OPTION_KEYS]        = {"keys", 0, "SCRIPT|@FILE", RUNNERS, "press keys at given frames, as in 10:+5,25:-5"},
    [OPTION_TYPE]        = {"type", 0, "TEXT|@FILE", TYPISTS, "type on the terminal or the keyboard; \\r is Return"},
    [OPTION_TAPE_IN]     = {"tape-in", 0, "FILE", RUNNERS, "play a recording into the VIP's tape input"},
    [OPTION_TAPE_OUT]    = {"tape-out", 0, "FILE", RUNNERS, "record the VIP's tape output"},
    [OPTION_RECORDING]   = {"recording", 0, "N", LOADERS | INFO | DECODE, "read recording N of a tape (default: the best one)"},
    [OPTION_LOAD_STATE]  = {"load-state", 0, "FILE", RUNNERS, "start from a saved state"},
    [OPTION_SAVE_STATE]  = {"save-state", 0, "FILE", RUNNERS, "save the state when the run stops"},
    [OPTION_RECORD]      = {"record", 0, "FILE", RUNNERS, "write the input as a key script"},
    [OPTION_FRAMES]      = {"frames", 0, "N", RUN | CHECK | WINDOW | TERMINAL, "stop at frame N (default: 600 for run, 3600 for each run of check)"},
    [OPTION_STEPS]       = {"steps", 0, "N", RUN, "stop after N CHIP-8 instructions"},
    [OPTION_TRACE]       = {"trace", 0, "FILE", RUN, "write a line for each CHIP-8 instruction"},
    [OPTION_TRACE_1802]  = {"trace-1802", 0, "FILE", RUN, "write a line for each 1802 instruction"},
    [OPTION_EVENTS]      = {"events", 0, "FILE", RUN, "write a line for each change of Q or the hex display"},
    [OPTION_TRANSCRIPT]  = {"transcript", 0, "FILE", RUN, "write what the terminal received (the default output with a terminal)"},
    [OPTION_SCREEN]      = {"screen", 0, "FILE", RUN, "write the last frame as text (the default output)"},
    [OPTION_COLOURS]     = {"colours", 0, "FILE", RUN, "write the last frame as text, with a colour digit for each pixel"},
    [OPTION_BLOCKS]      = {"blocks", 0, NULL, RUN, "draw the screen in block characters"},
    [OPTION_DUMP]        = {"dump", 0, "FILE", RUN, "write the contents of RAM, from 0000 up"},
    [OPTION_DUMP_FORMAT] = {"dump-format", 0, "FORM", RUN, "write the dump as raw, ihex or listing (default: raw)"},
    [OPTION_EXPECT]      = {"expect", 0, "FILE", RUN, "compare RAM with a dump, and exit 1 if it differs"},
    [OPTION_SCREENSHOT]  = {"screenshot", 0, "FILE", RUN, "write the last frame as a PNG"},
    [OPTION_GIF]         = {"gif", 0, "FILE", RUN | WINDOW, "write the whole run as an animated GIF"},
    [OPTION_AUDIO]       = {"audio", 0, "FILE", RUN | WINDOW, "write the sound as WAV, or in the format of FILE's ending"},
    [OPTION_PITCH]       = {"pitch", 0, "HERTZ", RUN | WINDOW, "set the pitch of the tone (default: 1400)"},
    [OPTION_PROFILE]     = {"profile", 0, NULL, RUN, "print a profile of the cycles used"},
    [OPTION_FULLSCREEN]  = {"fullscreen", 0, NULL, WINDOW, "start in full screen"},
    [OPTION_DEBUGGER]    = {"debugger", 0, NULL, WINDOW, "start in the debugger"},
    [OPTION_JSON]        = {"json", 0, NULL, CHECK | INFO, "print the results as JSON"},
    [OPTION_OUTPUT]      = {"output", 'o', "FILE", ASM | DISASM | ENCODE | DECODE, "write the output to FILE"},
    [OPTION_OUTPUT_FORMAT] = {"output-format", 0, "FORM", ASM | DECODE, "write the output as raw, ihex or listing (default: raw)"},
    [OPTION_LISTING]     = {"listing", 0, "FILE", ASM, "write addresses, bytes and source side by side"},
    [OPTION_ADDRESS]     = {"address", 0, "ADDR", DISASM | DECODE, "set the address of the first byte"},
    [OPTION_NO_INTERPRETER] = {"no-interpreter", 0, NULL, ENCODE, "leave the interpreter off the tape"},
    [OPTION_HELP]        = {"help", 'h', NULL, ALL, "show this help"},
    [OPTION_VERSION]     = {"version", 0, NULL, ALL, "show the version"},
    [OPTION_MAN_PAGE]    = {"man-page", 0, NULL, WINDOW, "print the manual page, in roff"},
};
/* clang-format on */

/* Returns how many arguments name the verb. */
static int find_verb(int count, char **arguments, Verb *verb) {
    char two_words[32] = "";
    if (count > 2)
        FORMAT(two_words, "%s %s", arguments[1], arguments[2]);
    for (*verb = VERB_RUN; count > 1 && *verb < VERB_COUNT; ++*verb) {
        if (strcmp(arguments[1], verb_table[*verb].name) == 0)
            return 1;
        if (strcmp(two_words, verb_table[*verb].name) == 0)
            return 2;
    }
    *verb = VERB_WINDOW;
    return 0;
}

static bool fail_usage(const Options *options, const char *what, const char *problem,
                       Error *error) {
    const char *name = verb_table[options->verb].name;
    return FAIL(error, "%.200s %s; see `cosmac %s%s--help`", what, problem, name, *name ? " " : "");
}

static Option option_for(int code) {
    Option option = 0;
    while (option < OPTION_COUNT && code != FIRST_CODE + (int)option &&
           code != option_table[option].letter)
        option++;
    return option;
}

static bool store(Options *options, Option option, const char *value, Error *error) {
    if (!(option_table[option].verbs >> options->verb & 1)) {
        char name[32];
        FORMAT(name, "--%s", option_table[option].name);
        return fail_usage(options, name,
                          option_table[option].verbs & RUN ? "belongs to `cosmac run`"
                                                           : "is not an option of this command",
                          error);
    }
    const bool is_load = option == OPTION_LOAD || option == OPTION_ROM;
    if (is_load && options->load_count == MOST_LOADS)
        return FAIL(error, "--%s is given more than %d times; join some of the files",
                    option_table[option].name, MOST_LOADS);
    if (is_load) {
        options->loads[options->load_count].option = option;
        options->loads[options->load_count++].value = value;
    }
    options->values[option] = value ? value : "";
    return true;
}

static bool read_options(int count, char **arguments, Options *options, Error *error) {
    struct option known[OPTION_COUNT + 1] = {{0}};
    for (int i = 0; i < OPTION_COUNT; i++)
        known[i] = (struct option){option_table[i].name,
                                   option_table[i].value ? required_argument : no_argument, NULL,
                                   FIRST_CODE + i};
    opterr = 0;
    for (int code; (code = getopt_long(count, arguments, ":ho:", known, NULL)) != -1;) {
        const char letter[] = {'-', (char)optopt, '\0'};
        if (code == ':')
            return fail_usage(options, arguments[optind - 1], "needs a value", error);
        if (code == '?')
            return fail_usage(
                options, optopt && optopt < FIRST_CODE ? letter : arguments[optind - 1],
                optopt >= FIRST_CODE ? "takes no value" : "is an unknown option", error);
        if (!store(options, option_for(code), optarg, error))
            return false;
    }
    options->files = arguments + optind;
    options->file_count = (size_t)(count - optind);
    return true;
}

bool options_parse(int count, char **arguments, Options *options, Error *error) {
    *options = (Options){0};
    const int words = find_verb(count, arguments, &options->verb);
    if (!read_options(count - words, arguments + words, options, error))
        return false;
    const VerbInfo *verb = &verb_table[options->verb];
    if (options->values[OPTION_HELP] || options->values[OPTION_VERSION])
        return true;
    if (!words && options->file_count && strcmp(options->files[0], "tape") == 0)
        return fail_usage(options, "tape", "must be followed by encode or decode", error);
    if (options->file_count > verb->most_files && !words)
        return fail_usage(options, options->files[0],
                          "is not a command, and the window takes one program", error);
    if (options->file_count > verb->most_files)
        return fail_usage(options, options->files[verb->most_files], "is one file too many", error);
    if (options->file_count && options->values[OPTION_EXAMPLE])
        return fail_usage(options, "--example",
                          "takes the place of a file, so give only one of them", error);
    const bool needs_file =
        options->verb > VERB_DEBUG && verb->most_files && !options->values[OPTION_EXAMPLE];
    return !needs_file || options->file_count ||
           fail_usage(options, verb->name, "needs a file", error);
}

bool option_read_count(Option option, const char *text, uint64_t lowest, uint64_t highest,
                       uint64_t *count, Error *error) {
    if (!text || (span_number(span_of(text), 10, highest, count) && *count >= lowest))
        return true;
    return FAIL(error, "--%s: \"%.40s\" is not a whole number from %" PRIu64 " to %" PRIu64,
                option_table[option].name, text, lowest, highest);
}

bool options_count(const Options *options, Option option, uint64_t lowest, uint64_t highest,
                   uint64_t *count, Error *error) {
    return option_read_count(option, options->values[option], lowest, highest, count, error);
}

bool option_read_address(Option option, const char *text, uint16_t *address, Error *error) {
    uint32_t value = *address;
    if (text && !span_hex(span_of(text), 0xFFFF, &value))
        return FAIL(error, "--%s: \"%.40s\" is not an address; write it in hex, as in 0A00",
                    option_table[option].name, text);
    *address = (uint16_t)value;
    return true;
}

bool options_address(const Options *options, Option option, uint16_t *address, Error *error) {
    return option_read_address(option, options->values[option], address, error);
}
