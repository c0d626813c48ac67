#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

/* What every comparison has: settings with Compare, progress and Stop at the side, and beside them
 * an invitation, or the conclusion above the results. A view fills in the rest.
 *
 * Properties, for templates:
 *   "controls", "results"   the view's own settings and charts
 *   "invitation"            what is shown before there is a comparison
 * Signals:
 *   "problem-changed" (TfProblem *, TfPlan *)   what would be compared; offer its types or sources
 *   "prepare" (TfComparisonRequest *)           fill in the view's own settings
 *   "show-results" (TfComparison *, guint chosen trial or TF_NONE) */
#define TF_TYPE_COMPARE_PANE (tf_compare_pane_get_type())
G_DECLARE_FINAL_TYPE(TfComparePane, tf_compare_pane, TF, COMPARE_PANE, GtkBox)

/* Once, before anything else. */
void tf_compare_pane_set_workspace(TfComparePane *self, TfWorkspace *workspace);

/* Which comparison to offer and to show. `obstacle` says why the settings allow none, or is NULL.
 */
void tf_compare_pane_set_kind(TfComparePane *self, TfComparisonKind kind, const char *obstacle);

/* Emits "problem-changed" now, if there is a problem. */
void tf_compare_pane_offer_problem(TfComparePane *self);

/* The one on show, or NULL. */
const TfComparison *tf_compare_pane_get_comparison(TfComparePane *self);

/* TF_NONE is ignored. */
void tf_compare_pane_choose(TfComparePane *self, guint trial);
