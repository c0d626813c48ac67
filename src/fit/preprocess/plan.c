#include "config.h"

#include "fit/preprocess/plan.h"

#include "matrix/reshape.h"

#include <glib/gi18n.h>

#define MEMBERS 15
#define MULTIPLICATIVE_ITERATIONS 100
#define CLASSIC_COORDINATE_ITERATIONS 30
#define RECOMMENDED_COORDINATE_ITERATIONS 6
#define TOLERANCE 1e-4

/* Without a ridge, a closer fit learns the unknown pairs as zeros, so classic ranks stay low. */
#define CLASSIC_RANK 50
#define LARGEST_RANK 200 /* of the recommended method; more costs time, and gains little */

/* A side source's weight, relative to the length of a typical row of the target. */
#define SIDE_WEIGHT 0.2
#define MEASUREMENT_WEIGHT 0.1

#define LEAST_SPREAD 1e-3 /* of a target of measurements, relative to their mean */

static TfFitSettings
resolve_fit(TfFitSettings fit)
{
  gboolean is_classic = fit.method == TF_METHOD_CLASSIC;

  if (fit.solver == TF_SOLVER_AUTOMATIC)
    fit.solver = is_classic ? TF_SOLVER_MULTIPLICATIVE : TF_SOLVER_COORDINATE;
  /* Coordinate descent leaves a random start within two iterations, and ends in better factors. */
  if (fit.init == TF_INIT_AUTOMATIC)
    fit.init =
        !is_classic && fit.solver == TF_SOLVER_COORDINATE ? TF_INIT_RANDOM : TF_INIT_RANDOM_ACOL;
  if (fit.iterations == 0 && fit.solver == TF_SOLVER_MULTIPLICATIVE)
    fit.iterations = MULTIPLICATIVE_ITERATIONS;
  if (fit.iterations == 0)
    fit.iterations = is_classic ? CLASSIC_COORDINATE_ITERATIONS : RECOMMENDED_COORDINATE_ITERATIONS;
  if (isnan(fit.tolerance))
    fit.tolerance = TOLERANCE;
  if (fit.members == 0)
    fit.members = MEMBERS;
  return fit;
}

/* A factor has no use for more columns than it has rows, or than its sources have in all. */
static guint
find_limit(const TfProblem *problem, guint type)
{
  guint64 width = 0;

  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    if (source->rows == type)
      width += source->values->columns;
    else if (source->columns == type)
      width += source->values->rows;
  }
  return MAX(MIN(width, tf_ids_count(problem->types[type].ids)), 1);
}

/* Returns (Σ n^¼)² / Σ n^½ over the terms' numbers of pairs n. That counts terms of equal size in
 * full, and small ones beside large ones in part. */
static double
count_effective_terms(const TfSparse *target)
{
  g_autofree guint *counts = tf_sparse_count_in_columns(target);
  double sum = 0, squares = 0;

  for (guint term = 0; term < target->columns; term++) {
    sum += sqrt(sqrt(counts[term]));
    squares += sqrt(counts[term]);
  }
  return squares > 0 ? sum * sum / squares : 0;
}

static guint
choose_rank(const TfProblem *problem, guint type, guint limit, double effective_terms)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_target_type = type == target->rows || type == target->columns;

  if (problem->fit.method == TF_METHOD_CLASSIC)
    return MIN((guint)ceil(sqrt(limit)), CLASSIC_RANK);
  /* The scores of interactions do not rest on the factors, so a high rank would only cost time. */
  return MIN(limit, is_target_type && problem->question != TF_QUESTION_INTERACTIONS
                        ? (guint)CLAMP(round(effective_terms), TF_SIDE_RANK, LARGEST_RANK)
                        : TF_SIDE_RANK);
}

static void
resolve_rank(TfPlan *plan, const TfProblem *problem, guint index, double effective_terms)
{
  const TfProblemType *type = &problem->types[index];
  guint limit = plan->limits[index] = find_limit(problem, index);

  if (type->start) {
    plan->ranks[index] = type->start->columns;
    if (type->rank && type->rank != type->start->columns)
      g_ptr_array_add(plan->notes,
                      g_strdup_printf(_("The rank of “%s” is %u, as in its start table, not %u."),
                                      type->name, type->start->columns, type->rank));
    return;
  }
  plan->ranks[index] =
      type->rank ? MIN(type->rank, limit) : choose_rank(problem, index, limit, effective_terms);
  if (type->rank > limit)
    g_ptr_array_add(plan->notes,
                    g_strdup_printf(_("The rank of “%s” was lowered from %u to %u, the most that "
                                      "its data allows."),
                                    type->name, type->rank, limit));
}

/* The root mean square of the annotated rows' lengths. */
static double
measure_row_length(const TfSparse *target)
{
  g_autoptr(GArray) annotated = tf_sparse_list_rows(target, TRUE);
  double squares = 0;

  for (gsize e = 0; e < tf_sparse_count(target); e++)
    squares += target->values[e] * target->values[e];
  return squares > 0 ? sqrt(squares / annotated->len) : 1;
}

/* The standard deviation of the measured values, but not so small a share of their mean that single
 * precision would lose it. */
static double
measure_spread(const TfSparse *target)
{
  gsize count = tf_sparse_count(target);
  double mean = 0, squares = 0;

  for (gsize e = 0; e < count; e++)
    mean += target->values[e] / (double)count;
  for (gsize e = 0; e < count; e++)
    squares += (target->values[e] - mean) * (target->values[e] - mean) / (double)count;

  double spread = fmax(sqrt(squares), LEAST_SPREAD * fabs(mean));
  return isnormal(spread) ? spread : 1;
}

static double
choose_weight(TfPreprocessingKind kind, double row_length)
{
  switch (kind) {
  case TF_PREPROCESS_AS_GIVEN:
  case TF_PREPROCESS_REPULSION:
    return 1;
  case TF_PREPROCESS_PROFILES:
  case TF_PREPROCESS_VARIABLES:
    return MEASUREMENT_WEIGHT * row_length;
  default:
    return SIDE_WEIGHT * row_length;
  }
}

TfPlan *
tf_plan_new(const TfProblem *problem)
{
  TfPlan *plan = g_new(TfPlan, 1);
  g_autoptr(TfSparse) target = tf_problem_close_target(problem);
  /* Measurements are weighted to a spread of 1, so that their unit changes nothing. Their rows are
   * full once the missing values are filled in. */
  gboolean is_standardized =
      problem->question == TF_QUESTION_MEASUREMENTS && problem->fit.method != TF_METHOD_CLASSIC;
  double row_length = is_standardized ? sqrt(target->columns) : measure_row_length(target);
  double effective_terms = count_effective_terms(target);

  *plan = (TfPlan){
      .fit = resolve_fit(problem->fit),
      .n_types = problem->n_types,
      .ranks = g_new(guint, problem->n_types),
      .limits = g_new(guint, problem->n_types),
      .n_sources = problem->n_sources,
      .weights = g_new(double, problem->n_sources),
      .preprocessings = g_new(TfPreprocessing, problem->n_sources),
      .scalings = g_new0(char *, problem->n_sources + 1),
      .notes = g_ptr_array_new_with_free_func(g_free),
  };
  for (guint t = 0; t < problem->n_types; t++)
    resolve_rank(plan, problem, t, effective_terms);
  for (guint s = 0; s < problem->n_sources; s++) {
    TfPreprocessing preprocessing = plan->preprocessings[s] = tf_preprocessing_choose(problem, s);
    double weight = problem->sources[s].weight;

    if (isnan(weight) && is_standardized && s == problem->target)
      weight = 1 / measure_spread(target);
    plan->weights[s] = isnan(weight) ? choose_weight(preprocessing.kind, row_length) : weight;
    plan->scalings[s] = g_strdup(tf_preprocessing_describe(preprocessing));
  }
  return plan;
}

void
tf_plan_free(TfPlan *plan)
{
  g_free(plan->ranks);
  g_free(plan->limits);
  g_free(plan->weights);
  g_free(plan->preprocessings);
  g_strfreev(plan->scalings);
  g_ptr_array_unref(plan->notes);
  g_free(plan);
}
