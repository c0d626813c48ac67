#pragma once

#include "app/core/job.h"
#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* The frame of one view of the Explore page: controls at the side, and beside them an invitation,
 * the answer, or why there is none. It runs the job that finds the answer.
 *
 * Properties, for templates:
 *   "controls", "results"   widgets
 *   "action"                the label of the button that asks; without one it asks by itself
 * Signals:
 *   "model-changed"  there is another model: fill the controls from it
 *   "asked"          call tf_query_pane_start()
 *   "answered"       with the job's result, borrowed */
#define TF_TYPE_QUERY_PANE (tf_query_pane_get_type())
G_DECLARE_FINAL_TYPE(TfQueryPane, tf_query_pane, TF, QUERY_PANE, GtkBox)

void tf_query_pane_set_workspace(TfQueryPane *self, TfWorkspace *workspace);

/* The run, which has a model; or NULL, but never during a signal. */
TfRun *tf_query_pane_get_run(TfQueryPane *self);

/* What shows until the first answer, as plain text. */
void tf_query_pane_invite(TfQueryPane *self, const char *icon_name, const char *title,
                          const char *description);

/* A control has changed. It asks again, or says that the answer is no longer to this question. */
void tf_query_pane_change(TfQueryPane *self);

/* Takes `input`. The `done` of `kind` must be tf_query_pane_finish(). */
void tf_query_pane_start(TfQueryPane *self, const TfJobKind *kind, gpointer input);
void tf_query_pane_finish(gpointer owner, gpointer result, const GError *error);
