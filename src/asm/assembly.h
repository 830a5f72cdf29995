/* Holds the options and results that the assembler and the Octo compiler share. */
#ifndef ASM_ASSEMBLY_H
#define ASM_ASSEMBLY_H

#include "asm/source_map.h"
#include "asm/symbols.h"
#include "base/image.h"
#include "chip8/variant.h"

/* A front end's function that appends a file's contents to `bytes`. */
typedef bool (*FileReader)(const char *path, Buffer *bytes, Error *error);

/* The caller passes the outputs in empty. */
typedef struct {
    const Variant *variant;            /* in: the default, or NULL; out: what the source asks for */
    bool bare;                         /* in: start at 0000, not at the variant's program address */
    const char *name;                  /* in: the source's path, or NULL */
    FileReader read_file;              /* in: the reader of included files, or NULL */
    Image *image;                      /* out */
    Symbols *symbols;                  /* out */
    SourceMap *map;                    /* out */
    Notes *notes;                      /* out: a note for each error; may be NULL */
    bool has_chip8, has_1802, has_org; /* out */
} Assembly;

#endif
