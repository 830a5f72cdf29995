/* system.h for Linux, macOS and other POSIX systems. */
#include "host/system.h"
#include "base/span.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__APPLE__)
#define st_mtim st_mtimespec
#endif

enum { MOST_LINKS = 40 };

const char system_separators[] = "/";

FileInfo system_file_info(const char *path) {
    struct stat status;
    const bool is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    if (stat(path, &status) != 0)
        return (FileInfo){.kind = FILE_MISSING, .is_link = is_link};
    const FileKind other = S_ISDIR(status.st_mode) ? FILE_FOLDER : FILE_SPECIAL;
    return (FileInfo){
        .kind = S_ISREG(status.st_mode) ? FILE_REGULAR : other,
        .size = (uint64_t)status.st_size,
        .stamp = (uint64_t)status.st_mtim.tv_sec * 1000000000U + (uint64_t)status.st_mtim.tv_nsec +
                 (uint64_t)status.st_size,
        .modified = status.st_mtim.tv_sec,
        .writable = access(path, W_OK) == 0,
        .is_link = is_link,
    };
}

static Path in_real_folder(const char *path) {
    char *folder = realpath(path_folder(path).text, NULL);
    const Path result = folder ? path_format("%s/%s", folder[1] ? folder : "", path_name(path))
                               : path_format("%s", path);
    free(folder);
    return result;
}

static bool follow_link(Path *path) {
    Path target = {""};
    if (readlink(path->text, target.text, sizeof target.text - 1) <= 0)
        return false;
    if (target.text[0] != '/')
        target = path_format("%s/%s", path_folder(path->text).text, target.text);
    *path = in_real_folder(target.text);
    return true;
}

Path system_real_path(const char *path) {
    char *real = realpath(path, NULL);
    Path result = real ? path_format("%s", real) : *path ? in_real_folder(path) : (Path){""};
    for (uint32_t links = 0; !real && links < MOST_LINKS && follow_link(&result);)
        links++;
    free(real);
    return result;
}

int system_stream_named(const char *path) {
    const Path streams = system_real_path("/dev/fd");
    Path place = in_real_folder(path);
    uint64_t number = 0;
    for (uint32_t links = 0; links < MOST_LINKS; links++) {
        if (strcmp(path_folder(place.text).text, streams.text) == 0 &&
            span_number(span_of(path_name(place.text)), 10, INT32_MAX, &number))
            return (int)number;
        if (!follow_link(&place))
            break;
    }
    return -1;
}

static FILE *stream_of(int descriptor) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file && descriptor >= 0) {
        const int cause = errno;
        close(descriptor);
        errno = cause;
    }
    return file;
}

FILE *system_dup_stream(int number) {
    return stream_of(dup(number));
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    const int order = strcasecmp((*a)->d_name, (*b)->d_name);
    return order ? order : strcmp((*a)->d_name, (*b)->d_name);
}

bool system_list_folder(const char *path, Buffer *names) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_shown, by_name);
    for (int i = 0; i < count; i++) {
        buffer_append(names, entries[i]->d_name, strlen(entries[i]->d_name) + 1);
        free(entries[i]);
    }
    free(entries);
    return count >= 0;
}

bool system_make_folders(const char *path, FolderAccess access) {
    Path partial = path_format("%s/", path);
    for (char *slash = strchr(partial.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (system_file_info(partial.text).kind != FILE_FOLDER &&
            mkdir(partial.text, access == FOLDER_PRIVATE ? 0700 : 0777) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    errno = ENOTDIR;
    return system_file_info(path).kind == FILE_FOLDER;
}

FILE *system_create_file(const char *path, const char *replaced) {
    struct stat status;
    const mode_t mode = stat(replaced, &status) == 0 ? status.st_mode & 0600 : 0666;
    return stream_of(open(path, O_WRONLY | O_CREAT | O_EXCL, mode));
}

bool system_sync_file(FILE *file, const char *replaced) {
    struct stat status;
    if (stat(replaced, &status) == 0) {
        /* The old group's permissions must not go to another group. */
        const bool same_group = fchown(fileno(file), status.st_uid, status.st_gid) == 0 ||
                                fchown(fileno(file), (uid_t)-1, status.st_gid) == 0;
        fchmod(fileno(file), status.st_mode & (same_group ? 0777 : 0707));
    }
    return fsync(fileno(file)) == 0;
}

bool system_sync_folder(const char *path) {
    const int folder = open(path, O_RDONLY | O_DIRECTORY);
    if (folder < 0)
        return errno == EACCES;
    const bool synced = fsync(folder) == 0 || errno == EINVAL;
    close(folder);
    return synced;
}

FILE *system_open_file(const char *path, bool for_writing) {
    return fopen(path, for_writing ? "wb" : "rb");
}

FILE *system_open_spool(void) {
    return tmpfile();
}

bool system_seek(FILE *file, int64_t offset, int whence) {
    return fseeko(file, (off_t)offset, whence) == 0;
}

int64_t system_tell(FILE *file) {
    return ftello(file);
}

bool system_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

void system_remove(const char *path) {
    remove(path);
}

uint64_t system_milliseconds(void) {
    struct timespec now = {0};
    timespec_get(&now, TIME_UTC);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

uint32_t system_process_id(void) {
    return (uint32_t)getpid();
}

bool system_local_time(time_t moment, struct tm *parts) {
    return localtime_r(&moment, parts);
}

uint32_t system_core_count(void) {
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (uint32_t)cores : 1;
}

void system_lower_thread_priority(void) {
#if defined(__linux__) /* Elsewhere this would lower the whole process. */
    enum { LOWEST_PRIORITY = 19 };
    setpriority(PRIO_PROCESS, 0, LOWEST_PRIORITY);
#endif
}

bool system_shows_messages(void) {
    return true;
}

bool system_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

Path system_own_path(const char *invoked_as) {
    if (system_file_info("/proc/self/exe").kind == FILE_REGULAR)
        return system_real_path("/proc/self/exe");
    const char *folders = strchr(invoked_as, '/') ? NULL : getenv("PATH");
    while (folders && *folders) {
        const size_t length = strcspn(folders, ":");
        const Path candidate = path_format("%.*s/%s", (int)length, folders, invoked_as);
        if (access(candidate.text, X_OK) == 0)
            return system_real_path(candidate.text);
        folders += length + (folders[length] == ':');
    }
    return system_real_path(invoked_as);
}

void system_replace_process(const char *path, char **arguments) {
    execv(path, arguments);
}

Path system_home(void) {
    const char *home = getenv("HOME");
    return path_format("%s", home ? home : "");
}

Path system_font_folder(size_t index) {
    const Path own = path_format("%s/Library/Fonts", system_home().text);
    const char *const folders[] = {"/usr/share/fonts/truetype/dejavu",
                                   "/usr/share/fonts/dejavu",
                                   "/usr/share/fonts/dejavu-sans-fonts",
                                   "/usr/share/fonts/dejavu-sans-mono-fonts",
                                   "/usr/share/fonts/TTF",
                                   "/usr/share/fonts/truetype",
                                   "/usr/local/share/fonts/dejavu",
                                   "/Library/Fonts",
                                   own.text};
    return path_format("%s", index < COUNT(folders) ? folders[index] : "");
}

static Path base_folder(bool settings) {
    const char *chosen = getenv(settings ? "XDG_CONFIG_HOME" : "XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (chosen && chosen[0] == '/')
        return path_format("%s", chosen);
    if (!home || !*home)
        return (Path){""};
#if defined(__APPLE__)
    return path_format("%s/Library/Application Support", home);
#else
    return path_format("%s/%s", home, settings ? ".config" : ".local/share");
#endif
}

Path system_user_folder(bool settings) {
    const Path base = base_folder(settings);
    return base.text[0] ? path_format("%s/cosmac", base.text) : base;
}

/* Reads XDG_PICTURES_DIR="$HOME/Bilder", or an absolute path, with the shell's backslashes. */
static void read_pictures_line(Span line, const char *home, Path *folder) {
    line = span_trim(line);
    if (!span_skip(&line, "XDG_PICTURES_DIR"))
        return;
    span_take_until(&line, "\"");
    const bool in_home = span_skip(&line, "$HOME");
    Path found = path_format("%s", in_home ? home : "");
    for (size_t i = 0; i < line.length && line.start[i] != '"'; i++) {
        i += line.start[i] == '\\' && i + 1 < line.length;
        APPEND(found.text, "%c", line.start[i]);
    }
    if (found.text[0] == '/')
        *folder = found;
}

Path system_pictures_folder(void) {
    const char *home = getenv("HOME");
    if (!home || !*home)
        return (Path){""};
    Path folder = path_format("%s/Pictures", home);
    FILE *file = fopen(path_format("%s/user-dirs.dirs", base_folder(true).text).text, "r");
    for (Path line; file && fgets(line.text, sizeof line.text, file);)
        read_pictures_line(span_of(line.text), home, &folder);
    if (file)
        fclose(file);
    /* By convention, naming the home folder means that there is no pictures folder. */
    const bool exists =
        system_file_info(folder.text).kind == FILE_FOLDER &&
        strcmp(system_real_path(folder.text).text, system_real_path(home).text) != 0;
    return exists ? folder : (Path){""};
}

static volatile sig_atomic_t interrupted;

char **system_start(char **arguments) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return arguments;
}

static void stop_run(int number) {
    (void)number;
    interrupted = 1;
}

/* A signal interrupts only the current call, so an alarm repeats it for calls that block later. */
static void stop_program(int number) {
    stop_run(number);
    alarm(1);
}

void system_catch_signals(SignalUse use) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    static struct sigaction inherited[COUNT(numbers)];
    static bool known;
    for (size_t i = 0; i < COUNT(numbers); i++) {
        if (!known)
            sigaction(numbers[i], NULL, &inherited[i]);
        struct sigaction action = inherited[i];
        if (use == SIGNALS_STOP_RUN && numbers[i] == SIGINT)
            action = (struct sigaction){.sa_handler = stop_run, .sa_flags = SA_RESTART};
        else if (use == SIGNALS_STOP_PROGRAM && action.sa_handler != SIG_IGN)
            action = (struct sigaction){.sa_handler = stop_program};
        sigaction(numbers[i], &action, NULL);
    }
    known = true;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = stop_program}, NULL);
}

bool system_interrupted(void) {
    return interrupted;
}

void system_clear_interrupt(void) {
    interrupted = 0;
}
