/* cosmac asm and cosmac disasm. */
#include "asm/disassembler.h"
#include "cli/start.h"
#include "cli/verbs.h"
#include "host/files.h"
#include "recognise/memory_image.h"

Status verb_asm(const Options *options) {
    Options as_source = *options;
    as_source.values[OPTION_FORMAT] = "asm";
    const char *path = as_source.values[OPTION_OUTPUT];
    Start source = {0};
    ProgramForm form = FORM_RAW;
    Error error;
    const bool done =
        (path || FAIL(&error, "asm needs -o and the file to write, or -o - for standard output")) &&
        read_output_form(&as_source, OPTION_OUTPUT_FORMAT, path, &form, &error) &&
        start_from_options(&as_source, START_READ, &source, &error) &&
        write_image_file(path, source.launch.program.image, form, &error);
    start_free(&source);
    return done ? STATUS_OK : complain(&error);
}

/* Unlike booting, this keeps every byte, so that the source gives the same file again. */
static bool place(const Options *options, Launch *launch, Error *error) {
    Program *program = &launch->program;
    Setup *setup = &launch->setup;
    uint16_t origin = 0;
    uint32_t patches = 0;
    const Variant *held =
        setup->bare ? NULL : recognise_interpreter(program->image, &origin, &patches);
    if (!setup->variant)
        setup->variant = variant_or_default(held ? held : program->variant);
    const bool whole = held || setup->bare || recognise_blank_start(program->image) ||
                       program->size > (size_t)ADDRESS_SPACE - setup->variant->program;
    uint16_t address = whole ? 0 : setup->variant->program;
    if (!options_address(options, OPTION_ADDRESS, &address, error))
        return false;
    if (!program->placed && program->size > (size_t)ADDRESS_SPACE - address)
        return FAIL(error,
                    "%.300s: too large: %zu bytes from %04X run past FFFF; is it the right file?",
                    launch->name, program->size, address);
    program_place(program, address);
    return true;
}

Status verb_disasm(const Options *options) {
    const char *path = options->values[OPTION_OUTPUT];
    Start source = {0};
    Buffer text = {0};
    Error error;
    bool done = start_from_options(options, START_READ, &source, &error) &&
                place(options, &source.launch, &error);
    if (done) {
        disassemble(source.launch.program.image, source.launch.setup.variant,
                    source.launch.setup.bare, &text);
        done = file_write(path ? path : "-", &text, &error);
    }
    buffer_free(&text);
    start_free(&source);
    return done ? STATUS_OK : complain(&error);
}
