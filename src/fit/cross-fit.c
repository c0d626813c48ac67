#include "fit/cross-fit.h"

#include "fit/ensemble/ensemble.h"
#include "fit/ensemble/operands.h"
#include "fit/model-private.h"

/* With less, networks that are trained on a half fall behind those of the whole method. */
#define LEAST_HIDDEN_PAIRS 2000
#define LEAST_HIDDEN_ROWS 500

struct TfCrossFit {
  TfModel *base;
  GPtrArray *operands;
  TfHeldOutWeighing *weighing;
};

gboolean
tf_cross_fit_applies(const TfProblem *problem, const TfTargetSplit *split)
{
  gsize pairs[2] = {0}, rows = 0;

  if (problem->fit.method == TF_METHOD_CLASSIC || problem->question != TF_QUESTION_ASSOCIATIONS ||
      tf_problem_has_loop_target(problem) || split->known->columns < TF_FEW_TERMS)
    return FALSE;
  for (guint row = 0; row < split->hidden->rows; row++) {
    guint count = tf_sparse_count_in_row(split->hidden, row);

    pairs[split->is_row_hidden[row] != FALSE] += count;
    rows += split->is_row_hidden[row] && count > 0;
  }
  return MIN(pairs[0], pairs[1]) >= LEAST_HIDDEN_PAIRS && rows >= LEAST_HIDDEN_ROWS;
}

TfCrossFit *
tf_cross_fit_new(TfProblem *problem, const TfTargetSplit *split, const TfModel *donor,
                 const TfProgress *progress, GError **error)
{
  g_autoptr(TfCrossFit) cross_fit = g_new0(TfCrossFit, 1);
  TfModel *base = cross_fit->base = tf_model_new_like(problem, donor, FALSE, progress, error);

  if (!base || !tf_folds_learn_blend(base->scaled_problem, &base->blend, progress, error) ||
      !tf_model_smooth_target(base, progress, error))
    return NULL;
  g_clear_pointer(&base->smoother, tf_smoother_free);
  tf_progress_report(progress, NULL, 0.5);
  cross_fit->weighing =
      tf_held_out_weighing_new(base->scaled_problem, split, base->smoothed, progress, error);
  if (!cross_fit->weighing)
    return NULL;
  cross_fit->operands = tf_operands_new(base->scaled_problem, NULL, progress, error);
  return cross_fit->operands ? g_steal_pointer(&cross_fit) : NULL;
}

void
tf_cross_fit_free(TfCrossFit *cross_fit)
{
  g_clear_pointer(&cross_fit->weighing, tf_held_out_weighing_free);
  g_clear_pointer(&cross_fit->operands, g_ptr_array_unref);
  g_clear_pointer(&cross_fit->base, tf_model_unref);
  g_free(cross_fit);
}

TfModel *
tf_cross_fit_factorize(const TfCrossFit *cross_fit, TfProblem *variant, gboolean refits_sides,
                       const TfProgress *progress, GError **error)
{
  g_autoptr(TfModel) model = tf_model_new_like(variant, cross_fit->base, TRUE, progress, error);

  if (!model)
    return NULL;

  TfEnsembleInputs inputs = {model->scaled_problem, cross_fit->operands, 1, &model->smoothed, NULL};
  model->smoothed = tf_sparse_ref(cross_fit->base->smoothed);
  if (!tf_ensemble_fit(&inputs, model->members, NULL, NULL, progress, error) ||
      !tf_members_fit_predictors(model->members, model->n_members, model->scaled_problem,
                                 model->smoothed, NULL, progress, error) ||
      !tf_ensemble_complete(&inputs, model->members, refits_sides, progress, error))
    return NULL;
  return g_steal_pointer(&model);
}

void
tf_cross_fit_add_scorer(TfCrossFit *cross_fit, TfModel *model)
{
  g_clear_pointer(&cross_fit->operands, g_ptr_array_unref);
  model->scorer =
      tf_held_out_weighing_make_scorer(cross_fit->weighing, model->members, model->n_members);
}

TfSampledPrecision
tf_cross_fit_measure(const TfCrossFit *cross_fit, const TfModel *model)
{
  return tf_held_out_weighing_measure(cross_fit->weighing, model->members, model->n_members);
}
