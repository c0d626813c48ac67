#pragma once

#include "fit/score.h"
#include "support/planted.h"

/* A planted problem, with few enough members and iterations to fit in a moment. */
TfProblem *tf_test_small_problem(TfPlanted planted, TfMethod method);

/* Replaces each value of a source by what `func` returns for it. */
void tf_test_change_source(TfProblem *problem, guint source, TfEntryFunc func, gpointer data);

/* A fit that must succeed. */
TfModel *tf_test_fit(TfProblem *problem);

/* All scores, which must be finite. */
TfDense *tf_test_score(const TfModel *model);

/* The chance that an unknown pair within a planted group outscores one across groups, among the
 * genes that have a known pair or those that have none. */
double tf_test_separation(const TfModel *model, guint groups, gboolean annotated);
