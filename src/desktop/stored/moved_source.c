#include "desktop/stored/moved_source.h"

#include "desktop/stored/ini_file.h"
#include "desktop/stored/store.h"
#include "host/files.h"

#include <inttypes.h>

/* The originals stay, as the old path may only be on a disk that is not mounted. */
static void copy_settings_and_slots(const ProgramId *from, const ProgramId *to) {
    Buffer names = {0};
    system_list_folder(store_path(from, "").text, &names);
    for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1) {
        Buffer bytes = {0};
        Error ignored;
        if ((file_has_ending(name, ".ini") || file_has_ending(name, ".state")) &&
            stored_read(store_path(from, name).text, &bytes, &ignored) && bytes.size)
            stored_write(store_path(to, name).text, &bytes, &ignored);
        buffer_free(&bytes);
    }
    buffer_free(&names);
}

static bool names_a_missing_file(const char *note) {
    Buffer path = {0};
    const bool is_missing = stored_read(note, &path, &(Error){0}) && path.size &&
                            system_file_info(buffer_text(&path)).kind == FILE_MISSING;
    buffer_free(&path);
    return is_missing;
}

/* The notes only help to find work, and hold none, so a failure here is not reported. */
void moved_source_follow(const OpenRequest *request) {
    const ProgramId program = store_program_id(request);
    const Path folder = stored_path(false, "sources");
    if (!program_id_starts_with(&program, "source-") || !folder.text[0])
        return;
    Phrase hash;
    FORMAT(hash.text, "%016" PRIX64 "-", input_file_hash(&request->program));
    const Path own = path_format("%s/%s%s", folder.text, hash.text, program.text);
    if (system_file_info(own.text).kind != FILE_MISSING)
        return;

    Buffer names = {0};
    system_list_folder(folder.text, &names);
    for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1) {
        const Path note = path_format("%s/%s", folder.text, name);
        Span rest = span_of(name);
        ProgramId other;
        if (file_has_ending(name, program.text)) {
            system_remove(note.text);
        } else if (span_skip(&rest, hash.text) && names_a_missing_file(note.text) &&
                   system_file_info(store_path(&program, "").text).kind == FILE_MISSING) {
            FORMAT(other.text, "%s", rest.start);
            copy_settings_and_slots(&other, &program);
            system_remove(note.text);
        }
    }
    buffer_truncate(&names, 0);
    buffer_printf(&names, "%s", system_real_path(input_file_name(&request->program)).text);
    stored_write(own.text, &names, &(Error){0});
    buffer_free(&names);
}
