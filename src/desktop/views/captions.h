#ifndef DESKTOP_VIEWS_CAPTIONS_H
#define DESKTOP_VIEWS_CAPTIONS_H

#include "desktop/session/session.h"

/* These return the two lines under the picture, which say what to do next. Either may be empty. */
Path prompt_first(const Session *session);
Path prompt_second(const Session *session);

/* These name the keys by their labels on the user's keyboard. */
Caption key_caption(const Session *session);
Phrase example_caption(const Example *example, const Keymap *keymap);

#endif
