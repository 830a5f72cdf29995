#include "cli/check_report.h"

#include "base/text.h"
#include "cli/json.h"
#include "formats/key_script.h"
#include "host/console.h"

enum { WIDEST_NAME = 48, MOST_EVENTS_SHOWN = 24 };

static const char *outcome(const Result *result) {
    static const char *const names[] = {
        [OUTCOME_WORKS] = "works", [OUTCOME_DOUBTFUL] = "doubtful", [OUTCOME_FAILS] = "fails"};
    return result->loaded ? names[check_outcome(&result->verdict)] : "unreadable";
}

static const char *severity(const Finding *finding) {
    return finding_is_error(finding->kind) ? "error" : "hint";
}

static uint32_t percent_reached(const CheckResult *verdict) {
    return verdict->reachable ? 100 * verdict->reached / verdict->reachable : 0;
}

static size_t events_to_error(const CheckResult *verdict) {
    return verdict->crashed ? script_count(&verdict->keys) : 0;
}

/* NULL for a finding about the whole program. */
static const SourceRange *source_range_of(const Result *result, const Finding *finding) {
    const FindingKind kind = finding->kind;
    const bool is_general =
        kind == FINDING_TOO_LARGE || (kind >= FINDING_MACHINE_CODE && kind <= FINDING_NO_PROGRAM);
    return is_general ? NULL : source_range_at(&result->source, finding->address);
}

void check_report_findings(const Result *result, Buffer *out) {
    const CheckResult *verdict = &result->verdict;
    for (size_t i = 0; i < verdict->findings.count; i++) {
        const Finding *finding = &verdict->findings.items[i];
        text_escape(span_of(result->name), false, out);
        buffer_printf(out, ": %s: %s: %s. ", severity(finding), finding_name(finding->kind),
                      finding->cause);
        finding_append_advice(finding, &command_line_hints, out);
        buffer_printf(out, ".\n");
        const SourceRange *range = source_range_of(result, finding);
        if (range)
            buffer_printf(out, "  %s:%u: %s\n",
                          buffer_text(&source_file(&result->source, range->file)->name),
                          range->line, source_line_text(&result->source, range).text);
    }
    const size_t cues = events_to_error(verdict);
    if (cues > MOST_EVENTS_SHOWN) {
        buffer_printf(out, "  It took %zu key events to get there; --record writes them.\n", cues);
    } else if (cues) {
        buffer_printf(out, "  To get there: --keys ");
        key_script_write_events(script_events(&verdict->keys), cues, ",", out);
        buffer_printf(out, "\n");
    }
}

static void write_row(const Result *result, int width, Buffer *out) {
    const CheckResult *verdict = &result->verdict;
    const size_t start = out->size;
    text_escape(span_of(result->name), false, out);
    buffer_printf(out, "%*s  %-10s",
                  MAX(width - (int)text_length(span_tail(buffer_span(out), start)), 0), "",
                  outcome(result));
    if (result->loaded)
        buffer_printf(out, " %4u%% of %-4u", percent_reached(verdict), verdict->reachable);
    const char *separator = "  ";
    for (FindingKind kind = 0; kind < FINDING_KINDS; kind++) {
        bool found = false;
        for (size_t i = 0; i < verdict->findings.count; i++)
            found |= verdict->findings.items[i].kind == kind;
        if (found) {
            buffer_printf(out, "%s%s", separator, finding_name(kind));
            separator = ", ";
        }
    }
    buffer_printf(out, "\n");
}

void check_report_table(const Result *results, size_t count, Buffer *out) {
    int width = (int)strlen("PROGRAM");
    size_t failing = 0;
    size_t doubtful = 0;
    size_t unreadable = 0;
    for (size_t i = 0; i < count; i++) {
        width =
            (int)CLAMP(text_length(span_of(results[i].name)), (size_t)width, (size_t)WIDEST_NAME);
        failing += findings_errors(&results[i].verdict.findings) > 0;
        doubtful += check_outcome(&results[i].verdict) == OUTCOME_DOUBTFUL;
        unreadable += !results[i].loaded;
    }
    buffer_printf(out, "%-*s  %-10s %-13s  %s\n", width, "PROGRAM", "RESULT", " CODE REACHED",
                  "FINDINGS");
    for (size_t i = 0; i < count; i++)
        write_row(&results[i], width, out);
    if (count == 1)
        return;
    buffer_printf(out, "\n%zu programs: %zu work, %zu fail, %zu unreadable", count,
                  count - failing - doubtful - unreadable, failing, unreadable);
    if (doubtful)
        buffer_printf(out, ", %zu doubtful", doubtful);
    buffer_printf(out, "\n");
}

static void add_word(cJSON *object, const char *key, uint16_t word) {
    char digits[5];
    FORMAT(digits, "%04X", word);
    cJSON_AddStringToObject(object, key, digits);
}

static cJSON *finding_json(const Result *result, const Finding *finding) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "name", finding_name(finding->kind));
    cJSON_AddStringToObject(object, "severity", severity(finding));
    add_word(object, "address", finding->address);
    add_word(object, "instruction", finding->instruction);
    cJSON_AddNumberToObject(object, "cycle", (double)finding->cycle);
    cJSON_AddStringToObject(object, "cause", finding->cause);
    Buffer advice = {0};
    finding_append_advice(finding, &command_line_hints, &advice);
    cJSON_AddStringToObject(object, "cure", buffer_text(&advice));
    buffer_free(&advice);
    const SourceRange *range = source_range_of(result, finding);
    if (range) {
        json_add_text(object, "file",
                      buffer_text(&source_file(&result->source, range->file)->name));
        cJSON_AddNumberToObject(object, "line", range->line);
    }
    return object;
}

static cJSON *result_json(const Result *result) {
    const CheckResult *verdict = &result->verdict;
    cJSON *object = cJSON_CreateObject();
    json_add_text(object, "file", result->name);
    cJSON_AddStringToObject(object, "result", outcome(result));
    if (result->loaded) {
        Buffer keys = {0};
        key_script_write_events(script_events(&verdict->keys), events_to_error(verdict), ",",
                                &keys);
        cJSON_AddStringToObject(object, "variant", verdict->variant->name);
        cJSON_AddNumberToObject(object, "frames", (double)verdict->frames);
        cJSON_AddNumberToObject(object, "reached", verdict->reached);
        cJSON_AddNumberToObject(object, "reachable", verdict->reachable);
        cJSON_AddStringToObject(object, "keys", buffer_text(&keys));
        buffer_free(&keys);
    } else {
        Buffer message = {0};
        error_append(&command_line_hints, &result->error, &message);
        json_add_text(object, "message", buffer_text(&message));
        buffer_free(&message);
    }
    cJSON *findings = cJSON_AddArrayToObject(object, "findings");
    for (size_t i = 0; i < verdict->findings.count; i++)
        cJSON_AddItemToArray(findings, finding_json(result, &verdict->findings.items[i]));
    return object;
}

void check_report_json(const Result *results, size_t count, Buffer *out) {
    cJSON *programs = NULL;
    cJSON *report = json_start_report(&programs);
    for (size_t i = 0; i < count; i++)
        cJSON_AddItemToArray(programs, result_json(&results[i]));
    json_end_report(report, out);
}
