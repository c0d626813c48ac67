/* Times the stages of a run, and prints one "name value" a line, for scaling.py:
 *
 *   build/tests/benchmarks/stages STUDY load|fit|rank|check|open|sweep THREADS
 *
 * "open" stores the run and reads it again, until the best candidate has its evidence. "sweep" is
 * the default rank sweep, and "first-point" the time until its first fit is measured.
 *
 * It ends after the stage that is named. 0 threads stands for one per processor. */

#include "base/parallel.h"
#include "evaluate/memory-check.h"
#include "predict/evidence.h"
#include "runs/store/run-store.h"
#include "study/document/study-file.h"
#include "tuning/comparison.h"

#include <glib/gstdio.h>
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

/* Returns the evidence for the best candidate of the newest stored run, whose files it reads too.
 */
static TfEvidence *
open_run(TfRunStore *store, const TfProgress *progress, GError **error)
{
  g_autoptr(TfRun) stored = tf_run_store_load_newest(store, error);
  g_autoptr(TfRun) run =
      stored ? tf_run_store_load_model(store, stored, NULL, progress, error) : NULL;
  g_autoptr(TfResults) results = run ? tf_run_make_results(run) : NULL;

  return run ? tf_evidence_new(results, run->candidates->items->row, run->candidates->items->column)
             : NULL;
}

/* Takes ownership of `run`, so that opening it again has the memory to itself. */
static gboolean
time_opening(TfRun *run, const char *last_stage, const TfProgress *progress, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp("trifuse-stages-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "study.trifuse", NULL);
  g_autofree char *runs = g_strconcat(path, "-runs", NULL);
  g_autofree char *id = g_strdup(run->id);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, G_MAXINT64);
  gboolean is_saved = tf_run_store_save(store, run, NULL, NULL, error);

  tf_run_unref(run);
  longest_deafness = 0;

  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(TfEvidence) evidence = is_saved ? open_run(store, progress, error) : NULL;
  gboolean goes_on = report("open", evidence, timer, last_stage);
  tf_run_store_delete(store, id, NULL);
  g_rmdir(runs);
  g_rmdir(folder);
  return goes_on;
}

typedef struct {
  GTimer *timer;
  gboolean has_point;
} Sweep;

static void
note_point(TfComparison *comparison, gpointer data)
{
  Sweep *sweep = data;

  for (guint t = 0; t < comparison->trials->len && !sweep->has_point; t++)
    if (tf_comparison_get_trial(comparison, t)->done > 0) {
      sweep->has_point = TRUE;
      g_print("first-point %.2f\n", g_timer_elapsed(sweep->timer, NULL));
    }
}

static void
time_sweep(TfProblem *problem, const TfProgress *progress, GError **error)
{
  g_autoptr(GTimer) timer = g_timer_new();
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_RANK_SWEEP);
  g_autoptr(TfComparison) sweep =
      tf_comparison_run(problem, &request, note_point, &(Sweep){timer, FALSE}, progress, error);

  report("sweep", sweep, timer, NULL);
}

/* A run measures its steps even if nobody watches. */
static void
ignore_step(const TfStep *step, gpointer data)
{
}

/* Returns the checked run, or NULL if it failed or the last stage has ended. */
static TfRun *
time_run(const TfLoadedStudy *loaded, GTimer *timer, const char *last_stage,
         const TfProgress *progress, GError **error)
{
  g_autoptr(TfRun) run = g_atomic_rc_box_new0(TfRun);

  *run = (TfRun){g_strdup("20000101-000000-000000-0000"), .study = tf_study_ref(loaded->study),
                 .modules = tf_module_cache_new()};
  run->model = tf_model_fit(loaded->problem, ignore_step, NULL, progress, error);
  if (run->model)
    report_iteration(run->model->members[0].steps);
  if (!report("fit", run->model, timer, last_stage))
    return NULL;
  run->metadata = tf_run_metadata_new(run->model);
  run->candidates = tf_candidates_new(run->model, progress, error);
  if (!report("rank", run->candidates, timer, last_stage))
    return NULL;
  run->quality = tf_quality_new_calibrated(run->model, 0, progress, error);
  return report("check", run->quality, timer, last_stage) ? g_steal_pointer(&run) : NULL;
}

static void
time_stages(const char *path, const char *last_stage, const TfProgress *progress, GError **error)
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

  TfRun *run = time_run(loaded, timer, last_stage, progress, error);
  if (run && time_opening(run, last_stage, progress, error))
    time_sweep(problem, progress, error);
}

int
main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  if (argc == 4) {
    tf_parallel_set_threads((guint)g_ascii_strtoull(argv[3], NULL, 10));
    time_stages(argv[1], argv[2], &progress, &error);
  }
  if (error || argc != 4) {
    g_printerr("%s\n", error ? error->message
                             : "Usage: stages STUDY load|fit|rank|check|open|sweep THREADS");
    return 2;
  }
  return 0;
}
