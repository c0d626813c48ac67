/* Exports the HTML report of a workspace's current run. */

#pragma once

#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Asks where to save the report, and writes it in the background. Without a run it only shows a
 * toast that says so. */
void tf_report_export(GtkWidget *parent, TfWorkspace *workspace);
