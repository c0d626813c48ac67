#include "fit/memory-estimate.h"

#include "fit/association-scorer.h"
#include "fit/ensemble/ensemble.h"
#include "fit/ensemble/row-sample.h"
#include "fit/kernel/new-columns.h"
#include "fit/kernel/two-sided-ridge.h"
#include "fit/measurements/kriging.h"
#include "fit/preprocess/scaling.h"
#include "fit/regression/rules.h"
#include "fit/stacking/neighbours.h"
#include "matrix/operand.h"
#include "matrix/reshape.h"

/* Matrices of rank by rank, counted in doubles, that a fit holds per type and per relation. */
#define TYPE_SQUARES 4
#define RELATION_SQUARES 4

/* Matrices the size of its factor that a type's start, or a constraint on it, needs at most. */
#define START_COPIES 3
#define CONSTRAINT_COPIES 3

#define ENTRY_BYTES ((double)(sizeof(guint) + sizeof(double)))

/* Each combined view holds the weights of a vote and of a ridge regression for every row. */
#define NEIGHBOUR_ENTRIES (2 * TF_N_COMBINED_VIEWS * TF_MOST_NEIGHBOURS)

/* A term has three regressions and its related terms. Implications are bounded for each descriptor
 * (see rules.h), and the estimate assumes so many descriptors for each term. */
#define DESCRIPTORS_PER_TERM 4
#define RULE_ENTRIES                                                                               \
  (3 * TF_MOST_REGRESSORS + TF_MOST_RELATED_TERMS + DESCRIPTORS_PER_TERM * TF_MOST_IMPLIED_TERMS)

/* An end of the links keeps each profile in both orientations. Three profiles are as large as the
 * target; the others hold neighbours, a regression, and two sets of 32 votes. */
#define LINK_COPIES 2
#define LINK_PROFILES 3
#define LINK_ENTRIES (NEIGHBOUR_ENTRIES + TF_MOST_REGRESSORS + 2 * 32)

/* The features of one object's links take so much for each other object, and for each source. */
#define LINK_BYTES 300
#define LINK_SOURCE_BYTES 90.0

#define RIDGE_CELL_BYTES 16
#define KERNEL_CELL_BYTES 48 /* while a kernel is summed and inverted */

/* Imputation holds the estimates of all its models, and three more copies of the measured cells. */
#define IMPUTATION_CELL_BYTES 40
#define IMPUTATION_COPIES 3

#define CELL_BYTES 18 /* in a block of scores, with the estimates behind it */

/* In bytes. */
typedef struct {
  double model;    /* for as long as a model lives */
  double member;   /* likewise, for each member */
  double fitting;  /* while the members are fitted */
  double worker;   /* likewise, for each that is being fitted */
  double training; /* while the scorer is made */
  double shared;   /* the part of `model` that a check takes over */
  double scoring;  /* for each thread that scores, beside its block */
} Needs;

typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  gboolean is_classic;
  gboolean has_ridge; /* the two-sided ridge takes part in the scores */
  TfPrecision precision;
  Needs needs;
} Estimate;

/* The size of a matrix with a row per object of one type, and as wide as the factor of another. */
static double
factor_bytes(const Estimate *estimate, guint objects, guint rank)
{
  return (double)tf_ids_count(estimate->problem->types[objects].ids) * estimate->plan->ranks[rank] *
         (double)tf_precision_size(estimate->precision);
}

static double
square_bytes(const Estimate *estimate, guint rows, guint columns)
{
  return (double)estimate->plan->ranks[rows] * estimate->plan->ranks[columns] * sizeof(double);
}

/* `share` scales the type's rank. */
static void
add_type(Estimate *estimate, guint type, double share)
{
  const TfFitSettings *fit = &estimate->plan->fit;
  double factor = share * factor_bytes(estimate, type, type);

  estimate->needs.member += factor;
  estimate->needs.worker += TYPE_SQUARES * square_bytes(estimate, type, type);
  estimate->needs.worker += fit->solver == TF_SOLVER_MULTIPLICATIVE ? factor : 0;
  estimate->needs.worker += fit->init == TF_INIT_NNDSVDA ? START_COPIES * factor : 0;
}

static void
add_relation(Estimate *estimate, const TfProblemSource *source)
{
  double square = square_bytes(estimate, source->rows, source->columns);
  double by_rows = factor_bytes(estimate, source->rows, source->columns);
  double by_columns = factor_bytes(estimate, source->columns, source->rows);

  estimate->needs.member += square;
  estimate->needs.worker += RELATION_SQUARES * square + 2 * MIN(by_rows, by_columns);
}

/* The size of `count` rows with a number for each direction of the linear model. */
static double
linear_model_bytes(const TfSparse *target, guint count)
{
  return (double)count * MIN(target->columns, TF_LINEAR_MODEL_RANK) * sizeof(float);
}

static gboolean
describes(const TfProblemSource *source, guint type)
{
  return source->rows == type || source->columns == type;
}

/* Adds the copies of a side source in which neighbours and rules are found, and the neighbours
 * themselves. */
static void
add_neighbours(Estimate *estimate, const TfProblemSource *source, double entries)
{
  const TfSparse *target = tf_problem_get_target(estimate->problem)->values;
  double copy = ENTRY_BYTES * entries;
  double neighbours = ENTRY_BYTES * TF_NEIGHBOURS_PER_SOURCE * target->rows;
  /* Measurements give no rules, and are compared as a dense matrix of floats. */
  gboolean is_full =
      !source->is_constraint && tf_sparse_density(source->values) > TF_MEASURED_DENSITY;

  if (estimate->problem->question == TF_QUESTION_INTERACTIONS)
    neighbours *= LINK_COPIES;
  estimate->needs.model += (is_full ? 2 * sizeof(float) * entries : 2 * copy) + neighbours;
  estimate->needs.training += (is_full ? copy : 2 * copy) + neighbours;
}

/* Adds a source's scaled copy, and what the smoother and the scorer derive from it. */
static void
add_evidence(Estimate *estimate, const TfProblemSource *source, double entries)
{
  const TfProblemSource *target = tf_problem_get_target(estimate->problem);
  TfQuestion question = estimate->problem->question;
  double copy = ENTRY_BYTES * entries;

  estimate->needs.model += copy;
  estimate->needs.shared += source == target ? 0 : copy;
  if (!describes(source, target->rows) && !describes(source, target->columns))
    return;
  if (estimate->has_ridge)
    estimate->needs.model += copy;
  if (question == TF_QUESTION_MEASUREMENTS || !describes(source, target->rows)) {
    estimate->needs.model += question == TF_QUESTION_ASSOCIATIONS ? 0 : copy;
    estimate->needs.training += 2 * copy;
    return;
  }

  double coefficients =
      linear_model_bytes(target->values, source->rows == target->rows ? source->values->columns
                                                                      : source->values->rows);
  estimate->needs.model += coefficients;
  estimate->needs.training += coefficients;
  if (question == TF_QUESTION_LIST)
    estimate->needs.training += 2 * copy;
  else
    add_neighbours(estimate, source, entries);
}

static void
add_source(Estimate *estimate, const TfProblemSource *source)
{
  double entries = (double)tf_sparse_count(source->values);
  gboolean is_target = source == tf_problem_get_target(estimate->problem);

  if (source->is_constraint && estimate->is_classic) {
    estimate->needs.worker +=
        CONSTRAINT_COPIES * factor_bytes(estimate, source->rows, source->rows);
    return;
  }
  add_relation(estimate, source);
  /* The recommended method relates a type to a private copy of it, and not to itself. */
  if (source->rows == source->columns && !estimate->is_classic)
    add_type(estimate, source->rows,
             is_target ? 1 : fmin((double)TF_SIDE_RANK / estimate->plan->ranks[source->rows], 1));
  if (source->is_constraint) {
    entries = MIN(entries, (TF_MOST_NETWORK_LINKS + 1.0) * source->values->rows);
    estimate->needs.fitting += ENTRY_BYTES * entries;
  } else {
    estimate->needs.fitting +=
        (double)tf_operand_estimate_bytes(source->values, estimate->precision);
  }
  if (!estimate->is_classic)
    add_evidence(estimate, source, entries);
}

static void
add_smoothing(Estimate *estimate, const TfSparse *target)
{
  double smoothed = ENTRY_BYTES * target->rows * tf_smoother_count_kept_terms(target);
  double folds = MIN(estimate->plan->fit.members, TF_ENSEMBLE_FOLDS) * smoothed;

  /* A member holds its smoothed target in both orientations. */
  estimate->needs.worker += 2 * smoothed;
  estimate->needs.fitting += folds;
  estimate->needs.training += folds + linear_model_bytes(target, target->rows);
  estimate->needs.model += smoothed;
}

/* `predictor` is the size of a member's. */
static void
add_association_scorer(Estimate *estimate, const TfSparse *target, double predictor)
{
  double evidence = ENTRY_BYTES * ((double)NEIGHBOUR_ENTRIES * target->rows +
                                   (double)RULE_ENTRIES * target->columns);

  estimate->needs.model += evidence;
  estimate->needs.training +=
      evidence + predictor * ceil(estimate->plan->fit.members / (double)TF_ENSEMBLE_FOLDS);
  if (estimate->has_ridge && tf_two_sided_ridge_has_kernels(target)) {
    g_autoptr(GArray) annotated = tf_sparse_list_rows(target, TRUE);
    double rows = annotated->len, columns = target->columns;

    estimate->needs.model += RIDGE_CELL_BYTES * rows * columns;
    estimate->needs.training += KERNEL_CELL_BYTES * (rows * rows + columns * columns);
  }
}

/* A training fold has as many profiles as the scorer itself. */
static void
add_interaction_scorer(Estimate *estimate, const TfProblemSource *target)
{
  double profiles = (target->is_symmetric ? 1 : 2) * LINK_COPIES * ENTRY_BYTES *
                    ((double)LINK_ENTRIES * target->values->rows +
                     LINK_PROFILES * (double)tf_sparse_count(target->values));

  estimate->needs.model += profiles;
  estimate->needs.training += profiles;
  estimate->needs.scoring += (double)target->values->rows *
                             (LINK_BYTES + LINK_SOURCE_BYTES * estimate->problem->n_sources);
}

/* The members factorize a table with every cell filled in. */
static void
add_completion(Estimate *estimate, const TfSparse *target)
{
  double cells = (double)target->rows * target->columns;

  estimate->needs.model += ENTRY_BYTES * cells;
  estimate->needs.fitting += (double)tf_precision_size(estimate->precision) * cells;
  if (estimate->is_classic)
    return;

  double measured = ENTRY_BYTES * (double)tf_sparse_count(target);
  double kernels = pow(MIN(target->rows, TF_MOST_EXACT_REFERENCES), 2) +
                   pow(MIN(target->columns, TF_MOST_EXACT_REFERENCES), 2);

  estimate->needs.model += sizeof(float) * (cells + kernels) + measured;
  estimate->needs.training +=
      IMPUTATION_CELL_BYTES * cells + IMPUTATION_COPIES * measured + KERNEL_CELL_BYTES * kernels;
}

static gboolean
needs_ridge(const TfProblem *problem)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  g_autofree guint8 *is_new = tf_new_columns_mark(problem);

  return tf_sparse_count(target) < TF_SMALL_TARGET_PAIRS || memchr(is_new, TRUE, target->columns);
}

static Needs
find_needs(const TfProblem *problem, const TfPlan *plan)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_classic = plan->fit.method == TF_METHOD_CLASSIC;
  Estimate estimate = {problem, plan, is_classic, .precision = is_classic ? TF_DOUBLE : TF_SINGLE};
  double profiles = factor_bytes(&estimate, target->rows, target->rows);
  double predictor = profiles + factor_bytes(&estimate, target->columns, target->rows);

  estimate.has_ridge = problem->question == TF_QUESTION_ASSOCIATIONS && needs_ridge(problem);
  for (guint t = 0; t < problem->n_types; t++)
    add_type(&estimate, t, 1);
  for (guint s = 0; s < problem->n_sources; s++)
    add_source(&estimate, &problem->sources[s]);
  estimate.needs.member += problem->n_sources * square_bytes(&estimate, target->rows, target->rows);
  /* The profiles of a member that was fitted to a sample are its factor too. */
  estimate.needs.member += predictor - (tf_row_sample_applies(problem, plan) ? profiles : 0);
  if (problem->question == TF_QUESTION_MEASUREMENTS)
    add_completion(&estimate, target->values);
  else if (!is_classic)
    add_smoothing(&estimate, target->values);
  if (!is_classic && problem->question == TF_QUESTION_ASSOCIATIONS)
    add_association_scorer(&estimate, target->values, predictor);
  if (!is_classic && problem->question == TF_QUESTION_INTERACTIONS)
    add_interaction_scorer(&estimate, target);
  return estimate.needs;
}

TfModelBytes
tf_model_estimate_bytes(const TfProblem *problem, const TfPlan *plan, guint members, guint threads)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  Needs needs = find_needs(problem, plan);
  double kept = needs.model + members * needs.member;
  double scoring =
      CELL_BYTES * MIN((double)threads * TF_SCORE_BLOCK, target->rows) * target->columns +
      threads * needs.scoring;
  double fitting = needs.fitting + MIN(members, threads) * needs.worker;

  return (TfModelBytes){kept, kept + MAX(fitting, needs.training + scoring), scoring, needs.shared};
}
