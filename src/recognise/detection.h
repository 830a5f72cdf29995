/* What a program is, what runs it, and why we think so. */
#ifndef RECOGNISE_DETECTION_H
#define RECOGNISE_DETECTION_H

#include "load/load.h"
#include "recognise/scan.h"

typedef enum { KIND_NO_PROGRAM, KIND_XO_CHIP, KIND_CHIP8, KIND_MACHINE_CODE } ProgramKind;

typedef struct {
    ProgramKind kind;
    const Variant *variant; /* NULL if nothing here runs it; for machine code, that of its board */
    uint32_t ram_size;      /* 0 for the variant's own */
    TuningChanges tuning_changes;
    BitChanges expansions;
    uint32_t wanted_speed;       /* on the turbo board, if the VIP runs it far too slowly; else 0 */
    bool is_settled;             /* by the file itself, which every command heeds */
    Occurrence evidence;         /* the instruction that gave it away, if one did */
    char why[256];               /* a sentence, with no full stop */
    const struct Record *record; /* the program's entry in the database, or NULL */
    ProgramForm form;
    size_t size; /* in bytes */
} Detection;

PRINTF_LIKE(3)
Detection detection_of(ProgramKind kind, const Variant *variant, const char *why, ...);

/* Whether it runs on the VIP that every command starts with. */
bool detection_is_usual(const Detection *detection);

/* Fills in what `config` leaves open. */
void detection_apply(const Detection *detection, MachineConfig *config);

/* As a problem whose cure is the machine that it needs. Returns false. */
bool detection_to_error(const Detection *detection, Error *error);

/* "Super-CHIP", "COSMAC VIP with 8K", "Elf, machine code". */
Phrase detection_describe(const Detection *detection);

#endif
