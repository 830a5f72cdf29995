/* The typed and pasted text for which the machine's type-ahead buffer has had no room yet. The
 * queue remembers what it held in each frame, so that a rewind into a long paste loses none. */
#ifndef PLAYER_TEXT_QUEUE_H
#define PLAYER_TEXT_QUEUE_H

#include "machine/script.h"

/* Start from {0}. */
typedef struct {
    Buffer text;    /* all that has been typed */
    Buffer changes; /* how much of the text had been typed and sent, at each frame that changed
                       either */
} TextQueue;

size_t text_queue_waiting(const TextQueue *queue);
void text_queue_add(TextQueue *queue, const CosmacMachine *machine, Span text);
void text_queue_cancel(TextQueue *queue, const CosmacMachine *machine);

/* Moves as much text into the script as the machine has room for. Call it before each frame. */
void text_queue_to_script(TextQueue *queue, Script *script, const CosmacMachine *machine);

/* Takes the queue back to the machine's time. Call this when the script's future is dropped. */
void text_queue_drop_future(TextQueue *queue, const CosmacMachine *machine);

/* Leaves an empty queue. */
void text_queue_free(TextQueue *queue);

#endif
