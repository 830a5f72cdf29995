#include "host/system.h"

#include <dirent.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__APPLE__)
#define st_mtim st_mtimespec
#endif

static volatile sig_atomic_t interrupted;

FileInfo system_file_info(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return (FileInfo){.kind = FILE_MISSING};
    struct stat link;
    const FileKind other = S_ISDIR(status.st_mode) ? FILE_FOLDER : FILE_SPECIAL;
    return (FileInfo){
        .kind = S_ISREG(status.st_mode) ? FILE_REGULAR : other,
        .size = (uint64_t)status.st_size,
        .stamp = (uint64_t)status.st_mtim.tv_sec * 1000000000U + (uint64_t)status.st_mtim.tv_nsec +
                 (uint64_t)status.st_size,
        .writable = access(path, W_OK) == 0,
        .is_link = lstat(path, &link) == 0 && S_ISLNK(link.st_mode),
    };
}

Path system_real_path(const char *path) {
    char *real = realpath(path, NULL);
    const Path result = path_format("%s", real ? real : path);
    free(real);
    return result;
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

bool system_make_folders(const char *path) {
    Path partial = path_format("%s/", path);
    for (char *slash = strchr(partial.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(partial.text, 0777);
        *slash = '/';
    }
    return system_file_info(path).kind == FILE_FOLDER;
}

bool system_settle_file(FILE *file, const char *replaced) {
    struct stat status;
    if (stat(replaced, &status) != 0)
        return true; /* with nothing to lose, there is no need to wait for the disk */
    fchmod(fileno(file), status.st_mode & 0777);
    return fsync(fileno(file)) == 0;
}

bool system_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

void system_survive_failed_writes(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static void note_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

void system_catch_interrupts(bool terminations_too) {
    const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    if (terminations_too) {
        sigaction(SIGTERM, &action, NULL);
        sigaction(SIGHUP, &action, NULL);
    }
}

bool system_interrupted(void) {
    return interrupted;
}

void system_clear_interrupt(void) {
    interrupted = 0;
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

Path system_user_folder(bool settings) {
    const char *chosen = getenv(settings ? "XDG_CONFIG_HOME" : "XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (chosen && chosen[0] == '/')
        return path_format("%s/cosmac", chosen);
    if (!home || !*home)
        return (Path){""};
#if defined(__APPLE__)
    return path_format("%s/Library/Application Support/cosmac", home);
#else
    return path_format("%s/%s/cosmac", home, settings ? ".config" : ".local/share");
#endif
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
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Path path_folder(const char *path) {
    const int length = (int)(path_name(path) - path);
    return length ? path_format("%.*s", MAX(length - 1, 1), path) : (Path){"."};
}
