#include "recognise/detect.h"

#include "recognise/dialect.h"
#include "recognise/machine_code.h"
#include "recognise/memory_image.h"
#include "recognise/survey.h"

#include <stdlib.h>

enum { SHORT_FILE = 32 /* bytes */, FAIR_RUN = 16 /* instructions */, WELL_READ = 8 /* leads */ };

static Span ending_of(const char *file_name) {
    const char *dot = strrchr(file_name, '.');
    return span_of(dot ? dot + 1 : "");
}

static Detection for_another_address(const Program *program, const Survey *survey) {
    const Variant *variant = survey->variant;
    return detection_of(KIND_CHIP8, variant, "It is for the %s, as %s", variant->title,
                        address_evidence(program, survey).text);
}

static bool reads_as_plain(const Survey *survey) {
    static const Seen odd[] = {SEEN_SUPER_CHIP, SEEN_XO_CHIP, SEEN_HEX_DISPLAY,
                               SEEN_MOEWS,      SEEN_FIELD,   SEEN_LOOSE_SHIFT};
    bool plain = survey_is_convincing(survey);
    for (size_t i = 0; i < COUNT(odd); i++)
        plain &= !survey->seen[odd[i]].count;
    return plain;
}

static Detection no_program(const Program *program) {
    const Image *image = program->image;
    if (program->placed && !image_has(image, 0) && !image_has(image, variant_default()->entry))
        return detection_of(KIND_NO_PROGRAM, NULL,
                            "Its bytes start at %04X, where no machine here starts a program; it "
                            "may be a ROM, or a part of something",
                            image->start);
    return detection_of(KIND_NO_PROGRAM, NULL,
                        "It makes no sense as CHIP-8 or as 1802 code; it may be data, or for "
                        "another computer");
}

static Detection detect_plain(Analysis *analysis) {
    const Program *program = analysis->program;
    const Survey *survey = &analysis->survey;
    const TrialResult *on_vip = &analysis->on_vip;
    analysis->survey = address_survey(program);
    const bool is_for_vip = survey->variant == variant_default();
    const bool is_convincing = survey_is_convincing(survey);
    if (analysis->effort == EFFORT_GLANCE && is_for_vip && reads_as_plain(survey))
        return detection_of(KIND_CHIP8, variant_default(), "It reads as plain CHIP-8");

    Detection code;
    const CodeLikelihood as_code = is_convincing && survey->seen[SEEN_LEAD].count >= WELL_READ
                                       ? CODE_UNLIKELY
                                       : recognise_machine_code(program, &code);
    if (!is_for_vip)
        return as_code == CODE_CERTAIN ? code : for_another_address(program, survey);
    if (!survey->instructions && program->placed &&
        !image_has(program->image, variant_default()->entry))
        return as_code == CODE_UNLIKELY ? no_program(program) : code;

    analysis_play_on_vip(analysis);
    const bool plays = !on_vip->crashed && on_vip->shows_something && on_vip->reached > 2;
    const bool is_chip8 = is_convincing || (on_vip->reached >= FAIR_RUN && on_vip->shows_something);
    const bool is_stuck = on_vip->crashed || !on_vip->reached ||
                          findings_find(&analysis->vip_findings, FINDING_NEVER_RETURNS);
    if ((as_code == CODE_CERTAIN && !plays && (is_stuck || !is_convincing)) ||
        (as_code == CODE_POSSIBLE && is_stuck && !is_chip8))
        return code;
    const bool reads_on = survey->seen[SEEN_LEAD].count >= WELL_READ && survey->score > 0;
    return plays || is_chip8 || reads_on || program->size < SHORT_FILE ? recognise_dialect(analysis)
                                                                       : no_program(program);
}

static Detection for_memory_image(const Program *image, const MachineConfig *config) {
    Detection detection =
        detection_of(KIND_CHIP8, config->variant, "It brings its own interpreter, for the %s",
                     config->variant->title);
    const Layout layout = layout_default(config->variant);
    detection.is_settled = true;
    if (!image_has(image->image, layout.variant->entry))
        APPEND(detection.why, ", but no program to run on it");
    return detection;
}

static Detection detect_bytes(const Program *program, const char *file_name, Effort effort) {
    Detection detection;
    Program trimmed = program_copy(program);
    Analysis *analysis = trimmed.image ? calloc(1, sizeof *analysis) : NULL;
    if (!analysis) {
        program_free(&trimmed);
        return detection_of(KIND_CHIP8, variant_default(),
                            "There was not enough memory to examine it");
    }
    MachineConfig config = {0};
    trimmed.variant = NULL;
    Notes ignored = {0};
    recognise_memory_image(&trimmed, &config, &ignored);
    if (program->is_machine_code) {
        if (!image_has(trimmed.image, 0)) /* it had no org, and was assembled for 0200 */
            image_move(trimmed.image, 0);
        recognise_machine_code(&trimmed, &detection);
    } else if (trimmed.has_interpreter) {
        detection = for_memory_image(&trimmed, &config);
    } else {
        analysis->program = &trimmed;
        analysis->ending = ending_of(file_name);
        analysis->effort = effort;
        detection = detect_plain(analysis);
    }
    free(analysis);
    notes_free(&ignored);
    program_free(&trimmed);
    return detection;
}

Detection detect(const Program *program, const char *file_name, Effort effort) {
    if (!program->variant)
        return detect_bytes(program, file_name, effort);
    Detection detection = detection_of(KIND_CHIP8, program->variant, "Its source says so");
    if (program->form == FORM_CARTRIDGE) {
        const Detection found = detect_bytes(program, file_name, effort);
        if (found.kind == KIND_XO_CHIP)
            return found;
        FORMAT(detection.why, "It is a cartridge from Octo, with its own speed and quirks");
    }
    detection.tuning_changes = program->tuning_changes;
    detection.is_settled = true;
    return detection;
}
