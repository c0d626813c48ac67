#pragma once

#include "app/core/workspace.h"
#include "predict/export/export.h"

/* Formats the pairs in the background and puts them on the clipboard. */
void tf_copy_pairs(TfWorkspace *workspace, TfCandidateView *pairs, TfExportFormat format);
