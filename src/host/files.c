#include "host/files.h"

#include "formats/program.h"

#include <errno.h>
#include <stdarg.h>

enum { NAMES_TRIED = 1000, CHUNK = 1 << 14 };

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *file_display_name(const char *path) {
    return is_standard(path) ? "standard input" : path;
}

static const char *hint_for(int number) {
    switch (number) {
    case ENOENT:
    case ENOTDIR:
        return "; check the name and the folder";
    case EACCES:
    case EROFS:
    case EPERM:
        return "; check its permissions and its folder's";
    case ENOSPC:
    case EFBIG:
        return "; make room, or write it elsewhere";
    case EPIPE:
        return "; the program that was reading it has closed the pipe";
    case ELOOP:
        return "; its links go round in a circle";
    case EISDIR:
        return "; name a file inside it";
    default:
        return "";
    }
}

static bool fail_with_errno(const char *name, const char *verb, int number, Error *error) {
    return FAIL(error, "%.300s: cannot %s it: %s%s", name, verb, strerror(number),
                hint_for(number));
}

FILE *file_open(const char *path, Error *error) {
    if (is_standard(path))
        return stdin;
    const bool is_folder = system_file_info(path).kind == FILE_FOLDER;
    FILE *file = is_folder ? NULL : system_open_file(path, false);
    if (!file)
        fail_with_errno(path, "read", is_folder ? EISDIR : errno, error);
    return file;
}

void file_close(FILE *file) {
    if (file && file != stdin)
        fclose(file);
}

bool file_read_rest(FILE *file, const char *path, Buffer *bytes, Error *error) {
    const char *name = file_display_name(path);
    bool too_large = file != stdin && system_file_info(path).size > PROGRAM_FILE_LIMIT;
    uint8_t chunk[CHUNK];
    for (size_t count; !too_large && (count = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        buffer_append(bytes, chunk, count);
        too_large = bytes->size > PROGRAM_FILE_LIMIT || bytes->failed;
    }
    if (too_large)
        return FAIL(error,
                    "%.300s: too large: over the limit of %d MiB, where a program is a few "
                    "kilobytes; is it the right file?",
                    name, PROGRAM_FILE_LIMIT >> 20);
    return !ferror(file) || fail_with_errno(name, "read", errno, error);
}

bool file_read(const char *path, Buffer *bytes, Error *error) {
    FILE *file = file_open(path, error);
    const bool read = file && file_read_rest(file, path, bytes, error);
    file_close(file);
    return read;
}

static FILE *open_temporary(Output *output) {
    const Path folder = path_folder(output->target.text);
    for (uint32_t attempt = 0; attempt < NAMES_TRIED; attempt++) {
        output->temporary =
            path_format("%s/.%.200s.%u.part", folder.text, path_name(output->target.text), attempt);
        FILE *file = system_create_file(output->temporary.text, output->target.text);
        if (file || errno != EEXIST)
            return file;
    }
    return NULL;
}

bool output_open(Output *output, const char *path, Error *error) {
    enum { STANDARD_OUTPUT = 1 };
    const FileInfo info = system_file_info(path);
    const int stream = is_standard(path) ? STANDARD_OUTPUT : system_stream_named(path);
    *output =
        (Output){.path = path_format("%s", stream == STANDARD_OUTPUT ? "standard output" : path),
                 .target = system_real_path(path)};
    if (stream == STANDARD_OUTPUT)
        output->file = stdout;
    else if (stream >= 0)
        output->file = system_dup_stream(stream);
    else if (info.kind == FILE_SPECIAL || info.kind == FILE_FOLDER || !*path)
        output->file = system_open_file(path, true);
    else if (info.kind == FILE_REGULAR && !info.writable)
        errno = EACCES;
    else if (system_file_info(output->target.text).is_link)
        errno = ELOOP;
    else
        output->file = open_temporary(output);
    return output->file || fail_with_errno(path, "write", errno, error);
}

void output_note_result(Output *output, bool succeeded) {
    if (!succeeded && !output->failure)
        output->failure = errno ? errno : EIO;
}

void output_write(Output *output, const void *bytes, size_t size) {
    if (size && !output->failure)
        output_note_result(output, fwrite(bytes, 1, size, output->file) == size);
}

bool output_finish(Output *output, Error *error) {
    if (!output->file)
        return true;
    const bool renames = output->temporary.text[0];
    output_note_result(output, fflush(output->file) == 0);
    if (renames &&
        (output->is_durable || system_file_info(output->target.text).kind != FILE_MISSING))
        output_note_result(output, system_sync_file(output->file, output->target.text));
    if (output->file != stdout)
        output_note_result(output, fclose(output->file) == 0);
    output->file = NULL;
    if (renames && !output->failure)
        output_note_result(output, system_rename(output->temporary.text, output->target.text));
    if (renames && output->failure)
        system_remove(output->temporary.text);
    else if (renames && output->is_durable)
        output_note_result(output, system_sync_folder(path_folder(output->target.text).text));
    return !output->failure || fail_with_errno(output->path.text, "write", output->failure, error);
}

void output_discard(Output *output) {
    if (output->file && output->file != stdout)
        fclose(output->file);
    if (output->file && output->temporary.text[0])
        system_remove(output->temporary.text);
    output->file = NULL;
}

static bool write_whole(const char *path, const Buffer *bytes, bool is_durable, Error *error) {
    Output output;
    if (bytes->failed)
        return FAIL_NO_MEMORY(error);
    if (!output_open(&output, path, error))
        return false;
    output.is_durable = is_durable;
    output_write(&output, bytes->data, bytes->size);
    return output_finish(&output, error);
}

bool file_write(const char *path, const Buffer *bytes, Error *error) {
    return write_whole(path, bytes, false, error);
}

bool file_write_durably(const char *path, const Buffer *bytes, Error *error) {
    return write_whole(path, bytes, true, error);
}

bool file_write_and_free(const char *path, Buffer *bytes, Error *error) {
    const bool written = file_write(path, bytes, error);
    buffer_free(bytes);
    return written;
}

bool file_make_folder(const char *path, FolderAccess access, Error *error) {
    return system_make_folders(path, access) || fail_with_errno(path, "make", errno, error);
}

bool file_has_ending(const char *path, const char *ending) {
    Span name = span_of(path);
    return span_skip_suffix(&name, ending);
}

void file_note_ending(const char *path, const char *ending, const char *format, Notes *notes) {
    const char *dot = path ? strrchr(path_name(path), '.') : NULL;
    if (dot && dot != path_name(path) && !file_has_ending(path, ending))
        notes_add(notes, "%s will be %s, whatever its name says; end the name with %s", path,
                  format, ending);
}

bool file_check_distinct(const char *output, const char *input, Error *error) {
    if (!output || !input || is_standard(output) || system_file_info(output).kind > FILE_REGULAR ||
        (system_stream_named(output) >= 0 && system_stream_named(input) >= 0) ||
        strcmp(system_real_path(output).text, system_real_path(input).text) != 0)
        return true;
    return FAIL(error, "%.300s: this is named twice, and would be overwritten; choose another name",
                output);
}

/* The functions below are the portable part of system.h. */

Phrase system_date_text(int64_t seconds) {
    struct tm then = {0};
    struct tm now = {0};
    Phrase words = {""};
    if (!system_local_time((time_t)seconds, &then) || !system_local_time(time(NULL), &now))
        return words;
    if (then.tm_year == now.tm_year && then.tm_yday == now.tm_yday)
        strftime(words.text, sizeof words.text, "Today %H:%M", &then);
    else
        strftime(words.text, sizeof words.text, "%d %b %Y %H:%M", &then);
    return words;
}

Path path_format(const char *format, ...) {
    Path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

const char *path_name(const char *path) {
    const char *name = path;
    for (const char *c = path; *c; c++)
        name = strchr(system_separators, *c) ? c + 1 : name;
    return name;
}

const char *path_ending(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? dot : name + strlen(name);
}

Path path_folder(const char *path) {
    const int length = (int)(path_name(path) - path);
    const bool is_root = length == 1 || ((length == 2 || length == 3) && path[1] == ':');
    return length ? path_format("%.*s", is_root ? length : length - 1, path) : (Path){"."};
}
