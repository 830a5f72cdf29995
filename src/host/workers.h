/* Runs numbered jobs on threads, starting them in order. `check` and `info` use every core, and
 * thumbnails use one background thread. */
#ifndef HOST_WORKERS_H
#define HOST_WORKERS_H

#include "base/common.h"

typedef struct Workers Workers;
typedef void WorkerJob(void *context, size_t number);

typedef enum { WORK_ON_EVERY_CORE, WORK_IN_BACKGROUND } WorkerMode;

/* Returns NULL if memory is short. Jobs must not share anything that they change. */
Workers *workers_new(WorkerMode mode, WorkerJob *job, void *context);

/* Queues `count` more jobs. Jobs are numbered from 0. Threads start when there is work; if none can
 * start, the caller's thread runs the jobs. */
void workers_add(Workers *workers, size_t count);

bool workers_is_done(Workers *workers, size_t number);
void workers_wait(Workers *workers, size_t number);

/* Drops the queued jobs, waits for the running ones, and frees `workers`. */
void workers_stop(Workers *workers);

/* These lock one global mutex, for calls into a library that is not thread-safe. */
void workers_lock(void);
void workers_unlock(void);

#endif
