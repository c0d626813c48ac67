#include "fit/memory-estimate.h"

#include "fit/ensemble/ensemble.h"
#include "fit/preprocess/scaling.h"
#include "fit/regression/rules.h"
#include "fit/stacking/neighbours.h"
#include "matrix/operand.h"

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

#define CELL_BYTES 18 /* in a block of scores, with the estimates behind it */

/* In bytes. */
typedef struct {
  double model;    /* for as long as a model lives */
  double member;   /* likewise, for each member */
  double fitting;  /* while the members are fitted */
  double worker;   /* likewise, for each that is being fitted */
  double stacking; /* while the stacker is trained */
} Needs;

typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  gboolean is_classic;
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

/* Adds a source's scaled copy, the copies in which neighbours and rules are found, and the
 * neighbours themselves. */
static void
add_evidence(Estimate *estimate, const TfProblemSource *source, double entries)
{
  const TfProblemSource *target = tf_problem_get_target(estimate->problem);
  double copy = ENTRY_BYTES * entries;

  estimate->needs.model += copy;
  if (source->rows == target->rows || source->columns == target->rows) {
    double neighbours = ENTRY_BYTES * TF_NEIGHBOURS_PER_SOURCE * target->values->rows;
    /* Measurements give no rules, and are compared as a dense matrix of floats. */
    gboolean is_full =
        !source->is_constraint && tf_sparse_density(source->values) > TF_MEASURED_DENSITY;
    guint descriptors =
        source->rows == target->rows ? source->values->columns : source->values->rows;
    double coefficients = linear_model_bytes(target->values, descriptors);

    estimate->needs.model += coefficients;
    estimate->needs.stacking += coefficients;
    estimate->needs.model += (is_full ? sizeof(float) * entries : 2 * copy) + neighbours;
    estimate->needs.stacking += (is_full ? copy : 2 * copy) + neighbours;
  } else if (source->rows == target->columns || source->columns == target->columns) {
    estimate->needs.model += copy;
    estimate->needs.stacking += 2 * copy;
  }
}

static void
add_source(Estimate *estimate, const TfProblemSource *source)
{
  double entries = (double)tf_sparse_count(source->values);

  if (source->is_constraint && estimate->is_classic) {
    estimate->needs.worker +=
        CONSTRAINT_COPIES * factor_bytes(estimate, source->rows, source->rows);
    return;
  }
  add_relation(estimate, source);
  if (source->is_constraint) {
    /* The recommended method relates a network's type to a private copy of it. */
    entries = MIN(entries, (TF_MOST_NETWORK_LINKS + 1.0) * source->values->rows);
    add_type(estimate, source->rows,
             fmin((double)TF_SIDE_RANK / estimate->plan->ranks[source->rows], 1));
    estimate->needs.fitting += ENTRY_BYTES * entries;
  } else {
    estimate->needs.fitting +=
        (double)tf_operand_estimate_bytes(source->values, estimate->precision);
  }
  if (!estimate->is_classic)
    add_evidence(estimate, source, entries);
}

static Needs
find_needs(const TfProblem *problem, const TfPlan *plan)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_classic = plan->fit.method == TF_METHOD_CLASSIC;
  Estimate estimate = {problem, plan, is_classic, .precision = is_classic ? TF_DOUBLE : TF_SINGLE};
  double profiles = factor_bytes(&estimate, target->rows, target->rows);
  double predictor = profiles + factor_bytes(&estimate, target->columns, target->rows);

  for (guint t = 0; t < problem->n_types; t++)
    add_type(&estimate, t, 1);
  for (guint s = 0; s < problem->n_sources; s++)
    add_source(&estimate, &problem->sources[s]);
  estimate.needs.member += problem->n_sources * square_bytes(&estimate, target->rows, target->rows);
  estimate.needs.member += predictor;
  if (!is_classic) {
    double evidence = ENTRY_BYTES * ((double)NEIGHBOUR_ENTRIES * target->values->rows +
                                     (double)RULE_ENTRIES * target->values->columns);
    double smoothed =
        ENTRY_BYTES * target->values->rows * tf_smoother_count_kept_terms(target->values);
    double folds = MIN(plan->fit.members, TF_ENSEMBLE_FOLDS) * smoothed;

    /* A member holds its smoothed target in both orientations. */
    estimate.needs.worker += 2 * smoothed;
    estimate.needs.fitting += folds;
    estimate.needs.stacking += folds;
    estimate.needs.model += evidence + smoothed;
    estimate.needs.stacking += evidence + linear_model_bytes(target->values, target->values->rows) +
                               predictor * ceil(plan->fit.members / (double)TF_ENSEMBLE_FOLDS);
  }
  return estimate.needs;
}

TfModelBytes
tf_model_estimate_bytes(const TfProblem *problem, const TfPlan *plan, guint members, guint threads)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  Needs needs = find_needs(problem, plan);
  double kept = needs.model + members * needs.member;
  double scoring =
      CELL_BYTES * MIN((double)threads * TF_SCORE_BLOCK, target->rows) * target->columns;
  double fitting = needs.fitting + MIN(members, threads) * needs.worker;

  return (TfModelBytes){kept, kept + MAX(fitting, needs.stacking + scoring), scoring};
}
