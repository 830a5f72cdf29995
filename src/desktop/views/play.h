/* The play view: the picture, the prompts below it, and the machine's panel beside it. */
#ifndef DESKTOP_VIEWS_PLAY_H
#define DESKTOP_VIEWS_PLAY_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

void play_draw(Session *session, Ui *ui, Box box);

/* These return the two lines under the picture, which say what to do next. Either may be empty. */
Path prompt_first(const Session *session);
Path prompt_second(const Session *session);

/* These name the keys by their labels on the user's keyboard. */
Caption key_caption(const Session *session);
Phrase example_caption(const Example *example, const Keymap *keymap);

#endif
