#pragma once

#include "runs/store/run-store.h"

#include <adwaita.h>

/* Runs side by side: their quality, the settings that differ, how far their best candidates agree,
 * and their curves. */
#define TF_TYPE_RUNS_CONTRAST (tf_runs_contrast_get_type())
G_DECLARE_FINAL_TYPE(TfRunsContrast, tf_runs_contrast, TF, RUNS_CONTRAST, AdwBin)

/* `entries` holds the readable TfStoreEntry items to show, and is needed only during the call. */
void tf_runs_contrast_show(TfRunsContrast *self, TfStore *store, const GPtrArray *entries);
