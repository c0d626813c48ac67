/* A comparer runs one comparison at a time in the background. It keeps the latest comparison of
 * each kind, both in memory and in the study's run store. */

#pragma once

#include "app/core/workspace.h"
#include "tuning/comparison.h"

/* Signals:
 *   "changed"   A comparison began, gained results or ended, or the study changed. Results are
 *               announced a few times a second at most.
 *   "progress"  tf_comparer_get_fraction() has a new value. */
#define TF_TYPE_COMPARER (tf_comparer_get_type())
G_DECLARE_FINAL_TYPE(TfComparer, tf_comparer, TF, COMPARER, GObject)

TfComparer *tf_comparer_new(TfWorkspace *workspace);

/* Returns the workspace, which is borrowed. */
TfWorkspace *tf_comparer_get_workspace(TfComparer *self);

/* Returns the problem that a comparison would start from, which is borrowed, or NULL while the
 * study is being read or cannot run. */
TfProblem *tf_comparer_get_problem(TfComparer *self);

/* Starts a comparison with a copy of `request`. None may be running, and tf_comparer_get_problem()
 * must not return NULL. */
void tf_comparer_start(TfComparer *self, const TfComparisonRequest *request);

/* Asks the running comparison to stop. The fits that have finished are kept. */
void tf_comparer_stop(TfComparer *self);

gboolean tf_comparer_is_running(TfComparer *self);
double tf_comparer_get_fraction(TfComparer *self);

/* Loads the stored comparison of `kind` in the background, if there is one. Only the first call for
 * each kind has an effect. */
void tf_comparer_recall(TfComparer *self, TfComparisonKind kind);

/* Returns the latest comparison of `kind`, which may be unfinished, or NULL if there is none. It is
 * borrowed, and the next result replaces it. */
const TfComparison *tf_comparer_get_comparison(TfComparer *self, TfComparisonKind kind);

/* Returns whether the study or its files have changed since the comparison of `kind`, other than by
 * applying one of its trials, or whether another version of the scorer made it. */
gboolean tf_comparer_is_out_of_date(TfComparer *self, TfComparisonKind kind);

/* Returns whether applying `trial` would change the study. The comparison of `kind` must exist. */
gboolean tf_comparer_can_apply(TfComparer *self, TfComparisonKind kind, guint trial);

/* Gives the study the settings of `trial`, as one step to undo. The comparison of `kind` must
 * exist. */
void tf_comparer_apply(TfComparer *self, TfComparisonKind kind, guint trial);
