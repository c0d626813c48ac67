/* Fits and scores small planted problems, for the tests of models. */

#pragma once

#include "fit/score.h"
#include "support/planted.h"

/* Returns a new planted problem, with few enough members and iterations to fit in a moment. */
TfProblem *tf_test_small_problem(TfPlanted planted, TfMethod method);

/* Returns such a problem of the recommended method with only the target and the features, and with
 * no rank above `rank`. */
TfProblem *tf_test_large_problem(TfPlanted planted, guint rank);

/* Replaces each value of a source by what `func` returns for it. */
void tf_test_change_source(TfProblem *problem, guint source, TfEntryFunc func, gpointer data);

/* Returns a new model, and asserts that the fit succeeds. */
TfModel *tf_test_fit(TfProblem *problem);

/* Returns a new matrix of all scores, and asserts that they are finite. */
TfDense *tf_test_score(const TfModel *model);

/* Returns the chance that a gene's unknown pair within its planted group outscores one of its
 * unknown pairs across groups, where a tie counts half. `annotated` chooses between the genes that
 * have a known pair and those that have none. */
double tf_test_separation(const TfModel *model, guint groups, gboolean annotated);
