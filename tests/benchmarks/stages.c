/* Times the stages of a run, and prints one "name value" a line, for scaling.py:
 *
 *   build/tests/benchmarks/stages STUDY load|fit|rank|check THREADS
 *
 * It ends after the stage that is named. 0 threads stands for one per processor. */

#include "base/parallel.h"
#include "evaluate/memory-check.h"
#include "evaluate/quality.h"
#include "predict/candidates.h"
#include "study/document/study-file.h"
#include "study/loaded-study.h"

#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define MEGABYTE (1024.0 * 1024)

static GMutex lock;
static double longest_deafness;

/* The linker sends every call of tf_progress_check() here. The processor time that a thread spends
 * between two of them is how long it may go on after Stop. */
gboolean real_progress_check(const TfProgress *progress,
                             GError **error) __asm__("__real_tf_progress_check");
gboolean timed_progress_check(const TfProgress *progress,
                              GError **error) __asm__("__wrap_tf_progress_check");

gboolean
timed_progress_check(const TfProgress *progress, GError **error)
{
  static _Thread_local double last;
  struct timespec time;

  if (!progress || !progress->cancellable)
    return TRUE;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  double now = (double)time.tv_sec + (double)time.tv_nsec / 1e9;
  g_mutex_lock(&lock);
  longest_deafness = MAX(longest_deafness, now - last);
  g_mutex_unlock(&lock);
  last = now;
  return real_progress_check(progress, error);
}

static double
measure_peak(void)
{
  struct rusage usage;

  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss * 1024 / MEGABYTE;
}

static double
measure_resident(void)
{
  g_autofree char *pages = NULL;

  if (!g_file_get_contents("/proc/self/statm", &pages, NULL, NULL))
    return measure_peak();
  return g_ascii_strtod(strchr(pages, ' '), NULL) * getpagesize() / MEGABYTE;
}

/* Returns whether to go on. */
static gboolean
report(const char *stage, gconstpointer result, GTimer *timer, const char *last_stage)
{
  if (result)
    g_print("%s %.2f\n%s-peak %.0f\n%s-stop %.2f\n", stage, g_timer_elapsed(timer, NULL), stage,
            measure_peak(), stage, longest_deafness);
  longest_deafness = 0;
  g_timer_start(timer);
  return result && g_strcmp0(stage, last_stage) != 0;
}

static int
compare_doubles(gconstpointer a, gconstpointer b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void
report_iteration(const GArray *steps)
{
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 1; i < steps->len; i++) {
    double time =
        g_array_index(steps, TfStep, i).seconds - g_array_index(steps, TfStep, i - 1).seconds;

    g_array_append_val(times, time);
  }
  g_array_sort(times, compare_doubles);
  if (times->len > 0)
    g_print("iteration %.4f\n", g_array_index(times, double, times->len / 2));
}

static void
run(const char *path, const char *last_stage, const TfProgress *progress, GError **error)
{
  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(TfStudy) study = tf_study_load(path, error);
  g_autoptr(TfLoadedStudy) loaded =
      study ? tf_loaded_study_new(study, NULL, progress, error) : NULL;
  g_autoptr(TfProblem) problem = loaded ? tf_loaded_study_require_problem(loaded, error) : NULL;
  if (!report("load", problem, timer, last_stage))
    return;

  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  g_print("estimate %.0f\n",
          measure_resident() + (double)tf_run_estimate_memory(problem, plan) / MEGABYTE);
  g_autoptr(TfModel) model = tf_model_fit(problem, NULL, NULL, progress, error);
  if (model)
    report_iteration(model->members[0].steps);
  if (!report("fit", model, timer, last_stage))
    return;

  g_autoptr(TfCandidates) candidates = tf_candidates_new(model, progress, error);
  if (!report("rank", candidates, timer, last_stage))
    return;

  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, 0, progress, error);
  report("check", quality, timer, last_stage);
}

int
main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  if (argc == 4) {
    tf_parallel_set_threads((guint)g_ascii_strtoull(argv[3], NULL, 10));
    run(argv[1], argv[2], &progress, &error);
  }
  if (error || argc != 4) {
    g_printerr("%s\n", error ? error->message : "Usage: stages STUDY load|fit|rank|check THREADS");
    return 2;
  }
  return 0;
}
