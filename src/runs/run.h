#pragma once

#include "evaluate/quality.h"
#include "predict/candidates.h"
#include "runs/run-metadata.h"
#include "study/loaded-study.h"

/* One run of a study: what the window shows and the command line writes. It does not change. */
typedef struct {
  char *id;    /* unique, and sorts by time */
  gint64 time; /* when it ended, in seconds since 1970 */
  TfStudy *study;
  TfRunMetadata
      *metadata;  /* its resolved settings, checksums and convergence, with or without a model */
  TfModel *model; /* NULL in a stored run whose files have since changed or gone */
  TfCandidates *candidates;
  TfQuality *quality; /* NULL until it has been checked */
  double load_seconds;
  double fit_seconds;
  double predict_seconds;
} TfRun;

/* Checks that there is memory enough, fits, and ranks the candidates. */
TfRun *tf_run_new(const TfLoadedStudy *loaded, TfStepFunc on_step, gpointer data,
                  const TfProgress *progress, GError **error);

/* The same run, with the same ID, and with its quality. */
TfRun *tf_run_with_quality(const TfRun *run, TfQuality *quality);

/* The same run, for the caller to complete before sharing it. */
TfRun *tf_run_copy(const TfRun *run);

TfRun *tf_run_ref(TfRun *run);
void tf_run_unref(TfRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRun, tf_run_unref)
