/* Choosing the machine for a recipe's program: `--variant auto`. */
#ifndef PLAYER_CHOICE_H
#define PLAYER_CHOICE_H

#include "player/request.h"
#include "recognise/database.h"

typedef struct {
    Detection detection;
    const Record *record; /* in the recipe's database, or NULL */
    ProgramForm form;
    size_t size;
} Choice;

/* For a recipe with a program. Fails, with no notes, if that cannot be read. */
bool choice_make(const OpenRequest *request, Choice *choice, Error *error);

/* Whether there is a program, and nothing else that says what it runs on. */
bool choice_is_open(const OpenRequest *request);

/* If the recipe is automatic and open, gives it its machine. Fails if nothing runs the program,
 * unless the recipe is forced; a program that cannot be read is left for the launch to refuse. */
bool choice_settle(OpenRequest *request, Error *error);

/* Gives it the variant that the user asks for, whatever the identity says. */
void choice_insist(OpenRequest *request, const Detection *detection, const Variant *variant);

/* What the database says, and then what a trial on that machine finds. */
GameKeys choice_keys(const OpenRequest *request, const Choice *choice);

#endif
