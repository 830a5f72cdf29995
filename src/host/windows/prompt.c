#include "host/system.h"

#include "host/windows/wide.h"

/* The console has its own editing and history, but no completion. */
bool prompt_read(const char *prompt, PromptWords words, Buffer *line) {
    enum { CONTROL_Z = 0x1A };
    (void)words;
    Wide typed;
    DWORD count = 0;
    fputs(prompt, stdout);
    fflush(stdout);
    if (!ReadConsoleW(GetStdHandle(STD_INPUT_HANDLE), typed.text, PATH_CAPACITY - 1, &count,
                      NULL) ||
        !count || typed.text[0] == CONTROL_Z) {
        Sleep(50); /* Ctrl-C is noted on a thread of its own */
        return false;
    }
    typed.text[count] = 0;
    const Path text = narrow_of(typed.text);
    buffer_append(line, text.text, strcspn(text.text, "\r\n"));
    return true;
}
