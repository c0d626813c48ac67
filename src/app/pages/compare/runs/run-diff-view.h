#pragma once

#include "runs/store/run-store.h"

#include <adwaita.h>

/* Runs side by side: their quality, the settings that differ, how far their best candidates agree,
 * and their curves. */
#define TF_TYPE_RUN_DIFF_VIEW (tf_run_diff_view_get_type())
G_DECLARE_FINAL_TYPE(TfRunDiffView, tf_run_diff_view, TF, RUN_DIFF_VIEW, AdwBin)

/* `entries` holds the readable TfRunStoreEntry items to show, and is needed only during the call.
 */
void tf_run_diff_view_show(TfRunDiffView *self, TfRunStore *store, const GPtrArray *entries);
