#include "predict/export/export-matrix.h"

#include "base/parallel.h"
#include "fit/score.h"
#include "matrix/reshape.h"
#include "predict/export/export-table.h"

static void
write_name(TfWriter *writer, const TfProblemType *type, guint object, gboolean by_label)
{
  tf_writer_text(writer, by_label ? tf_problem_type_get_label(type, object)
                                  : tf_ids_get(type->ids, object));
}

static void
write_cells(TfWriter *writer, const TfCandidates *candidates, guint row, const float *scores)
{
  guint itself = tf_candidates_have_one_type(candidates) ? row : TF_NONE;

  for (guint column = 0; column < tf_ids_count(candidates->column_type.ids); column++) {
    double measured = tf_target_context_get_measured(candidates->context, row, column);

    if (isnan(measured))
      tf_writer_number(writer, column == itself ? NAN : scores[column], TF_SCORE_DIGITS);
    else
      tf_writer_number(writer, measured, DBL_DIG);
  }
  tf_writer_end_row(writer);
}

gboolean
tf_export_matrix(TfWriter *writer, const TfResults *results, gboolean by_label,
                 const TfProgress *progress, GError **error)
{
  g_return_val_if_fail(results->model, FALSE);

  const TfCandidates *candidates = results->candidates;
  gsize columns = tf_ids_count(candidates->column_type.ids);
  g_autoptr(GArray) rows = tf_list_range(tf_ids_count(candidates->row_type.ids));
  guint step = MIN(TF_SCORE_BLOCK * tf_parallel_get_threads(), rows->len);
  g_autofree float *scores = g_new(float, step *columns);

  tf_writer_text(writer, candidates->row_type.name);
  for (guint column = 0; column < columns; column++)
    write_name(writer, &candidates->column_type, column, by_label);
  tf_writer_end_row(writer);
  for (guint row = 0; row < rows->len; row++) {
    if (row % step == 0)
      tf_model_score_many_rows(results->model, &g_array_index(rows, guint, row),
                               MIN(step, rows->len - row), scores);
    tf_progress_report(progress, NULL, (double)row / rows->len);
    if (!tf_progress_check(progress, error))
      return FALSE;
    write_name(writer, &candidates->row_type, row, by_label);
    write_cells(writer, candidates, row, scores + row % step * columns);
  }
  return TRUE;
}
