/* Where a program's cycles go. */
#ifndef DEBUG_PROFILE_H
#define DEBUG_PROFILE_H

#include "debug/describe.h"

typedef struct Profile Profile;

/* Returns a profile for free(), or NULL. */
Profile *profile_new(void);

/* Call before every cosmac_step(). */
void profile_observe(Profile *profile, Subject subject);

void profile_report(const Profile *profile, Subject subject, Buffer *out);

#endif
