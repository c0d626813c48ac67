#pragma once

#include "predict/results.h"
#include "runs/run.h"

/* The files of `trifuse-cli run` other than the candidates. */

gboolean tf_run_write_convergence(const TfRun *run, const char *folder, GError **error);
gboolean tf_run_write_factors(const TfRun *run, const char *folder, const TfProgress *progress,
                              GError **error);

/* scores.npy, a few blocks at a time, and its rows.txt and columns.txt. */
gboolean tf_run_write_scores(const TfRun *run, const char *folder, const TfProgress *progress,
                             GError **error);

/* `check_seconds` is what measuring the run's quality took, if it has one. */
gboolean tf_run_write_summary(const TfRun *run, const TfResults *results, double check_seconds,
                              const char *folder, GError **error);
