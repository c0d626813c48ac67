/* Predicts the target for objects that a fit has not seen, from files that describe them. */

#pragma once

#include "explore/result-table.h"
#include "fit/model.h"
#include "predict/hit-rate.h"
#include "study/document/study.h"

#define TF_NEW_OBJECTS_DEFAULT_TOP 20

/* New objects of the target's row type, as one or more files describe them. */
typedef struct {
  TfProblemType type;
  guint n_sources;
  TfSparse **side_matrices; /* per source of the problem, the objects' values or NULL */
  GPtrArray *notes;
} TfNewObjects;

/* Reads the new objects, and matches them across the files by ID. `paths` has a file or NULL for
 * each side source of `scaled_problem`. Objects without any usable value are left out. The caller
 * frees the result, which is NULL if a file cannot be used, no object is left, or `progress` is
 * cancelled. */
TfNewObjects *tf_new_objects_read(const TfStudy *study, const TfScaledProblem *scaled_problem,
                                  const char *const *paths, const TfProgress *progress,
                                  GError **error);
void tf_new_objects_free(TfNewObjects *new_objects);

/* Returns a new table of the `top` predictions for each object, or of all if `top` is 0. Each
 * object is folded into the members (Žitnik and Zupan 2015, section 3.4) and scored against every
 * column of the target. The lines go by object, or for lists by falling score. `model` must be able
 * to score, and `calibration` may be NULL. Returns NULL if `progress` is cancelled, or if the table
 * would have more than five million lines. */
TfResultTable *tf_new_objects_score(const TfNewObjects *new_objects, const TfModel *model,
                                    const TfCalibration *calibration, guint top,
                                    const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfNewObjects, tf_new_objects_free)
