#include "recognise/trial.h"

#include "load/fit.h"
#include "recognise/address.h"
#include "recognise/memory_image.h"

enum { FRAMES = 300 };

static bool settle(Setup *setup, Program *program, Error *error) {
    Notes notes = {0};
    Layout layout;
    recognise_memory_image(program, setup, &notes);
    bool suits = load_layout(setup, &layout, error);
    if (suits) {
        program_place(program, layout.program);
        suits = fit_is_too_large(program, &layout) || recognise_address(program, &layout, error) ||
                forgive(setup->force, &notes, error);
    }
    notes_free(&notes);
    return suits;
}

bool recognise_and_check(const Setup *wanted, Program *program, const Trial *trial,
                         Verdict *verdict, Error *error) {
    Setup setup = *wanted;
    *verdict = (Verdict){0};
    return (trial->start || settle(&setup, program, error)) &&
           check_program(&setup, program, trial, verdict, error);
}

Dialect recognise_later_dialect(const Setup *wanted, Program *program) {
    Verdict verdict = {0};
    Error ignored;
    Dialect dialect = 0;
    if (!wanted->bare)
        recognise_and_check(wanted, program, &(Trial){.frames = FRAMES}, &verdict, &ignored);
    for (size_t i = 0; i < verdict.findings.count; i++) {
        const FindingKind kind = verdict.findings.items[i].kind;
        if (kind == FINDING_SUPER_CHIP || kind == FINDING_XO_CHIP)
            dialect = kind == FINDING_XO_CHIP ? DIALECT_XO : DIALECT_SUPER;
    }
    script_free(&verdict.keys);
    return dialect;
}
