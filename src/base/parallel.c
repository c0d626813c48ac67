#include "base/parallel.h"

#include "platform/process.h"

/* POSIX locks rather than GMutex, whose futexes ThreadSanitizer cannot see. */
#include <pthread.h>

/* A running loop. It lives on the stack of the thread that called it. */
typedef struct Loop {
  TfIndexFunc func;
  gpointer data;
  gsize count;
  gsize started;
  gsize ended;
  const struct Loop *parent; /* the loop from whose body this one was called */
  struct Loop *next;
} Loop;

static struct {
  pthread_mutex_t lock; /* guards the pool and every loop's counts */
  pthread_cond_t changed;
  Loop *loops; /* oldest first, so that idle threads take the largest pieces of work */
  guint budget;
  guint workers;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

static _Thread_local const Loop *current_loop;

static guint
resolve_budget(void)
{
  if (pool.budget == 0)
    pool.budget = MIN(tf_platform_count_processors(), TF_MAX_THREADS);
  return pool.budget;
}

void
tf_parallel_set_threads(guint threads)
{
  pthread_mutex_lock(&pool.lock);
  pool.budget = MIN(threads, TF_MAX_THREADS);
  resolve_budget();
  pthread_cond_broadcast(&pool.changed);
  pthread_mutex_unlock(&pool.lock);
}

guint
tf_parallel_get_threads(void)
{
  pthread_mutex_lock(&pool.lock);
  guint budget = resolve_budget();
  pthread_mutex_unlock(&pool.lock);
  return budget;
}

static gboolean
is_within(const Loop *loop, const Loop *outer)
{
  while (loop && loop != outer)
    loop = loop->parent;
  return loop == outer;
}

/* Runs one call of `outer` or of a loop inside it, or else waits until the pool changes. An `outer`
 * of NULL stands for any loop. The lock is held on entry and on return. */
static void
work_or_wait(const Loop *outer)
{
  Loop *loop = pool.loops;

  while (loop && (loop->started == loop->count || !is_within(loop, outer)))
    loop = loop->next;
  if (!loop) {
    pthread_cond_wait(&pool.changed, &pool.lock);
    return;
  }

  const Loop *interrupted = current_loop;
  gsize index = loop->started++;

  pthread_mutex_unlock(&pool.lock);
  current_loop = loop;
  loop->func(index, loop->data);
  current_loop = interrupted;
  pthread_mutex_lock(&pool.lock);
  if (++loop->ended == loop->count && loop != outer)
    pthread_cond_broadcast(&pool.changed);
}

static void *
run_worker(void *data)
{
  pthread_mutex_lock(&pool.lock);
  while (pool.workers < pool.budget)
    work_or_wait(NULL);
  pool.workers--;
  pthread_mutex_unlock(&pool.lock);
  return NULL;
}

/* The caller counts as one thread. If the system grants no others, the caller runs every call. */
static void
start_workers(void)
{
  pthread_t thread;

  while (pool.workers + 1 < resolve_budget() &&
         pthread_create(&thread, NULL, run_worker, NULL) == 0) {
    pthread_detach(thread);
    pool.workers++;
  }
}

static Loop **
find_place(const Loop *loop)
{
  Loop **place = &pool.loops;

  while (*place != loop)
    place = &(*place)->next;
  return place;
}

void
tf_parallel_for(gsize count, TfIndexFunc func, gpointer data)
{
  Loop loop = {.func = func, .data = data, .count = count, .parent = current_loop};

  if (count <= 1) {
    if (count == 1)
      func(0, data);
    return;
  }

  pthread_mutex_lock(&pool.lock);
  start_workers();
  *find_place(NULL) = &loop;
  pthread_cond_broadcast(&pool.changed);
  /* Helping only within this loop, the caller is never held up by unrelated work. */
  while (loop.ended < count)
    work_or_wait(&loop);
  *find_place(&loop) = loop.next;
  pthread_mutex_unlock(&pool.lock);
}

typedef struct {
  TfFallibleIndexFunc func;
  gpointer data;
  pthread_mutex_t lock;
  gsize failed; /* the lowest index that has failed, or G_MAXSIZE */
  GError *error;
} Attempt;

static void
attempt_one(gsize index, gpointer data)
{
  Attempt *attempt = data;
  g_autoptr(GError) error = NULL;

  pthread_mutex_lock(&attempt->lock);
  gboolean is_wanted = index < attempt->failed;
  pthread_mutex_unlock(&attempt->lock);
  if (!is_wanted || attempt->func(index, attempt->data, &error))
    return;

  pthread_mutex_lock(&attempt->lock);
  if (index < attempt->failed) {
    attempt->failed = index;
    g_clear_error(&attempt->error);
    attempt->error = g_steal_pointer(&error);
  }
  pthread_mutex_unlock(&attempt->lock);
}

gboolean
tf_parallel_try(gsize count, TfFallibleIndexFunc func, gpointer data, GError **error)
{
  Attempt attempt = {func, data, PTHREAD_MUTEX_INITIALIZER, G_MAXSIZE, NULL};

  tf_parallel_for(count, attempt_one, &attempt);
  pthread_mutex_destroy(&attempt.lock);
  if (attempt.error)
    g_propagate_error(error, attempt.error);
  return attempt.failed == G_MAXSIZE;
}
