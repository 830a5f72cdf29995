/* Threads that do numbered jobs, starting them in order. `check` and `info` use every core, and the
 * library makes its thumbnails on one thread in the background. */
#ifndef HOST_WORKERS_H
#define HOST_WORKERS_H

#include "base/common.h"

typedef struct Workers Workers;
typedef void WorkerJob(void *context, size_t number);

typedef enum { WORK_ON_EVERY_CORE, WORK_IN_BACKGROUND } WorkerMode;

/* Returns NULL if memory is short. Jobs must share nothing that they change. */
Workers *workers_new(WorkerMode mode, WorkerJob *job, void *context);

/* Queues that many more jobs. Numbers go on from those before, and start at 0. Threads start only
 * when there is work for them; if none can start, the caller's thread does the jobs. */
void workers_add(Workers *workers, size_t count);

bool workers_is_done(Workers *workers, size_t number);

/* Returns once that job is done. */
void workers_wait(Workers *workers, size_t number);

/* Starts no more jobs, waits for those under way, and frees `workers`. */
void workers_stop(Workers *workers);

/* For a library that keeps something global: one thread at a time goes between these. */
void workers_lock(void);
void workers_unlock(void);

#endif
