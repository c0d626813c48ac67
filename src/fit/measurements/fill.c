#include "fit/measurements/completion.h"

#include "base/parallel.h"
#include "fit/measurements/mean-model.h"

typedef struct {
  const TfScorer *completion;
  const TfMeanModel *means;
  const TfSparse *measured;
  TfSparse *filled;
} Filling;

static void
fill_block(gsize index, gpointer data)
{
  const Filling *filling = data;
  const TfSparse *measured = filling->measured;
  guint first = (guint)index * TF_SCORE_BLOCK, width = measured->columns;
  guint count = MIN(TF_SCORE_BLOCK, measured->rows - first);
  g_autofree float *scores = g_new0(float, (gsize)count *width + 1);
  guint rows[TF_SCORE_BLOCK];

  for (guint i = 0; i < count; i++)
    rows[i] = first + i;
  if (filling->completion)
    filling->completion->score(filling->completion, (TfBlock){rows, count, 0, width, NULL}, scores);
  for (guint i = 0; i < count; i++) {
    gsize start = (gsize)rows[i] * width;
    double *values = filling->filled->values + start;

    for (guint c = 0; c < width; c++) {
      double value = filling->means ? tf_mean_model_predict(filling->means, rows[i], c)
                                    : scores[(gsize)i * width + c];

      filling->filled->indices[start + c] = c;
      values[c] = value != 0 ? value : TF_MEASURED_ZERO;
    }
    for (gsize e = measured->starts[rows[i]]; e < measured->starts[rows[i] + 1]; e++)
      values[measured->indices[e]] = measured->values[e];
    filling->filled->starts[rows[i] + 1] = start + width;
  }
}

TfSparse *
tf_completion_fill(const TfScorer *completion, const TfScaledProblem *scaled_problem)
{
  const TfSparse *measured = scaled_problem->target->values;
  g_autoptr(TfMeanModel) means =
      completion ? NULL
                 : tf_mean_model_new(measured,
                                     tf_problem_get_target(scaled_problem->problem)->is_symmetric);
  TfSparse *filled =
      tf_sparse_new(measured->rows, measured->columns, (gsize)measured->rows * measured->columns);

  tf_parallel_for((measured->rows + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, fill_block,
                  &(Filling){completion, means, measured, filled});
  return filled;
}
