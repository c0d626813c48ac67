/* Writes every score of a run, while its candidates are being ranked. */

#pragma once

#include "runs/run.h"

/* Works like tf_run_new(), and writes scores.npy, rows.txt and columns.txt into `folder`. */
TfRun *tf_run_new_writing_scores(const TfLoadedStudy *loaded, const char *folder,
                                 const TfProgress *progress, GError **error);
