#include "base/error.h"
#include "base/parallel.h"
#include "support/scratch.h"

#define WIDTH 7
#define PATIENCE (60 * G_TIME_SPAN_SECOND)

static const guint budgets[] = {1, 2, 5};

static void
count_visit(gsize index, gpointer data)
{
  ((guint *)data)[index]++;
}

static void
visit_row(gsize index, gpointer data)
{
  tf_parallel_for(WIDTH, count_visit, (guint *)data + index * WIDTH);
}

static void
visit_plane(gsize index, gpointer data)
{
  tf_parallel_for(WIDTH, visit_row, (guint *)data + index * WIDTH * WIDTH);
}

static gpointer
visit_cubes(gpointer data)
{
  for (guint planes = 0; planes <= WIDTH; planes++) {
    guint visits[WIDTH * WIDTH * WIDTH] = {0};

    tf_parallel_for(planes, visit_plane, visits);
    for (guint i = 0; i < G_N_ELEMENTS(visits); i++)
      g_assert_cmpuint(visits[i], ==, i < planes * WIDTH * WIDTH);
  }
  return NULL;
}

static void
test_nested_loops_from_two_threads(void)
{
  for (gsize b = 0; b < G_N_ELEMENTS(budgets); b++) {
    GThread *other = g_thread_new("other", visit_cubes, NULL);

    tf_parallel_set_threads(budgets[b]);
    visit_cubes(NULL);
    g_thread_join(other);
  }
}

static void
test_budget(void)
{
  tf_parallel_set_threads(3);
  g_assert_cmpuint(tf_parallel_get_threads(), ==, 3);
  tf_parallel_set_threads(G_MAXUINT);
  g_assert_cmpuint(tf_parallel_get_threads(), ==, TF_MAX_THREADS);
  tf_parallel_set_threads(0);
  g_assert_cmpuint(tf_parallel_get_threads(), ==, MIN(g_get_num_processors(), TF_MAX_THREADS));
}

/* Ends only if three calls run at once. */
static void
meet(gsize index, gpointer data)
{
  gint64 deadline = g_get_monotonic_time() + PATIENCE;

  g_atomic_int_inc((int *)data);
  while (g_atomic_int_get((int *)data) < 3) {
    g_assert_cmpint(g_get_monotonic_time(), <, deadline);
    g_usleep(100);
  }
}

static void
meet_inside(gsize index, gpointer data)
{
  if (index == 1)
    tf_parallel_for(3, meet, data);
}

static void
test_idle_threads_join_an_inner_loop(void)
{
  int arrived = 0;

  tf_parallel_set_threads(3);
  tf_parallel_for(2, meet_inside, &arrived);
  g_assert_cmpint(arrived, ==, 3);
}

static void
require_thread(gsize index, gpointer data)
{
  g_assert_true(g_thread_self() == data);
  g_usleep(100);
}

static void
test_one_thread_means_the_caller(void)
{
  tf_parallel_set_threads(4);
  visit_cubes(NULL);
  tf_parallel_set_threads(1);
  tf_parallel_for(50, require_thread, g_thread_self());
}

static gboolean
fail_from_ten(gsize index, gpointer data, GError **error)
{
  g_atomic_int_inc((int *)data);
  if (index == 10)
    g_usleep(2000); /* so that later ones fail first */
  return index < 10 || tf_fail(error, TF_ERROR_FORMAT, "%u", (guint)index);
}

static void
test_lowest_failure_is_reported(void)
{
  for (gsize b = 0; b < G_N_ELEMENTS(budgets); b++) {
    g_autoptr(GError) error = NULL;
    int calls = 0;

    tf_parallel_set_threads(budgets[b]);
    g_assert_false(tf_parallel_try(1000, fail_from_ten, &calls, &error));
    g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
    g_assert_cmpstr(error->message, ==, "10");
    g_assert_cmpint(calls, <=, 10 + budgets[b]);
    g_assert_false(tf_parallel_try(11, fail_from_ten, &calls, NULL));
    g_assert_true(tf_parallel_try(10, fail_from_ten, &calls, NULL));
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/parallel/nested-loops-from-two-threads", test_nested_loops_from_two_threads);
  g_test_add_func("/parallel/budget", test_budget);
  g_test_add_func("/parallel/idle-threads-join-an-inner-loop",
                  test_idle_threads_join_an_inner_loop);
  g_test_add_func("/parallel/one-thread-means-the-caller", test_one_thread_means_the_caller);
  g_test_add_func("/parallel/lowest-failure-is-reported", test_lowest_failure_is_reported);
  return g_test_run();
}
