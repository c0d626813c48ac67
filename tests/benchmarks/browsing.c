/* Times what the Predictions page asks of the engine, on a fitted study:
 *
 *   build/tests/benchmarks/browsing STUDY
 */

#include "predict/candidate-view.h"
#include "predict/evidence.h"
#include "runs/run.h"
#include "study/document/study-file.h"

#define EXPLAINED_PAIRS 20

static void
time_query(TfResults *results, const char *name, TfCandidateFilter query)
{
  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(TfCandidateView) view =
      tf_candidate_view_new(results, results->study, &query, NULL, NULL);

  g_print("%-28s %8.0f ms %9zu pairs\n", name, 1000 * g_timer_elapsed(timer, NULL), view->count);
}

static void
time_evidence(TfResults *results)
{
  const TfCandidates *kept = results->candidates;
  double longest = 0;

  for (gsize i = 0; i < EXPLAINED_PAIRS; i++) {
    const TfCandidate *item = &kept->items[i * kept->count / EXPLAINED_PAIRS];
    g_autoptr(GTimer) timer = g_timer_new();

    tf_evidence_unref(tf_evidence_new(results, item->row, item->column));
    longest = MAX(longest, g_timer_elapsed(timer, NULL));
  }
  g_print("%-28s %8.0f ms\n", "evidence, the slowest", 1000 * longest);
}

static void
time_browsing(TfResults *results)
{
  static const char *const sorts[TF_N_CANDIDATE_COLUMNS] = {
      "sort by score",       "sort by row ID",   "sort by row name", "sort by column ID",
      "sort by column name", "sort by hit rate", "sort by votes",    "sort by percentile",
      "sort by status",      "sort by star"};

  for (TfCandidateColumn field = 0; field < TF_N_CANDIDATE_COLUMNS; field++)
    time_query(results, sorts[field],
               (TfCandidateFilter){TF_NONE, TF_NONE, .show = TF_SHOW_ALL, .sort = field,
                                   .ascending = TRUE});
  time_query(results, "search", (TfCandidateFilter){TF_NONE, TF_NONE, .search = "1 2"});
  time_query(results, "a whole column, at first", (TfCandidateFilter){.row = TF_NONE, .column = 0});
  time_query(results, "a whole column, later", (TfCandidateFilter){.row = TF_NONE, .column = 0});
  time_query(results, "a whole row", (TfCandidateFilter){.row = 0, .column = TF_NONE});
  time_evidence(results);
}

int
main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study = argc == 2 ? tf_study_load(argv[1], &error) : NULL;
  g_autoptr(TfLoadedStudy) loaded = study ? tf_loaded_study_new(study, NULL, NULL, &error) : NULL;
  g_autoptr(TfRun) run = loaded ? tf_run_new(loaded, NULL, NULL, NULL, &error) : NULL;

  if (!run) {
    g_printerr("%s\n", error ? error->message : "Usage: browsing STUDY");
    return 2;
  }
  g_print("%-28s %8.0f ms\n", "rank the candidates", 1000 * run->predict_seconds);

  g_autoptr(TfResults) results = tf_results_new(study, run->candidates, run->model, NULL);
  time_browsing(results);
  return 0;
}
