/* cosmac variants and cosmac examples. */
#include "chip8/examples.h"
#include "cli/verbs.h"
#include "debug/report.h"

Status verb_variants(const Options *options) {
    (void)options;
    Buffer text = {0};
    for (const Variant *variant = variants; variant < variants + VARIANT_COUNT; variant++) {
        const Layout layout = layout_default(variant);
        buffer_printf(&text, "%s%s: %s\n  Extra instructions: %s\n",
                      variant == variants ? "" : "\n", variant->name, variant->summary,
                      variant->differences);
        if (variant->fitted)
            buffer_printf(&text, "  Boards: %s\n",
                          refit_list((Refit){.added = variant->fitted}).text);
        if (variant_is_turbo(variant))
            buffer_printf(
                &text,
                "  Not historical: our own interpreter, on a turbo board that never existed\n"
                "  Speed: %u instructions a frame\n  Quirks: %s\n",
                variant->tuning.speed,
                retuning_list_quirks((Retuning){.added = variant->tuning.quirks}).text);
        report_regions(&layout, &text);
    }
    return print_last(&text, STATUS_OK);
}

Status verb_examples(const Options *options) {
    (void)options;
    Buffer text = {0};
    buffer_printf(&text, "%-16s %-16s %-26s %-21s %s\n", "NAME", "VARIANT", "TITLE", "FROM",
                  "KEYS");
    for (const Example *example = examples; example < examples + example_count; example++)
        buffer_printf(&text, "%-16s %-16s %-26s %-21s %s\n", example->name, example->variant,
                      example->title, example->credit, example->keys);
    buffer_printf(&text, "\nPlay one with: cosmac --example NAME\n");
    return print_last(&text, STATUS_OK);
}
