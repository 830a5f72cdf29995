/* The lines under the picture, which say what to do next. */
#ifndef DESKTOP_VIEWS_CAPTIONS_H
#define DESKTOP_VIEWS_CAPTIONS_H

#include "desktop/session/session.h"

/* Either line may be empty. */
Path hint_first(const Session *session);
Path hint_second(const Session *session);

/* These two name the keys by what is printed on the user's keyboard. */
Caption key_caption(const Session *session);
Phrase example_caption(const Example *example, const Keymap *keymap);

#endif
