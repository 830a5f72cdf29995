#include "recognise/recognise.h"

#include "recognise/address.h"
#include "recognise/file_form.h"
#include "recognise/memory_image.h"

bool recognise_read(const uint8_t *bytes, size_t size, const ReadOptions *options, Program *program,
                    Notes *notes, Error *error) {
    ReadOptions settled = *options;
    *program = (Program){0};
    return (options->form != FORM_GUESS || !size ||
            recognise_form(bytes, size, &settled.form, error)) &&
           program_read(bytes, size, &settled, program, notes, error);
}

static bool load_suited(CosmacMachine *machine, const Setup *setup, Program *program, Notes *notes,
                        Error *error) {
    const Layout layout = layout_of(machine);
    program_place(program, layout.program);
    if (recognise_address(program, &layout, error))
        return load_program(machine, setup, program, notes, error);
    /* Whatever else is amiss follows from the wrong address. */
    Notes consequences = {0};
    const bool loaded = forgive(setup->force, notes, error) &&
                        load_program(machine, setup, program, &consequences, error);
    notes_free(&consequences);
    return loaded;
}

CosmacMachine *recognise_and_load(const Setup *wanted, Program *program, Notes *notes,
                                  Error *error) {
    Setup setup = *wanted;
    if (program && !setup.bare)
        recognise_memory_image(program, &setup, notes);
    CosmacMachine *machine = load_empty(&setup, error);
    if (!machine || !program || load_suited(machine, &setup, program, notes, error))
        return machine;
    cosmac_free(machine);
    return NULL;
}
