/* The debugger's prompt. It is apart from system.c so that the window need not link libedit. */
#include "host/system.h"

#include <editline/readline.h>
#include <stdlib.h>

static PromptWords known_words;

/* libedit calls this for one match after another, and frees each. */
static char *complete(const char *typed, int matches_so_far) {
    Buffer word = {0};
    for (size_t i = 0; known_words(i, &word); i++) {
        if (word.size && strncmp(buffer_text(&word), typed, strlen(typed)) == 0 &&
            matches_so_far-- == 0)
            return (char *)word.data;
        buffer_free(&word);
    }
    return NULL;
}

bool prompt_read(const char *prompt, PromptWords words, Buffer *line) {
    known_words = words;
    rl_completion_entry_function = complete;
    char *typed = readline(prompt);
    if (!typed)
        return false;
    if (typed[strspn(typed, " \t")])
        add_history(typed);
    buffer_printf(line, "%s", typed);
    free(typed);
    return true;
}
