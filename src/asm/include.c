#include "asm/include.h"

static bool add_file(const Assembly *assembly, const char *path, Error *error) {
    Buffer bytes = {0};
    Buffer text = {0};
    const bool added =
        assembly->read_file(path, &bytes, error) &&
        (text_decode(bytes.data, bytes.size, &text, error) || error_add_context(error, path)) &&
        ((!text.failed && source_map_add_file(assembly->map, path, buffer_span(&text))) ||
         FAIL_NO_MEMORY(error));
    buffer_free(&bytes);
    buffer_free(&text);
    return added;
}

static Buffer path_beside(const SourceFile *file, Span name) {
    const char *own = buffer_text(&file->name);
    const bool is_whole = name.start[0] == '/' || (name.length > 1 && name.start[1] == ':');
    Buffer path = {0};
    buffer_append(&path, own, is_whole ? 0 : (size_t)(source_file_short_name(file) - own));
    for (size_t i = 0; i < name.length; i++)
        buffer_append_byte(&path, name.start[i] == '\\' ? '/' : (uint8_t)name.start[i]);
    return path;
}

bool include_find(const Assembly *assembly, uint32_t from, Span name, uint32_t *file,
                  Error *error) {
    const SourceMap *map = assembly->map;
    if (!assembly->read_file)
        return FAIL(error,
                    "\"%.*s\" cannot be included, as this source is not in a folder; put "
                    "its lines here",
                    SPAN_QUOTE(name));
    Buffer path = path_beside(source_file(map, from), name);
    *file = 0;
    while (*file < source_file_count(map) &&
           !span_is_exactly(buffer_span(&path), buffer_text(&source_file(map, *file)->name)))
        ++*file;
    const bool found =
        *file < source_file_count(map) || add_file(assembly, buffer_text(&path), error);
    buffer_free(&path);
    return found;
}
