/* This widget lets the user search, filter, star, copy and export candidates, and shows the
 * evidence for the selected one. */

#pragma once

#include "app/core/workspace.h"
#include "predict/results.h"

#include <adwaita.h>

#define TF_TYPE_CANDIDATE_BROWSER (tf_candidate_browser_get_type())
G_DECLARE_FINAL_TYPE(TfCandidateBrowser, tf_candidate_browser, TF, CANDIDATE_BROWSER, AdwBin)

/* Connects the browser to the workspace whose study has the stars. Call it once, before setting
 * results. */
void tf_candidate_browser_set_workspace(TfCandidateBrowser *self, TfWorkspace *workspace);

/* Shows `results` with their `quality`, and keeps references to both. Either may be NULL. */
void tf_candidate_browser_set_results(TfCandidateBrowser *self, TfResults *results,
                                      TfQuality *quality);

/* Moves the keyboard focus to the selected candidate, and returns whether that succeeded. If the
 * first rows are still being sorted, it moves once they are there. */
gboolean tf_candidate_browser_focus_table(TfCandidateBrowser *self);
