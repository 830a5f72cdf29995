#include "recognise/recognise.h"

#include "load/fit.h"
#include "recognise/detect.h"
#include "recognise/file_form.h"
#include "recognise/memory_image.h"
#include "recognise/survey.h"

bool recognise_read(const uint8_t *bytes, size_t size, const ReadOptions *options, Program *program,
                    Notes *notes, Error *error) {
    ReadOptions settled = *options;
    ProgramForm found = FORM_GUESS;
    *program = (Program){0};
    if (options->form == FORM_ASSEMBLY && recognise_form(bytes, size, &found, error))
        settled.form = MAX(found, FORM_ASSEMBLY); /* that asks for source, in whatever language */
    return (options->form != FORM_GUESS || !size ||
            recognise_form(bytes, size, &settled.form, error)) &&
           program_read(bytes, size, &settled, program, notes, error);
}

bool recognise_suits(const Program *program, const Layout *layout, Error *error) {
    Program placed = program_copy(program);
    if (!placed.image)
        return FAIL_NO_MEMORY(error);
    program_place(&placed, layout->program);
    const bool is_hopeless = address_is_hopeless(&placed, layout);
    const bool starts = image_has(placed.image, layout->variant->entry);
    program_free(&placed);
    if (!is_hopeless)
        return true;
    const Identity identity = identify(program, "", EFFORT_GLANCE);
    const Variant *own = identity.variant;
    if (identity.kind == KIND_MACHINE_CODE)
        return identity_complain(&identity, error);
    if (own && address_prefers(program, own, layout->variant))
        return FAIL_AS(error, PROBLEM_NEEDS_VARIANT, own->name,
                       "written for %04X, with nothing at %04X that leads on, so it is for the %s",
                       own->program, layout->program,
                       variant_is_turbo(own) ? "turbo board" : own->title);
    if (starts && !own)
        return identity_complain(&identity, error);
    return starts || program->image->start != 0 ||
           FAIL_AS(error, PROBLEM_MACHINE_CODE, "",
                   "lies on top of the interpreter, at 0000, with no CHIP-8 program at %04X",
                   layout->program);
}

static bool load_suited(CosmacMachine *machine, const Setup *setup, Program *program, Notes *notes,
                        Error *error) {
    const Layout layout = layout_of(machine);
    if (recognise_suits(program, &layout, error))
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

static bool settle(Setup *setup, Program *program, Error *error) {
    Notes notes = {0};
    Layout layout;
    recognise_memory_image(program, setup, &notes);
    bool suits = load_layout(setup, &layout, error);
    if (suits && !recognise_suits(program, &layout, error)) {
        fit_place(program, &layout);
        suits = fit_is_too_large(program, &layout) || forgive(setup->force, &notes, error);
    }
    notes_free(&notes);
    return suits;
}

static void give_cure(Finding *finding, const Identity *identity) {
    Error advice;
    identity_complain(identity, &advice);
    finding->problem = advice.kind;
    FORMAT(finding->value, "%s", advice.value);
}

/* Whatever else was found follows from that. */
static void replace_findings(const Identity *identity, const Image *image, Verdict *verdict) {
    const uint16_t entry = verdict->variant->entry;
    Finding finding = {.kind = FINDING_OTHER_MACHINE,
                       .address = entry,
                       .instruction = image_word(image, entry),
                       .cure = "Check it on its own machine"};
    if (identity->kind == KIND_MACHINE_CODE) {
        finding.kind = FINDING_MACHINE_CODE;
        finding.cure = "Only CHIP-8 can be checked, but it can be run";
    } else if (identity->kind == KIND_NO_PROGRAM) {
        finding.kind = FINDING_NO_PROGRAM;
        finding.cure = "See whether it is the right file";
    }
    if (finding.kind == FINDING_OTHER_MACHINE && identity->variant->program == variants[0].program)
        FORMAT(finding.cause, "Its jumps only make sense if it loads at %04X",
               identity->variant->program);
    else
        FORMAT(finding.cause, "%s", identity->why);
    give_cure(&finding, identity);
    verdict->findings.count = 0;
    verdict->derailed = false;
    findings_add(&verdict->findings, &finding);
}

static void add_xo_chip(const Identity *identity, Verdict *verdict) {
    Finding finding = {.kind = FINDING_XO_CHIP, .cure = "Run it in Octo"};
    finding.address = identity->telltale.address;
    finding.instruction = identity->telltale.opcode;
    FORMAT(finding.cause, "%s", identity->why);
    if (!findings_find(&verdict->findings, FINDING_XO_CHIP))
        findings_add(&verdict->findings, &finding);
}

static void revise_cures(const Identity *identity, Verdict *verdict) {
    const bool stays = identity->variant == verdict->variant;
    Findings *findings = &verdict->findings;
    for (Finding *each = findings->items; each < findings->items + findings->count; each++) {
        const bool names_a_machine =
            each->problem == PROBLEM_NEEDS_VARIANT || each->problem == PROBLEM_CHECK_WITH_RAM;
        if (!names_a_machine || each->kind == FINDING_TOO_SLOW ||
            (stays && each->kind != FINDING_TOO_LARGE))
            continue;
        if (!identity->variant && finding_is_error(each->kind))
            each->cure = "Run it in Octo";
        if (each->kind == FINDING_TOO_LARGE && identity->variant)
            each->cure = "Shorten it, or give it more room";
        give_cure(each, identity);
    }
}

static void revise(const Identity *identity, const Program *as_read, const Image *image,
                   Verdict *verdict) {
    const Variant *own = identity->variant;
    const bool is_astray = own && address_prefers(as_read, own, verdict->variant);
    if (identity->kind == KIND_MACHINE_CODE || identity->kind == KIND_NO_PROGRAM || is_astray) {
        replace_findings(identity, image, verdict);
        return;
    }
    if (!own || own->program == verdict->variant->program)
        revise_cures(identity, verdict);
    if (identity->kind == KIND_XO_CHIP && verdict_outcome(verdict) == OUTCOME_FAILS)
        add_xo_chip(identity, verdict);
}

bool recognise_and_check(const Setup *wanted, Program *program, const char *file_name,
                         const Trial *trial, Verdict *verdict, Error *error) {
    Setup setup = *wanted;
    Program as_read = program_copy(program);
    *verdict = (Verdict){0};
    const bool checked = (as_read.image || FAIL_NO_MEMORY(error)) &&
                         (trial->start || settle(&setup, program, error)) &&
                         check_program(&setup, program, trial, verdict, error);
    if (checked && !trial->start && !setup.interpreter && !program->has_interpreter) {
        const bool is_sound = verdict_outcome(verdict) == OUTCOME_WORKS;
        const Identity identity =
            identify(&as_read, file_name, is_sound ? EFFORT_GLANCE : EFFORT_FULL);
        if (!is_sound || !verdict->shows_something || !verdict->reached)
            revise(&identity, &as_read, program->image, verdict);
    }
    program_free(&as_read);
    return checked;
}
