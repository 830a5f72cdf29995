#include "check/finding.h"

const char *finding_name(FindingKind kind) {
    static const char *const names[FINDING_KINDS] = {
        [FINDING_TOO_LARGE] = "too-large",
        [FINDING_SUPER_CHIP] = "super-chip",
        [FINDING_XO_CHIP] = "xo-chip",
        [FINDING_UNDEFINED_INSTRUCTION] = "undefined-instruction",
        [FINDING_BAD_MACHINE_CALL] = "bad-machine-call",
        [FINDING_STACK_OVERFLOW] = "stack-overflow",
        [FINDING_STACK_UNDERFLOW] = "stack-underflow",
        [FINDING_OVERWRITES_INTERPRETER] = "overwrites-interpreter",
        [FINDING_MACHINE_CODE] = "machine-code",
        [FINDING_OTHER_MACHINE] = "other-machine",
        [FINDING_NO_PROGRAM] = "no-program",
        [FINDING_WRITES_WORK_AREA] = "writes-work-area",
        [FINDING_UNINITIALISED_READ] = "uninitialised-read",
        [FINDING_LATER_SHIFT] = "later-shift",
        [FINDING_LATER_LOAD_STORE] = "later-load-store",
        [FINDING_ZERO_HEIGHT_SPRITE] = "zero-height-sprite",
        [FINDING_INAUDIBLE_TONE] = "inaudible-tone",
        [FINDING_TOO_FAST] = "too-fast",
        [FINDING_LATER_FONT] = "later-font",
        [FINDING_NEVER_RETURNS] = "never-returns",
        [FINDING_NEVER_STARTS] = "never-starts",
        [FINDING_TOO_SLOW] = "too-slow",
    };
    return names[kind];
}

void finding_append_advice(const Finding *finding, const HintText *hint_text, Buffer *out) {
    buffer_printf(out, "%s", finding->advice);
    hint_append(hint_text, finding->problem, finding->value, out);
}

void findings_add(Findings *findings, const Finding *finding) {
    size_t alike = 0;
    for (const Finding *old = findings->items; old < findings->items + findings->count; old++) {
        if (old->kind == finding->kind && old->address == finding->address)
            return;
        alike += old->kind == finding->kind;
    }
    if (alike < MOST_OF_A_KIND)
        findings->items[findings->count++] = *finding;
}

void findings_drop(Findings *findings, FindingKind kind) {
    size_t kept = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].kind != kind)
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
}

size_t findings_errors(const Findings *findings) {
    size_t errors = 0;
    for (size_t i = 0; i < findings->count; i++)
        errors += finding_is_error(findings->items[i].kind);
    return errors;
}

const Finding *findings_find(const Findings *findings, FindingKind kind) {
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].kind == kind)
            return &findings->items[i];
    return NULL;
}
