/* Turns a text file in any usual encoding into UTF-8. All text input goes through here. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/problem.h"
#include "base/text.h"

/* Appends UTF-8, UTF-16, UTF-32 or Latin-1 text as UTF-8, with "\n" for every kind of line end and
 * a plain space for every kind of space. Fails at a control character, and says where. */
bool text_decode(const uint8_t *bytes, size_t size, Buffer *text, Error *error);

/* Decodes like text_decode(), but a control character becomes a question mark. */
void text_decode_lossy(const uint8_t *bytes, size_t size, Buffer *text);

/* Appends the text in lower case, for the Latin, Greek and Cyrillic alphabets. */
void text_fold(Span text, Buffer *out);

#endif
