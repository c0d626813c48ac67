/* Shows that the ThreadSanitizer build tells a race from code that GLib's locks protect. */

#include <glib.h>

enum {
  THREADS = 2
};

static GMutex lock;
static GCond changed;
static int counter;
static int arrived; /* atomic and relaxed, so it orders nothing */

static void
wait_for_the_others(void)
{
  __atomic_fetch_add(&arrived, 1, __ATOMIC_RELAXED);
  while (__atomic_load_n(&arrived, __ATOMIC_RELAXED) < THREADS)
    g_thread_yield();
}

static gpointer
count_under_own_lock(gpointer data)
{
  GMutex own = {0};
  wait_for_the_others();
  g_mutex_lock(&own);
  counter++;
  g_mutex_unlock(&own);
  return NULL;
}

static gpointer
count_under_shared_lock(gpointer data)
{
  wait_for_the_others();
  g_mutex_lock(&lock);
  counter++;
  g_cond_broadcast(&changed);
  while (counter < THREADS)
    g_cond_wait(&changed, &lock);
  g_mutex_unlock(&lock);
  return NULL;
}

static gpointer
count_once(gpointer data)
{
  static gsize done;
  wait_for_the_others();
  if (g_once_init_enter(&done)) {
    counter = THREADS;
    g_once_init_leave(&done, TRUE);
  }
  g_assert_cmpint(counter, ==, THREADS);
  return NULL;
}

static void
run_threads(GThreadFunc func)
{
  GThread *threads[THREADS];
  counter = arrived = 0;
  for (int i = 0; i < THREADS; i++)
    threads[i] = g_thread_new("counter", func, NULL);
  for (int i = 0; i < THREADS; i++)
    g_thread_join(threads[i]);
}

static void
test_planted_race_is_reported(void)
{
  if (g_test_subprocess()) {
    run_threads(count_under_own_lock);
    return;
  }
  /* This report is wanted, so it must not land among the real ones. */
  g_autofree char *options = g_strconcat(g_getenv("TSAN_OPTIONS") ?: "", ":log_path=stderr", NULL);
  g_setenv("TSAN_OPTIONS", options, TRUE);
  g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed();
  g_test_trap_assert_stderr("*data race*count_under_own_lock*");
}

static void
test_ordered_code_is_not(void)
{
  run_threads(count_under_shared_lock);
  g_assert_cmpint(counter, ==, THREADS);
  run_threads(count_once);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/races/planted-race-is-reported", test_planted_race_is_reported);
  g_test_add_func("/races/ordered-code-is-not", test_ordered_code_is_not);
  return g_test_run();
}
