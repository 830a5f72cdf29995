#include "recognise/detection.h"

#include <stdarg.h>
#include <stdio.h>

Identity identity_of(ProgramKind kind, const char *variant, const char *why, ...) {
    Identity identity = {.kind = kind, .variant = variant ? variant_known(variant) : NULL};
    va_list arguments;
    va_start(arguments, why);
    vsnprintf(identity.why, sizeof identity.why, why, arguments);
    va_end(arguments);
    return identity;
}

bool identity_is_usual(const Identity *identity) {
    return identity->kind == KIND_CHIP8 && identity->variant == variant_or_default(NULL) &&
           !identity->ram_size;
}

void identity_apply(const Identity *identity, Setup *setup) {
    setup->variant = identity->variant;
    setup->bare |= identity->kind == KIND_MACHINE_CODE;
    setup->ram_size = setup->ram_size ? setup->ram_size : identity->ram_size;
    setup->retuning = retuning_laid_over(identity->retuning, setup->retuning);
    setup->refit.added |= (Expansions)(identity->refit.added & ~setup->refit.removed);
}

bool identity_complain(const Identity *identity, Error *error) {
    const Variant *variant = identity->variant;
    char why[sizeof identity->why];
    FORMAT(why, "%c%s", to_lower(identity->why[0]), identity->why + 1);
    if (!variant)
        return FAIL(error, "%s", why);
    if (identity->kind == KIND_CHIP8 && identity->ram_size && variant == variant_or_default(NULL))
        return FAIL_AS(error, PROBLEM_NEEDS_RAM, describe_ram_size(identity->ram_size).text, "%s",
                       why);
    if (identity->kind == KIND_MACHINE_CODE)
        return FAIL_AS(error, identity->ram_size ? PROBLEM_NEEDS_AUTO : PROBLEM_NEEDS_BARE,
                       variant->name, "%s", why);
    const bool is_plain =
        !identity->ram_size && !identity->retuning.added && !identity->retuning.removed;
    return FAIL_AS(error, is_plain ? PROBLEM_NEEDS_VARIANT : PROBLEM_NEEDS_AUTO, variant->name,
                   "%s", why);
}

Phrase identity_describe(const Identity *identity) {
    Phrase phrase = {"Not a program"};
    if (identity->kind == KIND_XO_CHIP)
        FORMAT(phrase.text, "XO-CHIP");
    if (!identity->variant)
        return phrase;
    FORMAT(phrase.text, "%s", identity->variant->title);
    if (identity->ram_size)
        APPEND(phrase.text, " with %s", describe_ram_size(identity->ram_size).text);
    if (identity->kind == KIND_MACHINE_CODE)
        APPEND(phrase.text, ", machine code");
    return phrase;
}
