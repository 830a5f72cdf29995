#include "check/finding.h"

const char *finding_name(FindingKind kind) {
    static const char *const names[FINDING_KINDS] = {
        "too-large",          "super-chip",         "xo-chip",         "undefined-instruction",
        "bad-machine-call",   "stack-overflow",     "stack-underflow", "overwrites-interpreter",
        "writes-work-area",   "uninitialised-read", "later-shift",     "later-load-store",
        "zero-height-sprite", "inaudible-tone",
    };
    return names[kind];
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
