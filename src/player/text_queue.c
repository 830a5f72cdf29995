#include "player/text_queue.h"

#include "base/text.h"

typedef struct {
    uint64_t frame; /* the frame whose input the change is part of */
    size_t typed, sent;
} Change;

static Change latest_change(const TextQueue *queue) {
    const size_t count = BUFFER_COUNT(&queue->changes, Change);
    return count ? BUFFER_ITEMS(&queue->changes, const Change)[count - 1] : (Change){0};
}

static void drop_latest_change(TextQueue *queue) {
    buffer_truncate(&queue->changes, queue->changes.size - sizeof(Change));
}

static void add_change(TextQueue *queue, const CosmacMachine *machine, size_t sent) {
    const Change change = {script_frame_now(machine), queue->text.size, sent};
    if (queue->changes.size && latest_change(queue).frame == change.frame)
        drop_latest_change(queue);
    buffer_append(&queue->changes, &change, sizeof change);
}

size_t text_queue_waiting(const TextQueue *queue) {
    return queue->text.size - latest_change(queue).sent;
}

void text_queue_add(TextQueue *queue, const CosmacMachine *machine, Span text) {
    buffer_append(&queue->text, text.start, text.length);
    add_change(queue, machine, latest_change(queue).sent);
}

void text_queue_cancel(TextQueue *queue, const CosmacMachine *machine) {
    add_change(queue, machine, queue->text.size);
}

void text_queue_to_script(TextQueue *queue, Script *script, const CosmacMachine *machine) {
    const Change latest = latest_change(queue);
    if (machine->frame < latest.frame) /* The script still has the text that comes first. */
        return;
    const Span waiting = span_tail(buffer_span(&queue->text), latest.sent);
    const size_t count = script_type_now(script, machine, waiting);
    if (count)
        add_change(queue, machine, latest.sent + count);
}

void text_queue_drop_future(TextQueue *queue, const CosmacMachine *machine) {
    while (queue->changes.size && latest_change(queue).frame >= script_frame_now(machine))
        drop_latest_change(queue);
    buffer_truncate(&queue->text, latest_change(queue).typed);
}

void text_queue_free(TextQueue *queue) {
    buffer_free(&queue->text);
    buffer_free(&queue->changes);
}
