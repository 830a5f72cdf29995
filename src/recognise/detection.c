#include "recognise/detection.h"

#include <stdarg.h>
#include <stdio.h>

Detection detection_of(ProgramKind kind, const Variant *variant, const char *why, ...) {
    Detection detection = {.kind = kind, .variant = variant};
    va_list arguments;
    va_start(arguments, why);
    vsnprintf(detection.why, sizeof detection.why, why, arguments);
    va_end(arguments);
    return detection;
}

bool detection_is_usual(const Detection *detection) {
    return detection->kind == KIND_CHIP8 && detection->variant == variant_default() &&
           !detection->ram_size;
}

void detection_apply(const Detection *detection, MachineConfig *config) {
    config->variant = detection->variant;
    config->bare |= detection->kind == KIND_MACHINE_CODE;
    config->ram_size = config->ram_size ? config->ram_size : detection->ram_size;
    config->tuning_changes =
        tuning_changes_merge(detection->tuning_changes, config->tuning_changes);
    config->expansions.added |=
        (Expansions)(detection->expansions.added & ~config->expansions.removed);
}

bool detection_to_error(const Detection *detection, Error *error) {
    const Variant *variant = detection->variant;
    char why[sizeof detection->why];
    FORMAT(why, "%c%s", to_lower(detection->why[0]), detection->why + 1);
    if (!variant)
        return FAIL(error, "%s", why);
    if (detection->kind == KIND_CHIP8 && detection->ram_size && variant == variant_default())
        return FAIL_AS(error, PROBLEM_NEEDS_RAM, describe_ram_size(detection->ram_size).text, "%s",
                       why);
    if (detection->kind == KIND_MACHINE_CODE)
        return FAIL_AS(error, detection->ram_size ? PROBLEM_NEEDS_AUTO : PROBLEM_NEEDS_BARE,
                       variant->name, "%s", why);
    const bool is_plain =
        !detection->ram_size && !bit_changes_any(detection->tuning_changes.quirks);
    return FAIL_AS(error, is_plain ? PROBLEM_NEEDS_VARIANT : PROBLEM_NEEDS_AUTO, variant->name,
                   "%s", why);
}

Phrase detection_describe(const Detection *detection) {
    Phrase phrase = {"Not a program"};
    if (detection->kind == KIND_XO_CHIP)
        FORMAT(phrase.text, "XO-CHIP");
    if (!detection->variant)
        return phrase;
    FORMAT(phrase.text, "%s", detection->variant->title);
    if (detection->ram_size)
        APPEND(phrase.text, " with %s", describe_ram_size(detection->ram_size).text);
    if (detection->kind == KIND_MACHINE_CODE)
        APPEND(phrase.text, ", machine code");
    return phrase;
}
