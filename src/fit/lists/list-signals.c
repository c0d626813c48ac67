#include "fit/lists/list-signals-private.h"

#include "base/parallel.h"
#include "matrix/conjugate-gradients.h"
#include "matrix/product.h"

#define PENALTY 3
#define TOLERANCE 0.04

/* Deals the members into folds, and returns the centred labels of each fold. */
static TfDense *
deal_members(TfListSignals *signals, const TfSparse *known, guint column)
{
  TfDense *labels = tf_dense_new(known->rows, TF_LIST_FOLDS, TF_SINGLE);

  for (guint row = 0; row < known->rows; row++) {
    double value = tf_sparse_get(known, row, column);
    guint fold = value > 0 ? signals->n_members++ % TF_LIST_FOLDS : TF_LIST_NO_FOLD;

    signals->folds[row] = (guint8)fold;
    if (fold != TF_LIST_NO_FOLD) {
      signals->sizes[fold]++;
      tf_dense_set(labels, row, fold, value);
    }
  }
  g_free(tf_dense_centre_columns(labels));
  return labels;
}

typedef struct {
  TfListSignals *signals;
  const TfDense *labels;
  const TfProgress *progress;
} Regressions;

static gboolean
regress(gsize index, gpointer data, GError **error)
{
  const Regressions *all = data;
  const TfListSource *source = &all->signals->sources[index];
  TfDense **coefficients = all->signals->coefficients + index * TF_N_LIST_KINDS;
  TfDense **terms = all->signals->terms + index * TF_N_LIST_KINDS;
  guint width = source->values->columns;

  coefficients[TF_LIST_RIDGE] = tf_conjugate_gradients_regress(
      source->with_intercept, all->labels, PENALTY, TOLERANCE, all->progress, error);
  if (!coefficients[TF_LIST_RIDGE])
    return FALSE;
  coefficients[TF_LIST_COSINE] = tf_dense_new(width, TF_LIST_FOLDS, TF_SINGLE);
  tf_multiply_sparse(1, source->transposed, all->labels, 0, coefficients[TF_LIST_COSINE]);
  /* Without the intercept, a source adds nothing for an object that it does not describe. */
  for (TfListKind kind = 0; kind < TF_N_LIST_KINDS; kind++) {
    TfDense slopes = tf_dense_view_rows(coefficients[kind], 0, width);

    terms[kind] = tf_dense_new(source->values->rows, TF_LIST_FOLDS, TF_SINGLE);
    tf_multiply_sparse(1, source->values, &slopes, 0, terms[kind]);
  }
  return TRUE;
}

TfListSignals *
tf_list_signals_new(TfListSources *sources, guint column, const TfProgress *progress,
                    GError **error)
{
  const TfSparse *known = sources->scaled_problem->target->values;
  guint n_sources = sources->count;
  g_autoptr(TfListSignals) signals = g_new(TfListSignals, 1);

  tf_list_sources_choose_list(sources, column);
  *signals =
      (TfListSignals){sources->items, n_sources, known->rows, .folds = g_new(guint8, known->rows),
                      .fame = g_new0(float, known->rows)};
  signals->coefficients = g_new0(TfDense *, tf_list_signals_count(signals));
  signals->terms = g_new0(TfDense *, tf_list_signals_count(signals));
  for (const TfListSource *source = sources->items; source < sources->items + n_sources; source++)
    for (guint row = 0; row < known->rows; row++)
      signals->fame[row] += (float)tf_list_source_measure_fame(source, source->values, row);

  g_autoptr(TfDense) labels = deal_members(signals, known, column);
  if (!tf_progress_check(progress, error) ||
      !tf_parallel_try(n_sources, regress, &(Regressions){signals, labels, progress}, error))
    return NULL;
  return g_steal_pointer(&signals);
}

void
tf_list_signals_free(TfListSignals *signals)
{
  for (guint i = 0; i < tf_list_signals_count(signals); i++) {
    g_clear_pointer(&signals->coefficients[i], tf_dense_unref);
    g_clear_pointer(&signals->terms[i], tf_dense_unref);
  }
  g_free(signals->coefficients);
  g_free(signals->terms);
  g_free(signals->folds);
  g_free(signals->fame);
  g_free(signals);
}

TfDense *
tf_list_signals_sum(const TfListSignals *signals, guint hidden)
{
  guint last = tf_list_signals_count(signals) - 1;
  guint n_members = signals->n_members - signals->sizes[hidden];
  TfDense *sums = tf_dense_new(last + 1, signals->count, TF_SINGLE);
  float factors[TF_LIST_FOLDS + 1][TF_LIST_FOLDS]; /* by an object's own fold, and by term */

  for (guint own = 0; own <= TF_LIST_FOLDS; own++) {
    guint left = n_members - (own == hidden ? 0 : signals->sizes[own]);

    for (guint fold = 0; fold < TF_LIST_FOLDS; fold++)
      factors[own][fold] =
          fold == own || fold == hidden ? 0 : (float)n_members / (float)MAX(left, 1);
  }
  for (gsize signal = 0; signal < last; signal++)
    for (gsize row = 0; row < signals->count; row++) {
      const float *terms = signals->terms[signal]->singles + row * TF_LIST_FOLDS;
      float sum = 0;

      for (guint fold = 0; fold < TF_LIST_FOLDS; fold++)
        sum += factors[signals->folds[row]][fold] * terms[fold];
      sums->singles[signal * signals->count + row] = sum;
    }
  memcpy(tf_dense_view_rows(sums, last, 1).singles, signals->fame, signals->count * sizeof(float));
  return sums;
}
