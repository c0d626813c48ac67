#pragma once

#include "explore/result-table.h"
#include "fit/model.h"
#include "predict/hit-rate.h"
#include "study/document/study.h"

#define TF_ARRIVALS_DEFAULT_TOP 20

/* Objects of the target's row type that a fit has not seen, as one or more files describe them. */
typedef struct {
  TfProblemType type;
  guint n_sources;
  TfSparse **descriptions; /* per source, or NULL */
  GPtrArray *notes;
} TfArrivals;

/* `paths` has a file or NULL for each facet of `setup`. Objects are matched across files by ID. */
TfArrivals *tf_arrivals_read(const TfStudy *study, const TfSetup *setup, const char *const *paths,
                             const TfWork *work, GError **error);
void tf_arrivals_free(TfArrivals *arrivals);

/* The `top` predictions for each object, or all if that is 0, from folding it into the members
 * (Žitnik and Zupan 2015, section 3.4). `calibration` may be NULL. */
TfListing *tf_arrivals_score(const TfArrivals *arrivals, const TfModel *model,
                             const TfCalibration *calibration, guint top, const TfWork *work,
                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfArrivals, tf_arrivals_free)
