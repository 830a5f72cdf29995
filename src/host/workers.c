#include "host/workers.h"

#include "host/system.h"

#include <pthread.h>
#include <stdlib.h>

enum { MOST_THREADS = 64, STACK_SIZE = 8 << 20 };

static const size_t no_job = SIZE_MAX;

struct Workers {
    WorkerMode mode;
    WorkerJob *job;
    void *context;
    pthread_t threads[MOST_THREADS];
    size_t thread_count;

    pthread_mutex_t lock; /* The lock guards all the fields below. */
    pthread_cond_t added, changed;
    size_t count, next;
    size_t running[MOST_THREADS]; /* each thread's job, or no_job */
    size_t running_count;
    bool is_stopping;
};

static void *work(void *argument) {
    Workers *workers = argument;
    if (workers->mode == WORK_IN_BACKGROUND)
        system_lower_thread_priority();
    pthread_mutex_lock(&workers->lock);
    size_t *running = &workers->running[workers->running_count++];
    while (!workers->is_stopping) {
        *running = workers->next < workers->count ? workers->next++ : no_job;
        pthread_cond_broadcast(&workers->changed);
        if (*running == no_job) {
            pthread_cond_wait(&workers->added, &workers->lock);
            continue;
        }
        const size_t number = *running;
        pthread_mutex_unlock(&workers->lock);
        workers->job(workers->context, number);
        pthread_mutex_lock(&workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

Workers *workers_new(WorkerMode mode, WorkerJob *job, void *context) {
    Workers *workers = calloc(1, sizeof *workers);
    if (!workers)
        return NULL;
    workers->mode = mode;
    workers->job = job;
    workers->context = context;
    pthread_mutex_init(&workers->lock, NULL);
    pthread_cond_init(&workers->added, NULL);
    pthread_cond_init(&workers->changed, NULL);
    return workers;
}

static void start_threads(Workers *workers, size_t count) {
    const uint32_t cores = workers->mode == WORK_IN_BACKGROUND ? 1 : system_core_count();
    const size_t wanted = MIN(count, (size_t)CLAMP(cores, 1, MOST_THREADS));
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    while (workers->thread_count < wanted &&
           pthread_create(&workers->threads[workers->thread_count], &attributes, work, workers) ==
               0)
        workers->thread_count++;
    pthread_attr_destroy(&attributes);
}

void workers_add(Workers *workers, size_t count) {
    pthread_mutex_lock(&workers->lock);
    const size_t total = workers->count += count;
    pthread_cond_broadcast(&workers->added);
    pthread_mutex_unlock(&workers->lock);
    start_threads(workers, total);
}

/* The caller must hold the lock. */
static bool is_done(Workers *workers, size_t number) {
    while (!workers->thread_count && workers->next <= number)
        workers->job(workers->context, workers->next++);
    bool done = number < workers->next;
    for (size_t i = 0; i < workers->running_count; i++)
        done &= workers->running[i] != number;
    return done;
}

bool workers_is_done(Workers *workers, size_t number) {
    pthread_mutex_lock(&workers->lock);
    const bool done = is_done(workers, number);
    pthread_mutex_unlock(&workers->lock);
    return done;
}

void workers_wait(Workers *workers, size_t number) {
    pthread_mutex_lock(&workers->lock);
    while (!is_done(workers, number))
        pthread_cond_wait(&workers->changed, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
}

void workers_stop(Workers *workers) {
    if (!workers)
        return;
    pthread_mutex_lock(&workers->lock);
    workers->is_stopping = true;
    pthread_cond_broadcast(&workers->added);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->thread_count; i++)
        pthread_join(workers->threads[i], NULL);
    pthread_cond_destroy(&workers->added);
    pthread_cond_destroy(&workers->changed);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

static pthread_mutex_t global_lock = PTHREAD_MUTEX_INITIALIZER;

void workers_lock(void) {
    pthread_mutex_lock(&global_lock);
}

void workers_unlock(void) {
    pthread_mutex_unlock(&global_lock);
}
