/* Cuts the factorization of a target with many rows down to a sample of them. A member only has to
 * learn the other types' factors and the core matrices, since every row is folded in afterwards. */

#pragma once

#include "fit/preprocess/scaled-problem.h"
#include "fit/solver/factorize.h"

/* Returns how many of `target`'s rows a member of that `rank` is fitted to: twelve for each factor,
 * but at least 2,400, and as many as there are columns. If that is over half of them, all are. */
guint tf_row_sample_count(const TfSparse *target, guint rank);

/* Returns whether the members are fitted to samples. That takes enough rows, and the recommended
 * method on associations with no starting factor and no constraint that repels. */
gboolean tf_row_sample_applies(const TfProblem *problem, const TfPlan *plan);

/* Returns a new array (of guint, rising) with the sample of that `number`, or NULL if the members
 * are fitted to all rows. Consecutive samples share no row until all rows have been used. */
GArray *tf_row_sample_choose(const TfScaledProblem *scaled_problem, guint number);

/* The sources of the sampled rows. Their weights are raised, so that the objective estimates that
 * of all rows and the sources of other types keep their say. A type that only describes the rows
 * keeps the objects that several of the sampled rows have. */
typedef struct {
  GArray *rows;
  guint n_types;
  GArray **objects; /* per type, of guint; or NULL if all are kept */
  guint n_parts;
  TfOperand **operands; /* per part; or NULL if it does not describe the rows */
} TfRowSample;

/* Returns a new sample of `rows`, to which it keeps a reference. `smoothed` stands for the target.
 */
TfRowSample *tf_row_sample_new(const TfScaledProblem *scaled_problem, GArray *rows,
                               const TfSparse *smoothed);
void tf_row_sample_free(TfRowSample *sample);

/* Gives the `factors` that were fitted to `sample` a row of zeros for each object that it left out,
 * but for the factor of the rows. */
void tf_row_sample_expand(const TfRowSample *sample, const TfScaledProblem *scaled_problem,
                          TfFactors *factors);
