#pragma once

#include "runs/run.h"

#include <adwaita.h>

/* A run's held-out measures and curves beside term frequency, and its measures per term. */
#define TF_TYPE_QUALITY_VIEW (tf_quality_view_get_type())
G_DECLARE_FINAL_TYPE(TfQualityView, tf_quality_view, TF, QUALITY_VIEW, AdwBin)

/* It hides itself if `run` is NULL or nothing of it was measured. */
void tf_quality_view_set_run(TfQualityView *self, TfRun *run);
