#pragma once

#include "app/workspace.h"
#include "predict/export.h"

/* Formats the pairs in the background and puts them on the clipboard. */
void tf_copy_pairs(TfWorkspace *workspace, TfView *pairs, TfExportFormat format);
