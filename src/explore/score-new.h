#pragma once

#include "explore/result-table.h"
#include "fit/model.h"
#include "predict/hit-rate.h"
#include "study/document/study.h"

#define TF_NEW_OBJECTS_DEFAULT_TOP 20

/* Objects of the target's row type that a fit has not seen, as one or more files describe them. */
typedef struct {
  TfProblemType type;
  guint n_sources;
  TfSparse **side_matrices; /* per source, or NULL */
  GPtrArray *notes;
} TfNewObjects;

/* `paths` has a file or NULL for each facet of `scaled_problem`. Objects are matched across files
 * by ID. */
TfNewObjects *tf_new_objects_read(const TfStudy *study, const TfScaledProblem *scaled_problem,
                                  const char *const *paths, const TfProgress *progress,
                                  GError **error);
void tf_new_objects_free(TfNewObjects *new_objects);

/* The `top` predictions for each object, or all if that is 0, from folding it into the members
 * (Žitnik and Zupan 2015, section 3.4). `calibration` may be NULL. */
TfResultTable *tf_new_objects_score(const TfNewObjects *new_objects, const TfModel *model,
                                    const TfCalibration *calibration, guint top,
                                    const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfNewObjects, tf_new_objects_free)
