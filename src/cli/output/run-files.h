/* Writes the files of `trifuse-cli run`, other than the candidates, into a folder. */

#pragma once

#include "predict/results.h"
#include "runs/run.h"

/* Writes convergence.tsv, with a line for each iteration of each member. */
gboolean tf_run_write_convergence(const TfRun *run, const char *folder, GError **error);

/* Writes the latent matrices into the subfolder "factors". */
gboolean tf_run_write_factors(const TfRun *run, const char *folder, const TfProgress *progress,
                              GError **error);

/* Writes report.html, the page that the window exports for a saved study at `study_path`. */
gboolean tf_run_write_report(TfRun *run, const char *study_path, const char *folder,
                             const TfProgress *progress, GError **error);

/* Writes summary.json. `check_seconds` is what measuring the run's quality took, if it has one. */
gboolean tf_run_write_summary(const TfRun *run, const TfResults *results, double check_seconds,
                              const char *folder, GError **error);
