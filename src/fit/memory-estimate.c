#include "fit/memory-estimate.h"

#include "fit/ensemble/ensemble.h"
#include "matrix/operand.h"

/* What the allocator holds beyond what is in use. */
#define SLACK 1.1

/* Whatever the size: the blend's samples, the check's waiting scores, and the best candidates. */
#define FIXED_BYTES 200e6

/* Each thread's scratch memory and BLAS buffers. */
#define THREAD_BYTES 16e6

/* Matrices of rank by rank, counted in doubles, that a fit holds per type and per relation. */
#define TYPE_SQUARES 4
#define RELATION_SQUARES 4

/* Matrices the size of its factor that a type's start, or a constraint on it, needs at most. */
#define START_COPIES 3
#define CONSTRAINT_COPIES 3

#define ENTRY_BYTES ((double)(sizeof(guint) + sizeof(double)))
#define MOST_LINKS 65 /* that the recommended method keeps for an object of a network */

/* The entries of the recommended method's evidence: the neighbours of a row, in all and for each
 * source that describes it, and the rules of a column. */
#define NEIGHBOURS 192
#define NEIGHBOURS_PER_SOURCE 20
#define RULES 300

/* The candidates that are kept for each row and column. Ranking them takes as much again. */
#define CANDIDATES_PER_ROW 10
#define CANDIDATES_PER_COLUMN 50
#define CANDIDATE_BYTES 40

#define CELL_BYTES 14 /* in a block of scores, with the estimates behind it */
#define CHECK_MEMBERS 3

/* In bytes. */
typedef struct {
  double model;    /* for as long as a model lives */
  double member;   /* likewise, for each member */
  double fitting;  /* while the members are fitted */
  double worker;   /* likewise, for each that is being fitted */
  double blending; /* while the evidence is weighed */
} Needs;

typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  gboolean is_classic;
  TfPrecision precision;
  Needs needs;
} Tally;

/* The size of a matrix with a row per object of one type, and as wide as the factor of another. */
static double
factor_bytes(const Tally *tally, guint objects, guint rank)
{
  return (double)tf_ids_count(tally->problem->types[objects].ids) * tally->plan->ranks[rank] *
         (double)tf_precision_size(tally->precision);
}

static double
square_bytes(const Tally *tally, guint rows, guint columns)
{
  return (double)tally->plan->ranks[rows] * tally->plan->ranks[columns] * sizeof(double);
}

static void
add_type(Tally *tally, guint type)
{
  const TfFitSettings *fit = &tally->plan->fit;
  double factor = factor_bytes(tally, type, type);

  tally->needs.member += factor;
  tally->needs.worker += TYPE_SQUARES * square_bytes(tally, type, type);
  tally->needs.worker += fit->solver == TF_SOLVER_MULTIPLICATIVE ? factor : 0;
  tally->needs.worker += fit->init == TF_INIT_NNDSVDA ? START_COPIES * factor : 0;
}

static void
add_relation(Tally *tally, const TfProblemSource *source)
{
  double square = square_bytes(tally, source->rows, source->columns);
  double by_rows = factor_bytes(tally, source->rows, source->columns);
  double by_columns = factor_bytes(tally, source->columns, source->rows);

  tally->needs.member += square;
  tally->needs.worker += RELATION_SQUARES * square + 2 * MIN(by_rows, by_columns);
}

/* Its scaled copy, the copies that find neighbours and rules in it, and the neighbours. */
static void
add_evidence(Tally *tally, const TfProblemSource *source, double entries)
{
  const TfProblemSource *target = tf_problem_get_target(tally->problem);
  double copy = ENTRY_BYTES * entries;

  tally->needs.model += copy;
  if (source->rows == target->rows || source->columns == target->rows) {
    double neighbours = ENTRY_BYTES * NEIGHBOURS_PER_SOURCE * target->values->rows;
    /* Measurements give no rules, and are compared as a dense matrix of floats. */
    gboolean is_full =
        !source->is_constraint && tf_sparse_fullness(source->values) > TF_MEASURED_FULLNESS;

    tally->needs.model += (is_full ? sizeof(float) * entries : 2 * copy) + neighbours;
    tally->needs.blending += (is_full ? copy : 2 * copy) + neighbours;
  } else if (source->rows == target->columns || source->columns == target->columns) {
    tally->needs.model += copy;
    tally->needs.blending += 2 * copy;
  }
}

static void
add_source(Tally *tally, const TfProblemSource *source)
{
  double entries = (double)tf_sparse_count(source->values);

  if (source->is_constraint && tally->is_classic) {
    tally->needs.worker += CONSTRAINT_COPIES * factor_bytes(tally, source->rows, source->rows);
    return;
  }
  add_relation(tally, source);
  if (source->is_constraint) {
    /* The recommended method relates a network's type to a private copy of it. */
    entries = MIN(entries, (double)MOST_LINKS * source->values->rows);
    add_type(tally, source->rows);
    tally->needs.fitting += ENTRY_BYTES * entries;
  } else {
    tally->needs.fitting += (double)tf_operand_estimate_bytes(source->values, tally->precision);
  }
  if (!tally->is_classic)
    add_evidence(tally, source, entries);
}

static Needs
find_needs(const TfProblem *problem, const TfPlan *plan)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_classic = plan->fit.method == TF_METHOD_CLASSIC;
  Tally tally = {problem, plan, is_classic, .precision = is_classic ? TF_DOUBLE : TF_SINGLE};
  double profiles = factor_bytes(&tally, target->rows, target->rows);
  double readout = profiles + factor_bytes(&tally, target->columns, target->rows);

  for (guint t = 0; t < problem->n_types; t++)
    add_type(&tally, t);
  for (guint s = 0; s < problem->n_sources; s++)
    add_source(&tally, &problem->sources[s]);
  tally.needs.member += problem->n_sources * square_bytes(&tally, target->rows, target->rows);
  tally.needs.member += is_classic ? readout : TF_N_READOUTS * readout;
  if (!is_classic) {
    double evidence = ENTRY_BYTES * ((double)NEIGHBOURS * target->values->rows +
                                     (double)RULES * target->values->columns);

    tally.needs.worker = MAX(tally.needs.worker, 2 * profiles);
    tally.needs.model += evidence;
    tally.needs.blending +=
        evidence + readout * ceil(plan->fit.members / (double)TF_ENSEMBLE_FOLDS);
  }
  return tally.needs;
}

static double
keep_model(Needs needs, guint members)
{
  return needs.model + members * needs.member;
}

static double
make_model(Needs needs, guint members, guint threads, double scoring)
{
  return keep_model(needs, members) +
         MAX(needs.fitting + MIN(members, threads) * needs.worker, needs.blending + scoring);
}

double
tf_footprint_estimate(const TfProblem *problem, const TfPlan *plan, guint threads)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  Needs needs = find_needs(problem, plan);
  guint members = plan->fit.members;
  double scoring =
      CELL_BYTES * MIN((double)threads * TF_SCORE_BLOCK, target->rows) * target->columns;
  double candidates = CANDIDATE_BYTES *
                      ((double)tf_sparse_count(target) + (double)CANDIDATES_PER_ROW * target->rows +
                       (double)CANDIDATES_PER_COLUMN * target->columns);
  double check = make_model(needs, MIN(members, CHECK_MEMBERS), threads, scoring);
  double later = keep_model(needs, members) + candidates + MAX(candidates + scoring, check);

  return FIXED_BYTES + THREAD_BYTES * threads +
         SLACK * MAX(make_model(needs, members, threads, scoring), later);
}
