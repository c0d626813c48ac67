/* This widget shows a run's measures and curves, against time or on hidden pairs, beside those of
 * the baselines, and its measures for each term. */

#pragma once

#include "runs/run.h"

#include <adwaita.h>

#define TF_TYPE_QUALITY_VIEW (tf_quality_view_get_type())
G_DECLARE_FINAL_TYPE(TfQualityView, tf_quality_view, TF, QUALITY_VIEW, AdwBin)

/* Shows `run` and keeps a reference to it. The view hides itself if `run` is NULL or its quality
 * was not measured. */
void tf_quality_view_set_run(TfQualityView *self, TfRun *run);
