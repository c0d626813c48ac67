/* This pane is the frame that the views of the Explore page share. It has the view's controls at
 * the side, and beside them a placeholder, the result or an error. It also runs the job that
 * computes the result. */

#pragma once

#include "app/core/job.h"
#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Properties, for templates:
 *   "controls", "results"   the view's own widgets
 *   "action"                the label of the button that runs the query; without a label, the
 *                           query runs after each change while the pane is visible
 * Signals:
 *   "model-changed"  The model is another one, so the view should refill its controls.
 *   "asked"          The view should call tf_query_pane_start().
 *   "answered"       The job succeeded. The argument is its result, which is borrowed. */
#define TF_TYPE_QUERY_PANE (tf_query_pane_get_type())
G_DECLARE_FINAL_TYPE(TfQueryPane, tf_query_pane, TF, QUERY_PANE, GtkBox)

/* Makes the pane follow the workspace's current run. Call it once. */
void tf_query_pane_set_workspace(TfQueryPane *self, TfWorkspace *workspace);

/* Returns the current run, which is borrowed, or NULL if there is no run with a model. It is never
 * NULL during "model-changed", "asked" or "answered". */
TfRun *tf_query_pane_get_run(TfQueryPane *self);

/* Sets the placeholder that is shown until the first result. `description` is plain text. */
void tf_query_pane_invite(TfQueryPane *self, const char *icon_name, const char *title,
                          const char *description);

/* Tells the pane that a control has changed. A pane with a button marks its result as out of date,
 * and one without runs the query again. */
void tf_query_pane_change(TfQueryPane *self);

/* Lets the results reach the edges of their side. */
void tf_query_pane_drop_padding(TfQueryPane *self);

/* Runs the query, as the button does. */
void tf_query_pane_ask(TfQueryPane *self);

/* Starts a job in place of any that is running, and takes ownership of `input`. The `done` function
 * of `kind` must be tf_query_pane_finish(). */
void tf_query_pane_start(TfQueryPane *self, const TfJobKind *kind, gpointer input);

/* Shows `error`, or emits "answered" with `result`. `owner` is the pane. */
void tf_query_pane_finish(gpointer owner, gpointer result, const GError *error);
