/* Reads programs.json from the CHIP-8 community's database (chip-8/chip-8-database). */
#ifndef HOST_DATABASE_FILE_H
#define HOST_DATABASE_FILE_H

#include "host/system.h"
#include "recognise/database.h"

/* `path` is the file or its folder. NULL means the optional copy in the data folder, whose errors
 * become notes. Call database_free() either way. */
bool database_file_read(const char *path, Database *database, Notes *notes, Error *error);

#endif
