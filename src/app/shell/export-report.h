#pragma once

#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Asks where to save the report of the current run, and writes it in the background. */
void tf_report_export(GtkWidget *parent, TfWorkspace *workspace);
