/* cosmac asm and cosmac disasm. */
#include "asm/disassembler.h"
#include "cli/verbs.h"
#include "host/files.h"
#include "host/launch.h"
#include "recognise/memory_image.h"

Status verb_asm(const Options *options) {
    Options as_source = *options;
    as_source.values[OPTION_FORMAT] = "asm";
    const char *path = as_source.values[OPTION_OUTPUT];
    Launch source = {0};
    Buffer notes = {0};
    ProgramForm form = FORM_RAW;
    CosmacError error;
    const bool done =
        (path || FAIL(&error, "asm needs -o and the file to write, or -o - for standard output")) &&
        read_output_form(&as_source, OPTION_OUTPUT_FORMAT, path, &form, &error) &&
        launch_read(&as_source, &source, &notes, &error) &&
        write_image_file(path, source.program.image, form, &error);
    buffer_free(&notes);
    launch_free(&source);
    return done ? STATUS_OK : complain(&error);
}

/* Unlike booting, this keeps every byte, so that the source gives the same file again. */
static bool place(const Options *options, Launch *launch, CosmacError *error) {
    Program *program = &launch->program;
    Setup *setup = &launch->setup;
    uint16_t origin = 0;
    uint32_t patches = 0;
    const Variant *held =
        setup->bare ? NULL : identify_interpreter(program->image, &origin, &patches);
    if (!setup->variant)
        setup->variant = variant_or_default(held ? held : program->variant);
    const bool whole = held || setup->bare || identify_starts_blank(program->image) ||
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
    Launch source;
    Buffer notes = {0};
    Buffer text = {0};
    CosmacError error;
    bool done = launch_read(options, &source, &notes, &error) && place(options, &source, &error);
    if (done) {
        say_notes(&notes);
        disassemble(source.program.image, source.setup.variant, source.setup.bare, &text);
        done = file_write(path ? path : "-", &text, &error);
    }
    buffer_free(&text);
    buffer_free(&notes);
    launch_free(&source);
    return done ? STATUS_OK : complain(&error);
}
