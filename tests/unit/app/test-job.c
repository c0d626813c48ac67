#include "app/core/job.h"
#include "base/error.h"
#include "base/parallel.h"
#include "support/loop.h"
#include "support/scratch.h"

#define N_POSTS 2000
#define N_QUEUED 20

/* This records what the owner of a job has seen. */
static struct {
  guint done;
  guint delivered;
  guint delivered_by_done;
  guint freed_inputs;
  guint freed_results;
  GError *error;
  char *result;
} seen;

static GObject *
new_owner(void)
{
  g_clear_error(&seen.error);
  g_free(seen.result);
  memset(&seen, 0, sizeof seen);
  return g_object_new(G_TYPE_OBJECT, NULL);
}

static void
on_done(gpointer owner, gpointer result, const GError *error)
{
  g_assert_true(g_main_context_is_owner(NULL));
  seen.done++;
  seen.delivered_by_done = seen.delivered;
  seen.error = error ? g_error_copy(error) : NULL;
  seen.result = g_strdup(result);
}

static void
free_input(gpointer input)
{
  seen.freed_inputs++;
}

static void
free_result(gpointer result)
{
  seen.freed_results++;
  g_free(result);
}

static TfJob *
start(TfJobFunc func, GObject *owner)
{
  return tf_job_start(&(TfJobKind){func, free_input, free_result, on_done}, &seen, owner);
}

static void
deliver_in_order(gpointer owner, gpointer item)
{
  g_assert_cmpuint(GPOINTER_TO_UINT(item), ==, seen.delivered++);
}

static gpointer
post_many(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  for (guint i = 0; i < N_POSTS; i++) {
    tf_job_post(job, deliver_in_order, GUINT_TO_POINTER(i), NULL);
    tf_progress_report(progress, i == 0 ? "Posting" : NULL, (i + 1.0) / N_POSTS);
  }
  return g_strdup("answer");
}

static void
test_delivers_before_done(void)
{
  g_autoptr(GObject) owner = new_owner();
  g_autoptr(TfJob) job = start(post_many, owner);
  guint reports = 0;
  g_signal_connect_swapped(job, "progress", G_CALLBACK(tf_test_count), &reports);
  TF_TEST_WAIT_FOR(seen.done);

  g_assert_cmpstr(seen.result, ==, "answer");
  g_assert_cmpuint(seen.delivered_by_done, ==, N_POSTS);
  g_assert_cmpstr(tf_job_get_stage(job), ==, "Posting");
  g_assert_cmpfloat(tf_job_get_fraction(job), ==, 1);
  g_assert_cmpuint(reports, >, 0);
  g_assert_cmpuint(reports, <, N_POSTS / 2);
  g_assert_cmpuint(seen.freed_inputs, ==, 1);
  g_assert_cmpuint(seen.freed_results, ==, 1);
}

static void
deliver_any(gpointer owner, gpointer item)
{
  seen.delivered++;
}

static void
post_one(gsize index, gpointer job)
{
  tf_job_post(job, deliver_any, g_strdup("item"), g_free);
}

static gpointer
post_in_parallel(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  tf_parallel_for(N_POSTS, post_one, job);
  tf_fail(error, TF_ERROR_STUDY, "no");
  return NULL;
}

static void
test_fails_after_parallel_posts(void)
{
  g_autoptr(GObject) owner = new_owner();
  g_object_unref(start(post_in_parallel, owner));
  TF_TEST_WAIT_FOR(seen.done);
  g_assert_error(seen.error, TF_ERROR, TF_ERROR_STUDY);
  g_assert_null(seen.result);
  g_assert_cmpuint(seen.delivered_by_done, ==, N_POSTS);
}

static gpointer
work_until_stopped(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  while (tf_progress_check(progress, error))
    g_usleep(G_TIME_SPAN_MILLISECOND);
  post_one(0, job);
  return NULL;
}

static void
test_stop(void)
{
  g_autoptr(GObject) owner = new_owner();
  g_autoptr(TfJob) job = start(work_until_stopped, owner);
  tf_job_stop(job);
  TF_TEST_WAIT_FOR(seen.done);
  g_assert_error(seen.error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_abandon(void)
{
  g_autoptr(GObject) owner = new_owner();
  TfJob *endless = start(work_until_stopped, owner);
  TfJob *successful = start(post_many, owner);
  tf_job_abandon(&endless);
  tf_job_abandon(&successful);
  g_assert_null(endless);
  TF_TEST_WAIT_FOR(seen.freed_inputs == 2);
  g_assert_cmpuint(seen.done + seen.delivered, ==, 0);
  g_assert_cmpuint(seen.freed_results, ==, 1);
}

static void
test_owner_goes_away(void)
{
  GObject *owner = new_owner();
  g_object_unref(start(work_until_stopped, owner));
  g_object_unref(owner);
  TF_TEST_WAIT_FOR(seen.freed_inputs);
  g_assert_cmpuint(seen.done + seen.delivered, ==, 0);
}

static guint next_in_queue;

static gpointer
take_turn(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  g_usleep((gulong)g_random_int_range(0, 2000));
  g_assert_true(tf_progress_check(progress, error));
  g_assert_cmpuint(GPOINTER_TO_UINT(input), ==, next_in_queue++);
  return NULL;
}

static void
test_finish_all(void)
{
  g_autoptr(GObject) owner = new_owner();
  GObject *writer = g_object_new(G_TYPE_OBJECT, NULL);
  g_autoptr(TfJob) last = NULL;
  for (guint i = 0; i < N_QUEUED; i++)
    tf_job_enqueue(&last, &(TfJobKind){.func = take_turn}, GUINT_TO_POINTER(i), writer);
  g_object_unref(writer);
  g_object_unref(start(work_until_stopped, owner));

  g_assert_true(tf_job_finish_all(120));
  g_assert_cmpuint(next_in_queue, ==, N_QUEUED);
  g_assert_error(seen.error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
note_thread(gpointer data)
{
  *(GThread **)data = g_thread_self();
}

static void
test_discard(void)
{
  GThread *thread = NULL;
  tf_job_free_in_background(&thread, note_thread);
  tf_job_free_in_background(NULL, note_thread);
  g_assert_true(tf_job_finish_all(120));
  g_assert_true(thread && thread != g_thread_self());
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/job/delivers-before-done", test_delivers_before_done);
  g_test_add_func("/job/fails-after-parallel-posts", test_fails_after_parallel_posts);
  g_test_add_func("/job/stop", test_stop);
  g_test_add_func("/job/abandon", test_abandon);
  g_test_add_func("/job/owner-goes-away", test_owner_goes_away);
  g_test_add_func("/job/finish-all", test_finish_all);
  g_test_add_func("/job/discard", test_discard);
  return g_test_run();
}
