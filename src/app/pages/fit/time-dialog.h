/* Asks how to check a run against time: at which day, or against which later release. */

#pragma once

#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Shows the dialog over the window of `owner`, and starts the check if the user agrees. The study
 * of `workspace` must be loaded. */
void tf_time_dialog_show(GtkWidget *owner, TfWorkspace *workspace);
