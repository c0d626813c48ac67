/* This dialog asks which candidates to export and in what format, and then writes them in the
 * background. */

#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

#define TF_TYPE_EXPORT_DIALOG (tf_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfExportDialog, tf_export_dialog, TF, EXPORT_DIALOG, AdwWindow)

/* Opens the dialog over the window of `parent`. `shown` holds all the pairs in the table, and
 * `selected` the selected ones, if any. Neither may be NULL, and the dialog keeps references to
 * both. */
void tf_export_dialog_show(GtkWidget *parent, TfWorkspace *workspace, TfCandidateView *shown,
                           TfCandidateView *selected);
