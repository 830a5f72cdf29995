/* What the page's JavaScript calls. It moves bytes and draws; all that is decided is decided here.
 * There is one game at a time. Whatever is returned by pointer lasts until the next call. */
#ifndef WEB_PAGE_H
#define WEB_PAGE_H

#include "cosmac/types.h"

/* Room for what the next call is to read, or NULL if that is too much. */
COSMAC_API uint8_t *page_buffer(uint32_t size);

/* The size of the last answer, in bytes. */
COSMAC_API uint32_t page_answer_size(void);

/* The room holds three texts, each ending in a NUL: a variant or "auto", an example or nothing, and
 * a file's name. Its bytes follow. On failure the game goes on. */
COSMAC_API bool page_open(void);

/* The room holds a saved state of the open game. */
COSMAC_API bool page_restore(void);

/* Why the last of those two failed, or what it had to say. */
COSMAC_API const uint8_t *page_message(void);

/* Lines of tab-separated fields: the examples and the variants; the game as it is now. */
COSMAC_API const uint8_t *page_catalogue(void);
COSMAC_API const uint8_t *page_facts(void);

COSMAC_API const uint8_t *page_state(void);

/* Red, green, blue and opacity, for the size that the facts give. */
COSMAC_API const uint8_t *page_picture(void);

/* Runs one tick, and returns its sound as floats. `queued` is as for player_tick(). */
COSMAC_API const uint8_t *page_tick(int32_t queued);
COSMAC_API double page_tick_seconds(void);

/* A finger holds a key, 16 for IN or STEP, or -1 for none; or works a Way for one of two players.
 */
COSMAC_API void page_hold_key(uint32_t source, int32_t key);
COSMAC_API void page_hold_button(uint32_t source, uint32_t player, uint32_t button);
COSMAC_API void page_release_keys(void);

COSMAC_API void page_pause(bool is_paused);
COSMAC_API void page_rewind(bool is_rewinding);
COSMAC_API void page_reset(void);
COSMAC_API void page_set_preferences(uint32_t tint, bool has_sound);

#endif
