/* Build helper: turns the files of roms/ into the table that chip8/roms.h declares.
 *
 *     embed OUTPUT.c FILE...
 *
 * A file is assembled if its name ends in .asm, and is a listing otherwise. */
#include "asm/assembler.h"
#include "base/text.h"
#include "formats/listing.h"

#include <stdio.h>
#include <stdlib.h>

static bool read_text(const char *path, Buffer *text, Error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "cannot be read");
    for (int c; (c = fgetc(file)) != EOF;)
        if (c != '\r')
            buffer_append_byte(text, (uint8_t)c);
    fclose(file);
    return true;
}

static void write_bytes(const uint8_t *bytes, size_t size, Buffer *out) {
    buffer_printf(out, "(const uint8_t[]){");
    for (size_t i = 0; i < size; i++)
        buffer_printf(out, "%u,%s", bytes[i], i % 32 == 31 ? "\n" : "");
    buffer_printf(out, "}");
}

static void write_image(const Assembly *assembly, Buffer *out) {
    const Image *image = assembly->image;
    buffer_printf(out, "(const RomSegment[]){");
    for (uint32_t at = image->start, size = 0; (size = image_next_row(image, &at, UINT16_MAX));
         at += size) {
        buffer_printf(out, "{0x%04X, %u, ", at, size);
        write_bytes(image->bytes + at, size, out);
        buffer_printf(out, "},\n");
    }
    buffer_printf(out, "{0}},\n(const RomSymbol[]){");
    for (size_t i = 0; i < BUFFER_COUNT(&assembly->symbols->items, Symbol); i++) {
        const Symbol *symbol = &BUFFER_ITEMS(&assembly->symbols->items, const Symbol)[i];
        buffer_printf(out, "{\"%s\", %u, %d},\n", symbol->name, (uint16_t)symbol->value,
                      symbol->is_label);
    }
    buffer_printf(out, "{0}}, NULL, 0");
}

static void write_rom(const char *path, Span text, const Assembly *assembly, Buffer *out) {
    const char *name = strrchr(path, '/') + 1;
    buffer_printf(out, "{\"%.*s\",\n", (int)(strrchr(name, '.') - name), name);
    /* Examples stay text, so that they load as a user's files do and keep their labels. */
    if (strstr(path, "/roms/examples/")) {
        buffer_printf(out, "NULL, NULL, ");
        write_bytes((const uint8_t *)text.start, text.length, out);
        buffer_printf(out, ", %zu", text.length);
    } else {
        write_image(assembly, out);
    }
    buffer_printf(out, "},\n");
}

static bool embed(const char *path, Buffer *out, Error *error) {
    Buffer text = {0};
    Notes notes = {0};
    Symbols symbols = {0};
    SourceMap map = {0};
    Assembly assembly = {.name = path, .image = image_new(), .symbols = &symbols, .map = &map};
    Span name = span_of(path);
    bool placed = true;
    const bool read =
        (assembly.image || FAIL_NO_MEMORY(error)) && read_text(path, &text, error) &&
        (span_skip_suffix(&name, ".asm")
             ? assemble(buffer_span(&text), &assembly, error)
             : listing_read(buffer_span(&text), assembly.image, &placed, &notes, error));
    if (read)
        write_rom(path, buffer_span(&text), &assembly, out);
    free(assembly.image);
    buffer_free(&symbols.items);
    source_map_free(&map);
    notes_free(&notes);
    buffer_free(&text);
    return read || error_add_context(error, path);
}

static bool save(const char *path, const Buffer *out, Error *error) {
    FILE *file = out->failed ? NULL : fopen(path, "wb");
    const bool written = file && fputs(buffer_text(out), file) >= 0;
    return (file && fclose(file) == 0 && written) || FAIL(error, "%s: cannot be written", path);
}

int main(int count, char **arguments) {
    Buffer out = {0};
    Error error = {.message = "usage: embed OUTPUT.c FILE..."};
    bool done = count > 2;
    buffer_printf(&out, "#include \"chip8/roms.h\"\nconst Rom roms[] = {\n");
    for (int i = 2; i < count && done; i++)
        done = embed(arguments[i], &out, &error);
    buffer_printf(&out, "{0}};\n");
    done = done && save(arguments[1], &out, &error);
    buffer_free(&out);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
