#include "fit/ensemble/ensemble.h"

#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/fold-quality.h"
#include "fit/ensemble/row-sample.h"
#include "fit/solver/refit.h"
#include "matrix/reshape.h"

#define RANK_JITTER 0.1
#define CORE_RIDGE 1e-4
#define FACTOR_RIDGE 0.02

#define RANK_STREAM 0x2a4c

/* What every fifth member shares. Each may be NULL. */
typedef struct {
  TfRowSample *sample;
  TfFoldQuality *quality;
} FoldData;

typedef struct {
  const TfEnsembleInputs *inputs;
  const TfScaledProblem *scaled_problem;
  TfMember *members;
  FoldData folds[TF_ENSEMBLE_FOLDS];
  GArray *constraints; /* of TfSolverConstraint */
  GPtrArray *repulsions;
  TfStepFunc on_step;
  gpointer data;
  const TfProgress *progress;
  gint iterations_done;
} Ensemble;

typedef struct {
  Ensemble *ensemble;
  guint member;
  const TfFoldQuality *quality;
} Reporter;

guint64
tf_ensemble_get_seed(const TfScaledProblem *scaled_problem, guint member)
{
  return (guint64)member << 32 | scaled_problem->plan->fit.seed;
}

static void
list_constraints(Ensemble *ensemble)
{
  const TfScaledProblem *scaled_problem = ensemble->scaled_problem;

  for (guint s = scaled_problem->n_relations; s < scaled_problem->problem->n_sources; s++) {
    const TfProblemSource *source = &scaled_problem->problem->sources[s];
    TfSolverConstraint constraint = {source->name, source->rows, source->values, source->meaning,
                                     scaled_problem->plan->weights[s]};

    if (scaled_problem->plan->preprocessings[s].repels) {
      TfSparse *repulsion = tf_sparse_select_sign(source->values, 1);

      g_ptr_array_add(ensemble->repulsions, repulsion);
      constraint.values = repulsion;
      constraint.meaning = TF_MEANING_DISSIMILARITY;
    } else if (!tf_scaled_problem_is_classic(scaled_problem)) {
      continue;
    }
    g_array_append_val(ensemble->constraints, constraint);
  }
}

static TfSolverType *
list_types(const TfScaledProblem *scaled_problem, const TfRowSample *sample, guint member)
{
  TfSolverType *types = g_new(TfSolverType, scaled_problem->n_types);
  TfRandom random = tf_random_make(tf_ensemble_get_seed(scaled_problem, member), RANK_STREAM);

  for (guint t = 0; t < scaled_problem->n_types; t++) {
    guint original = tf_scaled_problem_get_original(scaled_problem, t);
    const TfProblemType *type = &scaled_problem->problem->types[original];
    double jitter = 1 + RANK_JITTER * (2 * tf_random_unit(&random) - 1);

    types[t] = (TfSolverType){tf_ids_count(type->ids), scaled_problem->plan->ranks[original],
                              t == original ? type->start : NULL};
    if (sample && sample->objects[t])
      types[t].size = sample->objects[t]->len;
    if (t != original && t != scaled_problem->target->far)
      types[t].rank = MIN(types[t].rank, TF_SIDE_RANK);
    if (member > 0 && !types[t].start)
      types[t].rank =
          CLAMP(lround(types[t].rank * jitter), 1, scaled_problem->plan->limits[original]);
  }
  return types;
}

/* A network's error counts towards the objective alone, like the penalty that it stands for. */
static void
report_step(const TfStep *given, gpointer data)
{
  const Reporter *reporter = data;
  Ensemble *ensemble = reporter->ensemble;
  const TfFitSettings *fit = &ensemble->scaled_problem->plan->fit;
  double done = g_atomic_int_add(&ensemble->iterations_done, given->iteration > 0) + 1;
  TfStep step = *given;

  step.member = reporter->member;
  step.n_errors = ensemble->scaled_problem->n_relations;
  step.error = 0;
  for (guint r = 0; r < step.n_errors; r++)
    step.error += step.errors[r];
  tf_member_add_step(&ensemble->members[step.member], step);
  if (ensemble->on_step)
    ensemble->on_step(&step, ensemble->data);
  tf_progress_report(ensemble->progress, NULL, done / fit->members / fit->iterations);
}

static void
measure_step(TfTargetFactors factors, TfStep *step, gpointer data)
{
  tf_fold_quality_measure(((const Reporter *)data)->quality, factors, step);
}

static TfSolverOptions
choose_options(const TfScaledProblem *scaled_problem, guint member)
{
  const TfFitSettings *fit = &scaled_problem->plan->fit;
  gboolean is_classic = tf_scaled_problem_is_classic(scaled_problem);

  return (TfSolverOptions){
      .solver = fit->solver,
      .init = fit->init,
      .iterations = fit->iterations,
      .tolerance = fit->tolerance,
      .seed = tf_ensemble_get_seed(scaled_problem, member),
      .precision = tf_scaled_problem_get_precision(scaled_problem),
      .core_ridge = is_classic ? 0 : CORE_RIDGE,
      .factor_ridge = is_classic ? 0 : FACTOR_RIDGE,
      .unit_columns = !is_classic,
  };
}

/* `sample` may be NULL. */
static TfSolverRelation *
list_relations(const TfEnsembleInputs *inputs, const TfRowSample *sample)
{
  TfSolverRelation *relations = g_new(TfSolverRelation, inputs->operands->len);

  for (guint p = 0; p < inputs->operands->len; p++) {
    const TfScaledSource *part = &inputs->scaled_problem->parts[p];
    const TfOperand *values =
        sample && sample->operands[p] ? sample->operands[p] : inputs->operands->pdata[p];

    relations[p] = part->is_flipped ? (TfSolverRelation){part->far, part->near, values}
                                    : (TfSolverRelation){part->near, part->far, values};
  }
  return relations;
}

static void
prepare_fold(gsize index, gpointer data)
{
  Ensemble *ensemble = data;
  const TfEnsembleInputs *inputs = ensemble->inputs;
  const TfScaledProblem *scaled_problem = inputs->scaled_problem;
  g_autoptr(GArray) rows = tf_row_sample_choose(scaled_problem, (guint)index);

  if (rows)
    ensemble->folds[index].sample =
        tf_row_sample_new(scaled_problem, rows, inputs->smoothed[index % inputs->n_smoothed]);
  if (ensemble->on_step && inputs->splits)
    ensemble->folds[index].quality = tf_fold_quality_new(
        inputs->splits[index % inputs->n_smoothed], rows, scaled_problem->term_scales,
        tf_problem_has_loop_target(scaled_problem->problem));
}

static gboolean
fit_member(gsize index, gpointer data, GError **error)
{
  Ensemble *ensemble = data;
  const TfEnsembleInputs *inputs = ensemble->inputs;
  const TfScaledProblem *scaled_problem = ensemble->scaled_problem;
  TfMember *member = &ensemble->members[index];
  gsize turn = index % TF_ENSEMBLE_FOLDS;
  const TfRowSample *sample = ensemble->folds[turn].sample;
  const TfFoldQuality *quality = ensemble->folds[turn].quality;
  g_autofree TfSolverType *types = list_types(scaled_problem, sample, index);
  g_autofree TfSolverRelation *relations = list_relations(inputs, sample);
  g_autoptr(TfOperand) own_target = NULL;
  TfSolverOptions options = choose_options(scaled_problem, index);
  TfProgress quiet = tf_progress_quiet(ensemble->progress);

  if (inputs->n_smoothed > 0 && !sample) {
    own_target = tf_operand_new(inputs->smoothed[turn % inputs->n_smoothed], TF_PLAIN,
                                scaled_problem->target->weight, options.precision);
    relations[scaled_problem->target->source].values = own_target;
  }
  options.reports_start = ensemble->on_step != NULL;
  options.measure = quality ? measure_step : NULL;

  TfSolverInput input = {
      scaled_problem->n_types,       types,
      scaled_problem->n_parts,       relations,
      ensemble->constraints->len,    (const TfSolverConstraint *)ensemble->constraints->data,
      scaled_problem->target->source};
  member->factors = tf_factorize(&input, &options, report_step,
                                 &(Reporter){ensemble, index, quality}, &quiet, error);
  if (!member->factors)
    return FALSE;
  if (sample)
    tf_row_sample_expand(sample, scaled_problem, member->factors);
  member->fold_in = tf_fold_in_new(scaled_problem, member->factors);
  g_atomic_int_add(&ensemble->iterations_done,
                   (int)(options.iterations + options.reports_start - member->steps->len));
  return TRUE;
}

gboolean
tf_ensemble_fit(const TfEnsembleInputs *inputs, TfMember *members, TfStepFunc on_step,
                gpointer data, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = inputs->scaled_problem;
  guint n_members = scaled_problem->plan->fit.members;
  g_autoptr(GArray) constraints = g_array_new(FALSE, FALSE, sizeof(TfSolverConstraint));
  g_autoptr(GPtrArray) repulsions = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);
  Ensemble ensemble = {inputs,     scaled_problem, members, {{0}},    constraints,
                       repulsions, on_step,        data,    progress, 0};

  if (inputs->n_smoothed > 0)
    tf_parallel_for(MIN(n_members, TF_ENSEMBLE_FOLDS), prepare_fold, &ensemble);
  list_constraints(&ensemble);

  gboolean is_done = tf_parallel_try(n_members, fit_member, &ensemble, error);
  for (FoldData *fold = ensemble.folds; fold < ensemble.folds + TF_ENSEMBLE_FOLDS; fold++) {
    g_clear_pointer(&fold->sample, tf_row_sample_free);
    g_clear_pointer(&fold->quality, tf_fold_quality_free);
  }
  return is_done;
}

typedef struct {
  const TfEnsembleInputs *inputs;
  TfMember *members;
  gboolean refits_sides;
  const TfProgress *progress;
} Completion;

static gboolean
describes_rows(const TfScaledProblem *scaled_problem, guint type)
{
  for (guint p = 0; p < scaled_problem->n_parts; p++)
    if (scaled_problem->parts[p].near == scaled_problem->target->near &&
        scaled_problem->parts[p].far == type)
      return type != scaled_problem->target->far;
  return FALSE;
}

static gboolean
complete_member(gsize index, gpointer data, GError **error)
{
  const Completion *completion = data;
  const TfScaledProblem *scaled_problem = completion->inputs->scaled_problem;
  TfMember *member = &completion->members[index];
  TfDense **of_rows = &member->factors->factors[scaled_problem->target->near];

  if ((*of_rows)->rows == member->predictor.rows->rows)
    return TRUE;
  tf_dense_unref(*of_rows);
  *of_rows = tf_dense_ref(member->predictor.rows);
  if (!completion->refits_sides)
    return TRUE;

  g_autofree TfSolverRelation *relations = list_relations(completion->inputs, NULL);
  for (guint t = 0; t < scaled_problem->n_types; t++)
    if (describes_rows(scaled_problem, t) &&
        !tf_factors_refit_type(member->factors, relations, t, FACTOR_RIDGE, completion->progress,
                               error))
      return FALSE;
  tf_fold_in_free(member->fold_in);
  member->fold_in = tf_fold_in_new(scaled_problem, member->factors);
  return TRUE;
}

gboolean
tf_ensemble_complete(const TfEnsembleInputs *inputs, TfMember *members, gboolean refits_sides,
                     const TfProgress *progress, GError **error)
{
  return tf_parallel_try(inputs->scaled_problem->plan->fit.members, complete_member,
                         &(Completion){inputs, members, refits_sides, progress}, error);
}
