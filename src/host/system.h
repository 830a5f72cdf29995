/* Everything that cosmac needs of the operating system beyond C11 and SDL. posix/ and windows/ each
 * have all of it. Names are in UTF-8. */
#ifndef HOST_SYSTEM_H
#define HOST_SYSTEM_H

#include "base/problem.h"

#include <stdio.h>
#include <time.h>

enum { PATH_CAPACITY = 4096 };

typedef struct {
    char text[PATH_CAPACITY];
} Path;

/* The characters that a name in a path may follow. */
extern const char system_separators[];

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } FileKind;

typedef struct {
    FileKind kind;
    uint64_t size;
    uint64_t stamp;   /* changes when the file does */
    int64_t modified; /* in seconds since 1970 */
    bool writable, is_link;
} FileInfo;

FileInfo system_file_info(const char *path);

/* With links followed, even to a file that does not exist yet. */
Path system_real_path(const char *path);

/* The number of the open stream that a name such as /dev/stderr or /dev/fd/3 stands for, or -1. */
int system_stream_named(const char *path);

/* Writes on where that stream stands, and leaves it open when closed. */
FILE *system_dup_stream(int number);

/* Appends each name in the folder and a NUL, in order, leaving out those that start with a dot. */
bool system_list_folder(const char *path, Buffer *names);

typedef enum { FOLDER_PRIVATE, FOLDER_SHARED } FolderAccess;
/* Sets errno on failure. */
bool system_make_folders(const char *path, FolderAccess access);

/* A new file, for its owner alone if it is to replace one. Fails if the name is taken. */
FILE *system_create_file(const char *path, const char *replaced);

/* Gives a new file the permissions of the one that it will replace, and gets it onto the disk. */
bool system_sync_file(FILE *file, const char *replaced);

/* For bytes, as they are. A spool has no name, and goes when it is closed. */
FILE *system_open_file(const char *path, bool for_writing);
FILE *system_open_spool(void);

/* Fails in a pipe. */
bool system_seek(FILE *file, int64_t offset, int whence);
int64_t system_tell(FILE *file);

/* In one step, over any file of that name. Sets errno if it fails. */
bool system_rename(const char *from, const char *to);
void system_remove(const char *path);

uint64_t system_milliseconds(void); /* since 1970 */
bool system_local_time(time_t moment, struct tm *parts);

/* "Today 14:05", or "3 Dec 2026 14:05", in the user's time. */
Phrase system_date_words(int64_t seconds);

bool system_is_terminal(FILE *stream);

/* Whether standard error leads anywhere. */
bool system_shows_messages(void);
uint32_t system_core_count(void);

/* Lets the calling thread give way to the others, where the system can do that for one thread. */
void system_lower_thread_priority(void);

/* Call first. From then on the standard streams carry bytes, and a closed pipe or a size limit is
 * a failed write and not the end. Returns the arguments in UTF-8. */
char **system_start(char **arguments);

typedef enum {
    /* SIGINT, SIGTERM and SIGHUP, unless they were ignored. Any call that blocks then fails. */
    SIGNALS_STOP_PROGRAM,
    /* SIGINT alone, as the debugger's way to stop a run. Calls go on. */
    SIGNALS_STOP_RUN,
} SignalUse;

/* From now on, those signals only set a flag. */
void system_catch_signals(SignalUse use);
bool system_interrupted(void);
void system_clear_interrupt(void);

/* Where this program is, given its argv[0]. */
Path system_own_path(const char *invoked_as);

/* Becomes another program. Returns only if that fails. */
void system_replace_process(const char *path, char **arguments);

/* Each is empty if there is no home. cosmac has a folder for settings and one for data. */
Path system_home(void);
Path system_user_folder(bool settings);

/* The user's own folder of pictures, whatever their language calls it. Empty if there is none. */
Path system_pictures_folder(void);

/* Where fonts may be. Empty after the last. */
Path system_font_folder(size_t index);

PRINTF_LIKE(1) Path path_format(const char *format, ...);
const char *path_name(const char *path);

/* Its last dot and what follows, or else its end. */
const char *path_ending(const char *path);
Path path_folder(const char *path);

/* A line typed at a terminal, with whatever editing the system has. */

/* Appends the word of that number that Tab may complete to, or returns false after the last. */
typedef bool (*PromptWords)(size_t index, Buffer *word);

/* Appends the line. Returns false at the end of input, or at Ctrl-C. */
bool prompt_read(const char *prompt, PromptWords words, Buffer *line);

#endif
