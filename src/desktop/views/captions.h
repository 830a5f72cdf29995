/* A game's keys in words, by what is printed on the player's own keyboard. */
#ifndef DESKTOP_VIEWS_CAPTIONS_H
#define DESKTOP_VIEWS_CAPTIONS_H

#include "desktop/session/session.h"

/* "← → and Space", or empty if none is known. */
Phrase key_words_stick(const int8_t *keys);

/* "4 up, R down". */
Phrase key_words_player(const int8_t *keys, const Keymap *keymap);

/* An example names the machine's keys, each as a digit that stands alone. */
Phrase key_words_of_example(const Example *example, const Keymap *keymap);

/* The line under the picture. It names no arrow that is only a guess. */
Path key_words_caption(const Session *session);

/* What to do next, in a line or two under the picture. */

/* Either may be empty. */
Path hint_first(const Session *session);
Path hint_second(const Session *session);

#endif
