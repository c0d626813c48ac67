#pragma once

#include "predict/candidates.h"
#include "predict/hit-rate.h"
#include "study/document/study.h"

/* All of a run that browsing, explaining and exporting need. Any number of threads may use it at
 * once. */
typedef struct {
  TfStudy *study; /* as it was run */
  TfCandidates *candidates;
  TfModel *model;            /* or NULL: then only the kept candidates can be shown */
  TfCalibration calibration; /* its curves are empty until the quality has been checked */
} TfResults;

/* `model` and `calibration` may be NULL. */
TfResults *tf_results_new(TfStudy *study, TfCandidates *candidates, TfModel *model,
                          const TfCalibration *calibration);
TfResults *tf_results_ref(TfResults *results);
void tf_results_unref(TfResults *results);

/* The expected hit rate of a new pair; NaN for a known one, or if it was not measured. */
double tf_results_get_hit_rate(const TfResults *results, const TfCandidate *item);

/* Every pair of one column or, if that is TF_NONE, of one row. Needs the model. */
TfCandidates *tf_results_complete(TfResults *results, guint row, guint column,
                                  const TfProgress *progress, GError **error);

/* Whether the stars of `study` are about these results, and not about another of its relations. */
gboolean tf_results_match_target(const TfResults *results, const TfStudy *study);

/* Every pair that is starred in `study`, kept among the candidates or not. IDs that the run does
 * not have are appended to the names, so the other indices stay those of the run. */
TfCandidates *tf_results_list_stars(TfResults *results, const TfStudy *study,
                                    const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfResults, tf_results_unref)
