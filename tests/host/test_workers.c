/* Tests the worker threads. No test depends on how fast a thread runs. */
#include "support.h"

#include "host/workers.h"

#include <pthread.h>

enum { JOBS = 200 };

static void count_run(void *runs, size_t number) {
    ((uint32_t *)runs)[number]++;
}

TEST(each_job_runs_once_and_numbers_continue_across_additions) {
    uint32_t runs[JOBS + 1] = {0};
    Workers *workers = workers_new(WORK_ON_EVERY_CORE, count_run, runs);
    assert_non_null(workers);
    for (size_t first = 0; first < JOBS; first += JOBS / 4) {
        workers_add(workers, JOBS / 4);
        for (size_t i = first; i < first + JOBS / 4; i++) {
            workers_wait(workers, i);
            assert_int_equal(runs[i], 1);
        }
    }
    workers_stop(workers);
    for (size_t i = 0; i <= JOBS; i++)
        assert_int_equal(runs[i], i < JOBS);
}

static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;

static void append_number(void *order, size_t number) {
    pthread_mutex_lock(&gate);
    buffer_printf(order, "%zu", number);
    pthread_mutex_unlock(&gate);
}

TEST(background_jobs_run_in_order_and_are_not_done_until_they_return) {
    Buffer order = {0};
    Workers *workers = workers_new(WORK_IN_BACKGROUND, append_number, &order);
    assert_non_null(workers);
    pthread_mutex_lock(&gate);
    workers_add(workers, 5);
    const bool done_early = workers_is_done(workers, 0);
    pthread_mutex_unlock(&gate);
    workers_wait(workers, 4);
    assert_false(done_early);
    assert_true(workers_is_done(workers, 0));
    assert_false(workers_is_done(workers, 5));
    workers_stop(workers);
    assert_string_equal(buffer_text(&order), "01234");
    buffer_free(&order);
}

TEST(stopping_needs_no_jobs_and_accepts_null) {
    workers_stop(workers_new(WORK_ON_EVERY_CORE, count_run, NULL));
    workers_stop(NULL);
}

RUN_TESTS(T(each_job_runs_once_and_numbers_continue_across_additions),
          T(background_jobs_run_in_order_and_are_not_done_until_they_return),
          T(stopping_needs_no_jobs_and_accepts_null))
