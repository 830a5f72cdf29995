/* Walks a folder and the folders in it, for the commands and for the library. */
#ifndef HOST_FOLDER_WALK_H
#define HOST_FOLDER_WALK_H

#include "host/system.h"

typedef enum {
    WALK_FILE,       /* a regular file */
    WALK_FOLDER,     /* a folder, whose entries follow */
    WALK_LINK,       /* a link to a folder, which is not followed */
    WALK_TOO_DEEP,   /* a folder below the depth limit, which is not entered */
    WALK_UNREADABLE, /* the folder that was just entered cannot be listed */
} WalkKind;

typedef struct {
    WalkKind kind;
    const char *path;
    FileInfo info;
    uint32_t depth;   /* 0 in the first folder */
    bool shares_stem; /* another name in its folder differs only in its ending */
} WalkEntry;

typedef struct {
    void (*visit)(void *context, const WalkEntry *entry);
    void *context;
    uint32_t deepest;
    size_t names_left; /* the walk ends when this runs out, so that a whole disk is not read */
} FolderWalk;

/* Visits the entries in order of name. Hidden names, pipes and devices are left out. */
void folder_walk(FolderWalk *walk, const char *folder);

#endif
