/* Copies candidate pairs to the clipboard. */

#pragma once

#include "app/core/workspace.h"
#include "predict/export/export.h"

/* Formats `pairs` in the background, holding a reference to them, and puts the text on the
 * clipboard. If there are too many pairs for a table format, it tells the user to export them
 * instead. */
void tf_copy_pairs(TfWorkspace *workspace, TfCandidateView *pairs, TfExportFormat format);
