/* The few helpers that every layer uses. */
#ifndef BASE_COMMON_H
#define BASE_COMMON_H

#include "cosmac/types.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MAX(low, MIN(value, high))

#if defined(__MINGW32__) && !defined(__clang__) /* where printf means Microsoft's, with no %zu */
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

/* Works like snprintf, for text that may be cut short without harm. */
PRINTF_LIKE(3) void format_text(char *text, size_t capacity, const char *format, ...);
#define FORMAT(array, ...) format_text(array, sizeof(array), __VA_ARGS__)
#define APPEND(array, ...)                                                                         \
    format_text((array) + strlen(array), sizeof(array) - strlen(array), __VA_ARGS__)

/* The generator is SplitMix64, so that a seed gives the same numbers on every platform. */
static inline uint32_t next_random(uint64_t *state) {
    uint64_t mixed = *state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return (uint32_t)((mixed ^ (mixed >> 31)) >> 32);
}

/* The 64-bit FNV-1a hash. Pass HASH_START, or an earlier result to continue it. */
#define HASH_START UINT64_C(0xCBF29CE484222325)
static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    return hash;
}

static inline bool bytes_start_with(const uint8_t *bytes, size_t size, const char *signature) {
    return size >= strlen(signature) && memcmp(bytes, signature, strlen(signature)) == 0;
}

static inline uint32_t count_bits(uint64_t bits) {
    uint32_t count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

/* A short string that a function can return by value. */
typedef struct {
    char text[112];
} Phrase;

/* Formats a time as in "1:05". */
Phrase clock_text(uint64_t seconds);

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* These hints to the compiler are for the few paths that run at every instruction. */

#if defined(__GNUC__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect_with_probability(condition, 0, 0.9999)
#define NONNULL __attribute__((nonnull))
#else
#define ALWAYS_INLINE inline
#define UNLIKELY(condition) (condition)
#define NONNULL
#endif

#endif
