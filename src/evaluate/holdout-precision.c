#include "evaluate/holdout-precision.h"

#include "evaluate/rank-table-private.h"

TfAveragePrecision
tf_average_precision_make(double of_pairs, double of_objects)
{
  double mean = isnan(of_pairs)     ? of_objects
                : isnan(of_objects) ? of_pairs
                                    : (of_pairs + of_objects) / 2;

  return (TfAveragePrecision){{[TF_HOLDOUT_PAIRS] = of_pairs, [TF_HOLDOUT_OBJECTS] = of_objects},
                              mean};
}

/* Takes ownership of `table`, and returns FALSE if that is NULL. */
static gboolean
take_precision(TfRankTable *table, double *precision)
{
  if (!table)
    return FALSE;
  *precision = tf_rank_counts_measure(tf_rank_table_get_all(table), 1).average_precision;
  tf_rank_table_free(table);
  return TRUE;
}

gboolean
tf_holdout_precision_measure(TfHoldoutPrecision *precision, const TfModel *model,
                             const TfHoldout *holdout, gboolean with_factors,
                             const TfProgress *progress, GError **error)
{
  double whole[TF_N_MIXED_KINDS], factors[TF_N_MIXED_KINDS], baseline[TF_N_MIXED_KINDS];

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    g_autoptr(TfEvaluationSet) set =
        tf_evaluation_set_new(holdout->problem, holdout->rows[kind], holdout->hidden[kind], NULL,
                              holdout->is_column_judged);

    if (!take_precision(tf_rank_table_new(set, model, progress, error), &whole[kind]) ||
        !take_precision(tf_rank_table_new_baseline(set, NULL, progress, error), &baseline[kind]))
      return FALSE;
    factors[kind] = with_factors ? whole[kind] : NAN;
    if (with_factors && model->scorer &&
        !take_precision(tf_rank_table_new_for_factors(set, model, progress, error), &factors[kind]))
      return FALSE;
  }
  *precision = (TfHoldoutPrecision){
      tf_average_precision_make(whole[TF_HOLDOUT_PAIRS], whole[TF_HOLDOUT_OBJECTS]),
      tf_average_precision_make(factors[TF_HOLDOUT_PAIRS], factors[TF_HOLDOUT_OBJECTS]),
      tf_average_precision_make(baseline[TF_HOLDOUT_PAIRS], baseline[TF_HOLDOUT_OBJECTS]),
  };
  return TRUE;
}
