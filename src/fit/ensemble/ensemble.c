#include "fit/ensemble/ensemble.h"

#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/fold-quality.h"
#include "matrix/reshape.h"

#define RANK_JITTER 0.1
#define CORE_RIDGE 1e-4
#define FACTOR_RIDGE 0.02

#define RANK_STREAM 0x2a4c

typedef struct {
  const TfScaledProblem *scaled_problem;
  const TfFolds *folds;
  TfSparse *filled;
  TfMember *members;
  TfOperand **operands; /* per part */
  GArray *constraints;  /* of TfSolverConstraint */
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
make_operand(gsize index, gpointer data)
{
  const Ensemble *ensemble = data;
  const TfScaledSource *part = &ensemble->scaled_problem->parts[index];
  gboolean is_filled = ensemble->filled && part == ensemble->scaled_problem->target;

  ensemble->operands[index] = tf_operand_new(
      is_filled ? ensemble->filled : part->values, part->is_flipped ? TF_TRANSPOSED : TF_PLAIN,
      part->weight, tf_scaled_problem_get_precision(ensemble->scaled_problem));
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
list_types(const TfScaledProblem *scaled_problem, guint member)
{
  TfSolverType *types = g_new(TfSolverType, scaled_problem->n_types);
  TfRandom random = tf_random_make(tf_ensemble_get_seed(scaled_problem, member), RANK_STREAM);

  for (guint t = 0; t < scaled_problem->n_types; t++) {
    guint original = tf_scaled_problem_get_original(scaled_problem, t);
    const TfProblemType *type = &scaled_problem->problem->types[original];
    double jitter = 1 + RANK_JITTER * (2 * tf_random_unit(&random) - 1);

    types[t] = (TfSolverType){tf_ids_count(type->ids), scaled_problem->plan->ranks[original],
                              t == original ? type->start : NULL};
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

static gboolean
fit_member(gsize index, gpointer data, GError **error)
{
  Ensemble *ensemble = data;
  const TfScaledProblem *scaled_problem = ensemble->scaled_problem;
  TfMember *member = &ensemble->members[index];
  g_autofree TfSolverType *types = list_types(scaled_problem, index);
  g_autofree TfSolverRelation *relations = g_new(TfSolverRelation, scaled_problem->n_parts);
  g_autoptr(TfOperand) own_target = NULL;
  g_autoptr(TfFoldQuality) quality = NULL;
  TfSolverOptions options = choose_options(scaled_problem, index);
  TfProgress quiet = tf_progress_quiet(ensemble->progress);

  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    relations[p] = part->is_flipped
                       ? (TfSolverRelation){part->far, part->near, ensemble->operands[p]}
                       : (TfSolverRelation){part->near, part->far, ensemble->operands[p]};
  }
  if (ensemble->folds) {
    own_target = tf_operand_new(ensemble->folds->smoothed[index % ensemble->folds->count], TF_PLAIN,
                                scaled_problem->target->weight, options.precision);
    relations[scaled_problem->target->source].values = own_target;
  }
  options.reports_start = ensemble->on_step != NULL;
  if (ensemble->on_step && ensemble->folds) {
    quality = tf_fold_quality_new(ensemble->folds->splits[index % ensemble->folds->count],
                                  scaled_problem->term_scales,
                                  tf_problem_has_loop_target(scaled_problem->problem));
    options.measure = measure_step;
  }

  TfSolverInput input = {
      scaled_problem->n_types,       types,
      scaled_problem->n_parts,       relations,
      ensemble->constraints->len,    (const TfSolverConstraint *)ensemble->constraints->data,
      scaled_problem->target->source};
  member->factors = tf_factorize(&input, &options, report_step,
                                 &(Reporter){ensemble, index, quality}, &quiet, error);
  if (!member->factors)
    return FALSE;
  g_atomic_int_add(&ensemble->iterations_done,
                   (int)(options.iterations + options.reports_start - member->steps->len));
  return TRUE;
}

gboolean
tf_ensemble_fit(const TfScaledProblem *scaled_problem, const TfFolds *folds, TfSparse *filled,
                TfMember *members, TfStepFunc on_step, gpointer data, const TfProgress *progress,
                GError **error)
{
  g_autofree TfOperand **operands = g_new0(TfOperand *, scaled_problem->n_parts);
  g_autoptr(GArray) constraints = g_array_new(FALSE, FALSE, sizeof(TfSolverConstraint));
  g_autoptr(GPtrArray) repulsions = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);
  Ensemble ensemble = {scaled_problem, folds,   filled, members,  operands, constraints,
                       repulsions,     on_step, data,   progress, 0};

  tf_parallel_for(scaled_problem->n_parts, make_operand, &ensemble);
  list_constraints(&ensemble);

  gboolean is_done =
      tf_parallel_try(scaled_problem->plan->fit.members, fit_member, &ensemble, error);
  for (guint p = 0; p < scaled_problem->n_parts; p++)
    tf_operand_unref(operands[p]);
  return is_done;
}
