/* Walks a folder and its subfolders. */
#ifndef HOST_FOLDER_WALK_H
#define HOST_FOLDER_WALK_H

#include "host/system.h"

typedef enum {
    WALK_FILE,
    WALK_FOLDER,     /* a folder, whose entries follow */
    WALK_LINK,       /* a link to a folder, which is not followed */
    WALK_TOO_DEEP,   /* a folder below the depth limit, which is not entered */
    WALK_UNREADABLE, /* the folder just entered, if it cannot be listed */
} WalkKind;

typedef struct {
    WalkKind kind;
    const char *path;
    FileInfo info;
    uint32_t depth;   /* 0 in the first folder */
    bool shares_stem; /* Another name in the folder differs only in its ending. */
} WalkEntry;

typedef struct {
    void (*visit)(void *context, const WalkEntry *entry);
    void *context;
    uint32_t max_depth;
    size_t names_left; /* The walk ends when this reaches 0. */
} FolderWalk;

/* Visits the entries in order of name. Hidden names, pipes and devices are left out. */
void folder_walk(FolderWalk *walk, const char *folder);

#endif
