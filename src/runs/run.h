/* Runs a study: fits its model and ranks its candidates. The result is what the window shows, the
 * command line writes and the run store keeps. */

#pragma once

#include "evaluate/quality.h"
#include "predict/results.h"
#include "runs/run-metadata.h"
#include "study/loaded-study.h"

/* One run of a study. It does not change, and it holds a reference to each of its parts. */
typedef struct {
  char *id;    /* unique, and sorts by time */
  gint64 time; /* when it ended, in seconds since 1970 */
  TfStudy *study;
  TfRunMetadata *metadata;  /* resolved settings, checksums and convergence; never NULL */
  TfModel *model;           /* NULL in a run from the run store, until its model is loaded */
  TfCandidates *candidates; /* NULL in a run from tf_run_store_list() */
  TfQuality *quality;       /* NULL until the run has been checked on a hold-out */
  TfModuleCache *modules;   /* those of `model`; the copies of a run share it; never NULL */
  double load_seconds;
  double fit_seconds;
  double predict_seconds;
} TfRun;

/* Checks that there is enough memory, fits the model and ranks the candidates. Returns a new run
 * without a quality, which the caller releases with tf_run_unref(), or NULL on failure. `on_step`,
 * which may be NULL, receives the steps of the fit on worker threads. */
TfRun *tf_run_new(const TfLoadedStudy *loaded, TfStepFunc on_step, gpointer data,
                  const TfProgress *progress, GError **error);

/* Does the same, and passes every score to `sink`, unless that is NULL, while it ranks them. */
TfRun *tf_run_new_with_sink(const TfLoadedStudy *loaded, TfStepFunc on_step, gpointer data,
                            const TfScoreSink *sink, const TfProgress *progress, GError **error);

/* Returns a new copy of `run` with the same ID and a reference to `quality`. The caller releases it
 * with tf_run_unref(). */
TfRun *tf_run_with_quality(const TfRun *run, TfQuality *quality);

/* Returns a new copy that shares the parts of `run`. The caller may replace parts before sharing
 * the copy, and releases it with tf_run_unref(). */
TfRun *tf_run_copy(const TfRun *run);

/* Returns new results of `run`, which must have its candidates. The caller releases them with
 * tf_results_unref(). */
TfResults *tf_run_make_results(const TfRun *run);

/* Returns the question that the run answers as a new sentence. Returns NULL without the model, and
 * if an earlier version took the same target for another question. */
char *tf_run_describe_question(const TfRun *run);

TfRun *tf_run_ref(TfRun *run);
void tf_run_unref(TfRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRun, tf_run_unref)
