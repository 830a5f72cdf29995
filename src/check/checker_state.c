#include "check/checker_state.h"

#include <stdarg.h>
#include <stdio.h>

static void update_check_marks(Checker *checker, uint16_t cell) {
    const Layout *layout = &checker->layout;
    const Region *region = layout_region_at(layout, cell);
    const bool on_display = region && region->kind == REGION_DISPLAY;
    Marks *marks = &checker->traps.marks[cell];
    const bool owned = *marks & MARK_OWNED;
    const bool near_patch = (*marks | checker->traps.marks[(uint16_t)(cell + 1)]) & MARK_PATCHED;
    *marks &= (Marks) ~(MARK_CHECK_FETCH | MARK_CHECK_PUSH | MARK_CHECK_STORE);
    if (cell == layout->fetch_loop || cell == layout->code || near_patch || (on_display && !owned))
        *marks |= MARK_CHECK_FETCH;
    if (region ? stack_must_not_reach(layout, region, cell) : owned)
        *marks |= MARK_CHECK_PUSH;
    if (!owned || (region && !on_display))
        *marks |= MARK_CHECK_STORE;
}

void checker_mark(Checker *checker, uint16_t cell, Marks added, Marks removed) {
    Marks *marks = &checker->traps.marks[cell];
    *marks = (Marks)((*marks | added) & ~removed);
    update_check_marks(checker, cell);
    update_check_marks(checker, (uint16_t)(cell - 1));
}

void checker_set_layout(Checker *checker, const Layout *layout) {
    const bool moved = !checker->layout.variant || layout->variables != checker->layout.variables;
    checker->layout = *layout;
    for (uint32_t cell = 0; moved && cell < layout->ram_end; cell++)
        update_check_marks(checker, (uint16_t)cell);
}

void checker_report(Checker *checker, const Instruction *instruction, FindingKind kind,
                    const char *advice, const char *format, ...) {
    if (checker->crashed || (!finding_is_error(kind) &&
                             layout_is(&checker->layout, instruction->address, REGION_INTERPRETER)))
        return;
    Finding finding = {kind, instruction->address, instruction->opcode, instruction->cycle,
                       .advice = advice};
    FORMAT(finding.cause, "%04X at %04X ", instruction->opcode, instruction->address);
    const size_t used = strlen(finding.cause);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.cause + used, sizeof finding.cause - used, format, arguments);
    va_end(arguments);
    const uint16_t store = checker->stored_by[chip8_address(instruction->address)];
    if (store && finding_is_error(kind) && kind <= FINDING_BAD_MACHINE_CALL) {
        APPEND(finding.cause, "; the store at %04X overwrote what was there", store);
        finding.advice = "Keep data out of the code; check where I points";
    }
    findings_add(&checker->findings, &finding);
    if (finding_is_error(kind)) {
        checker->crashed = true;
        checker->fault = finding;
    }
}

void checker_recommend(Checker *checker, const Variant *variant) {
    Findings *findings = &checker->findings;
    Finding *const copies[] = {&checker->fault, &findings->items[MAX(findings->count, 1U) - 1]};
    const bool was_overwritten = checker->stored_by[chip8_address(checker->current.address)];
    for (size_t i = 0; i < COUNT(copies) && !was_overwritten; i++) {
        if (copies[i]->cycle == checker->current.cycle) {
            copies[i]->problem = PROBLEM_NEEDS_VARIANT;
            FORMAT(copies[i]->value, "%s", variant->name);
        }
    }
}

void checker_report_crash(Checker *checker, const char *symptom) {
    const Instruction *current = &checker->current;
    if (checker->patch_was_used)
        checker_report(checker, &checker->patcher, FINDING_OVERWRITES_INTERPRETER,
                       "Keep data out of the interpreter's memory; check where I points",
                       "overwrote the interpreter at %04X, which then %s", checker->patch_used,
                       symptom);
    else if (instruction_is(current, ROLE_MACHINE_CALL))
        checker_report(
            checker, current, FINDING_BAD_MACHINE_CALL,
            "If this is data, jump over it; if it is a call, the 1802 code must be there "
            "and end with D4",
            "calls machine code that %s", symptom);
    else
        checker_report(checker, current, FINDING_UNDEFINED_INSTRUCTION,
                       "Use only the instructions that this interpreter has",
                       "crashes the interpreter: it %s", symptom);
}
