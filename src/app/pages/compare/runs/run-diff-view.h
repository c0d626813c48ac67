/* This view shows stored runs side by side: their quality, the settings that differ, how far their
 * best candidates agree, and their curves. */

#pragma once

#include "runs/store/run-store.h"

#include <adwaita.h>

#define TF_TYPE_RUN_DIFF_VIEW (tf_run_diff_view_get_type())
G_DECLARE_FINAL_TYPE(TfRunDiffView, tf_run_diff_view, TF, RUN_DIFF_VIEW, AdwBin)

/* Shows the runs of `entries`, an array of TfRunStoreEntry that must all be readable and are needed
 * only during the call. It loads their candidates from `store` in the background. */
void tf_run_diff_view_show(TfRunDiffView *self, TfRunStore *store, const GPtrArray *entries);
