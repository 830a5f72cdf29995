/* The process, its streams and its user, on Windows. */
#include "host/windows/wide.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <shlobj.h>
#include <stdlib.h>
#include <sys/timeb.h>

static volatile LONG interrupted;
static UINT console_code_page;

static void restore_console(void) {
    SetConsoleOutputCP(console_code_page);
}

char **system_start(char **arguments) {
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < COUNT(streams); i++)
        if (_fileno(streams[i]) >= 0)
            _setmode(_fileno(streams[i]), _O_BINARY);
    console_code_page = GetConsoleOutputCP();
    if (console_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);

    int count = 0;
    wchar_t **given = CommandLineToArgvW(GetCommandLineW(), &count);
    char **converted = given ? calloc((size_t)count + 1, sizeof *converted) : NULL;
    for (int i = 0; converted && i < count; i++) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, given[i], -1, NULL, 0, NULL, NULL);
        converted[i] = malloc((size_t)size);
        if (converted[i])
            WideCharToMultiByte(CP_UTF8, 0, given[i], -1, converted[i], size, NULL, NULL);
    }
    LocalFree(given);
    return converted ? converted : arguments;
}

static BOOL WINAPI note_interrupt(DWORD event) {
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        return FALSE;
    InterlockedExchange(&interrupted, 1);
    return TRUE;
}

void system_catch_signals(SignalUse use) {
    static bool is_caught;
    (void)use;
    is_caught = is_caught || SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool system_interrupted(void) {
    return interrupted;
}

void system_clear_interrupt(void) {
    InterlockedExchange(&interrupted, 0);
}

/* The C library takes NUL for a terminal too. */
bool system_is_terminal(FILE *stream) {
    DWORD mode = 0;
    HANDLE handle = handle_of(stream);
    if (!GetConsoleMode(handle, &mode))
        return false;
    if (stream != stdin)
        SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    return true;
}

bool system_shows_messages(void) {
    return GetFileType(GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_UNKNOWN;
}

uint64_t system_milliseconds(void) {
    struct __timeb64 now = {0};
    _ftime64(&now);
    return (uint64_t)now.time * 1000 + now.millitm;
}

bool system_local_time(time_t moment, struct tm *parts) {
    return localtime_s(parts, &moment) == 0;
}

uint32_t system_core_count(void) {
    SYSTEM_INFO info;
    GetSystemInfo(&info);
    return info.dwNumberOfProcessors;
}

void system_lower_thread_priority(void) {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_LOWEST);
}

Path system_own_path(const char *invoked_as) {
    Wide own = {{0}};
    return GetModuleFileNameW(NULL, own.text, PATH_CAPACITY - 1) ? path_of(own.text)
                                                                 : system_real_path(invoked_as);
}

/* A process cannot become another here, so it waits for the other and passes on its status. */
void system_replace_process(const char *path, char **arguments) {
    (void)arguments; /* they are this process's own */
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child;
    DWORD status = EXIT_FAILURE;
    const Wide program = wide_of(path_format("%s.exe", path).text);
    if (!CreateProcessW(program.text, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &start,
                        &child))
        return;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    exit((int)status);
}

static Path known_folder(int which) {
    wchar_t folder[MAX_PATH];
    return path_of(SHGetFolderPathW(NULL, which, NULL, SHGFP_TYPE_CURRENT, folder) == S_OK ? folder
                                                                                           : NULL);
}

Path system_home(void) {
    return known_folder(CSIDL_PROFILE);
}

Path system_user_folder(bool settings) {
    const Path chosen = path_of(_wgetenv(settings ? L"APPDATA" : L"LOCALAPPDATA"));
    const Path base =
        chosen.text[0] ? chosen : known_folder(settings ? CSIDL_APPDATA : CSIDL_LOCAL_APPDATA);
    return base.text[0] ? path_format("%s/cosmac", base.text) : base;
}

Path system_pictures_folder(void) {
    return known_folder(CSIDL_MYPICTURES);
}

/* In the zip; in MSYS2; installed for this user; and for all. */
Path system_font_folder(size_t index) {
    const Path own = path_folder(system_own_path("").text);
    if (index < 2)
        return path_format("%s/../share/%s", own.text, index ? "fonts/TTF" : "cosmac/fonts");
    if (index == 2)
        return path_format("%s/Microsoft/Windows/Fonts", known_folder(CSIDL_LOCAL_APPDATA).text);
    return index == 3 ? known_folder(CSIDL_FONTS) : (Path){""};
}
