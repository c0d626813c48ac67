/* Exports the folds of a cross-validation for other programs. */

#pragma once

#include "base/progress.h"
#include "study/problem.h"

/* Writes the aligned sources and each fold's hidden pairs into `folder`, as Matrix Market files
 * that folds.json lists, so that another method can be tried on the same folds. */
gboolean tf_fold_files_write(const TfProblem *problem, guint folds, const char *folder,
                             const TfProgress *progress, GError **error);
