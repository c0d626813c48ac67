#include "cli/output/score-files.h"

#include "io/writers/npy.h"
#include "io/writers/write-matrix.h"

typedef struct {
  const TfProblem *problem;
  TfAtomicFile *output;
} Array;

/* An object and itself are no pair, so their cell gets a number that is never picked: the lowest of
 * its row and at most 0, or among measurements, where low ones are picked too, the row's mean. */
static void
blank_diagonal(const TfProblem *problem, guint row, float *scores, guint count)
{
  float lowest = 0;
  double sum = 0;

  scores[row] = 0;
  for (guint column = 0; column < count; column++) {
    lowest = MIN(lowest, scores[column]);
    sum += scores[column];
  }
  scores[row] =
      problem->question == TF_QUESTION_MEASUREMENTS ? (float)(sum / MAX(count - 1, 1)) : lowest;
}

static void
write_rows(guint first, guint count, float *scores, gpointer data)
{
  const Array *array = data;
  guint columns = tf_problem_get_target(array->problem)->values->columns;

  for (guint i = 0; i < count && tf_problem_has_loop_target(array->problem); i++)
    blank_diagonal(array->problem, first + i, scores + (gsize)i * columns, columns);
  tf_atomic_file_write(array->output, scores, (gsize)count * columns * sizeof *scores);
}

TfRun *
tf_run_new_writing_scores(const TfLoadedStudy *loaded, const char *folder,
                          const TfProgress *progress, GError **error)
{
  const TfSparse *target = tf_problem_get_target(loaded->problem)->values;
  g_autofree char *path = g_build_filename(folder, "scores.npy", NULL);
  g_autofree char *rows = g_build_filename(folder, "rows.txt", NULL);
  g_autofree char *columns = g_build_filename(folder, "columns.txt", NULL);
  g_autoptr(TfAtomicFile) output = tf_npy_open(path, target->rows, target->columns, error);
  TfScoreSink sink = {write_rows, &(Array){loaded->problem, output}};
  g_autoptr(TfRun) run =
      output ? tf_run_new_with_sink(loaded, NULL, NULL, &sink, progress, error) : NULL;

  if (!run || !tf_atomic_file_commit(output, error) ||
      !tf_id_list_write(rows, run->candidates->row_type.ids, error) ||
      !tf_id_list_write(columns, run->candidates->column_type.ids, error))
    return NULL;
  return g_steal_pointer(&run);
}
