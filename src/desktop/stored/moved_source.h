/* Source is known by its path, so moving it makes a new program. To let its settings and slots
 * follow it, sources/ has a file for each source, which is named HASH-ID after the source's last
 * bytes and its identity, and which holds its path. */
#ifndef DESKTOP_STORED_MOVED_SOURCE_H
#define DESKTOP_STORED_MOVED_SOURCE_H

#include "player/request.h"

/* Call whenever a program is read. If it is a source that is new to the store, and a source with
 * the same bytes has gone from its own path, copies that source's settings and slots. */
void moved_source_follow(const OpenRequest *request);

#endif
