#pragma once

#include "app/core/workspace.h"
#include "tuning/comparison.h"

/* Runs one comparison at a time in the background, and keeps the latest of each kind, also on
 * disk.
 *
 * Signals:
 *   "changed"   a comparison grew or ended, a few times a second at most; or the study changed
 *   "progress"  the fraction changed */
#define TF_TYPE_COMPARER (tf_comparer_get_type())
G_DECLARE_FINAL_TYPE(TfComparer, tf_comparer, TF, COMPARER, GObject)

TfComparer *tf_comparer_new(TfWorkspace *workspace);

/* What a comparison would start from, or NULL while the study is being read or cannot run. */
TfProblem *tf_comparer_get_problem(TfComparer *self);

void tf_comparer_start(TfComparer *self, const TfComparisonRequest *request);

/* What has finished is kept. */
void tf_comparer_stop(TfComparer *self);

gboolean tf_comparer_is_running(TfComparer *self);
double tf_comparer_get_fraction(TfComparer *self);

/* Looks once for a stored comparison of that kind, in the background. */
void tf_comparer_recall(TfComparer *self, TfComparisonKind kind);

/* NULL until there is one. */
const TfComparison *tf_comparer_get_comparison(TfComparer *self, TfComparisonKind kind);

/* Whether the study or its files have changed since, other than by applying one of its trials. */
gboolean tf_comparer_is_out_of_date(TfComparer *self, TfComparisonKind kind);

/* Whether applying the trial would change the study. */
gboolean tf_comparer_can_apply(TfComparer *self, TfComparisonKind kind, guint trial);
void tf_comparer_apply(TfComparer *self, TfComparisonKind kind, guint trial);
