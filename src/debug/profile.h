/* Counts a program's cycles by instruction, subroutine, address and source line. */
#ifndef DEBUG_PROFILE_H
#define DEBUG_PROFILE_H

#include "debug/describe.h"

typedef struct Profile Profile;

/* Returns a profile that the caller frees with free(), or NULL. */
Profile *profile_new(void);

/* Call this before each machine_run_with_traps() or machine_step_with_traps(), with the same traps.
 * The traps must stop at the interpreter's fetch loop. */
void profile_observe(Profile *profile, Subject subject, Traps *traps);

void profile_report(const Profile *profile, Subject subject, Buffer *out);

#endif
