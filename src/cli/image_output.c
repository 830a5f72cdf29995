/* Writing memory to a file, for the commands that can do it in several forms. */
#include "cli/verbs.h"
#include "host/files.h"

bool read_output_form(const Options *options, Option option, const char *path, ProgramForm *form,
                      Error *error) {
    const char *name = options->values[option];
    *form = FORM_RAW;
    if (name && (!program_form_named(span_of(name), form, error) || *form == FORM_GUESS ||
                 *form > FORM_LISTING))
        return FAIL(error, "--%s: \"%.40s\" cannot be written; choose raw, ihex or listing",
                    option_table[option].name, name);
    Span ending = span_of(path ? path : "");
    if (!name && span_skip_suffix(&ending, ".hex"))
        say("%s will be raw bytes; add --%s ihex for Intel HEX", path, option_table[option].name);
    return true;
}

bool write_image_file(const char *path, const Image *image, ProgramForm form, Error *error) {
    Buffer bytes = {0};
    image_write(image, form, &bytes);
    const bool written = file_write(path, &bytes, error);
    buffer_free(&bytes);
    return written;
}
