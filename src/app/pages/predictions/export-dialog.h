#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

/* Asks what to export and how, then writes it in the background. */
#define TF_TYPE_EXPORT_DIALOG (tf_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfExportDialog, tf_export_dialog, TF, EXPORT_DIALOG, AdwWindow)

void tf_export_dialog_show(GtkWidget *parent, TfWorkspace *workspace, TfCandidateView *shown,
                           TfCandidateView *selected);
