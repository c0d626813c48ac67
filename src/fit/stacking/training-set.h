#pragma once

#include "fit/stacking/training-samples.h"

/* What the blend learns from: each fold of the ensemble is predicted without that fold, by signals
 * and by members that never saw it. */
typedef struct {
  const TfSetup *setup;
  const TfMember *members;
  guint n_members;
  const GArray *fixed; /* from tf_signals_list_fixed() */
} TfCourse;

/* Fills the samples of annotated objects, from hidden pairs, and those of unannotated objects, from
 * hidden objects. A large target needs only some of its folds. */
gboolean tf_course_take(const TfCourse *course, TfSamples *annotated, TfSamples *unannotated,
                        const TfWork *work, GError **error);
