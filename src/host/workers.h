/* Numbered jobs, done on every core and taken up in order. */
#ifndef HOST_WORKERS_H
#define HOST_WORKERS_H

#include "base/common.h"

typedef struct Workers Workers;
typedef void Job(void *context, size_t number);

/* Returns NULL if memory is short. Jobs must share nothing that they change. */
Workers *workers_start(size_t count, Job *job, void *context);

/* Returns once that job is done. Call it for each in turn. */
void workers_wait(Workers *workers, size_t number);

/* Starts no more jobs, waits for those under way, and frees `workers`. */
void workers_stop(Workers *workers);

/* For a library that keeps something global: one thread at a time goes between these. */
void workers_lock(void);
void workers_unlock(void);

#endif
