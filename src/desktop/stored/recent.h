/* The files opened lately, newest first, a path to a line. */
#ifndef DESKTOP_STORED_RECENT_H
#define DESKTOP_STORED_RECENT_H

#include "base/buffer.h"

void recent_read(Buffer *paths);
void recent_add(const char *path);

#endif
