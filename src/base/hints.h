/* Hints to the compiler, for the few paths that run at every instruction. */
#ifndef BASE_HINTS_H
#define BASE_HINTS_H

#if defined(__GNUC__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect_with_probability(condition, 0, 0.9999)
#define NEVER_NULL __attribute__((nonnull))
#else
#define ALWAYS_INLINE inline
#define RARELY(condition) (condition)
#define NEVER_NULL
#endif

#endif
