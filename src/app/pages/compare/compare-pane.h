/* This pane is the frame that the comparison views share. At the side it has the settings, a
 * progress bar and the button that starts or stops a comparison. Beside them it shows a placeholder
 * until there is a comparison, and then the conclusion above the view's own results. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

/* Properties, for templates:
 *   "controls", "results"   the view's own settings and charts
 *   "invitation"            the placeholder
 * Signals, whose arguments are borrowed:
 *   "problem-changed" (TfProblem *, TfPlan *)   The view should list the types or sources.
 *   "prepare" (TfComparisonRequest *)           The view should add its own settings.
 *   "show-results" (TfComparison *, guint)      The number is the chosen trial, or TF_NONE. */
#define TF_TYPE_COMPARE_PANE (tf_compare_pane_get_type())
G_DECLARE_FINAL_TYPE(TfComparePane, tf_compare_pane, TF, COMPARE_PANE, GtkBox)

/* Connects the pane to `comparer`. Call it once; only tf_compare_pane_set_kind() may come
 * first. */
void tf_compare_pane_set_comparer(TfComparePane *self, TfComparer *comparer);

/* Sets the kind of comparison to run and to show. `obstacle` tells the user why the view's settings
 * allow no comparison, or is NULL. It is copied. */
void tf_compare_pane_set_kind(TfComparePane *self, TfComparisonKind kind, const char *obstacle);

/* Emits "problem-changed" now, unless the study is being read or cannot run. */
void tf_compare_pane_offer_problem(TfComparePane *self);

/* Returns the comparison that is shown, or NULL. It is borrowed, and the next result replaces
 * it. */
const TfComparison *tf_compare_pane_get_comparison(TfComparePane *self);

/* Chooses `trial` on the user's behalf, as after a click on a chart. TF_NONE is ignored. */
void tf_compare_pane_choose(TfComparePane *self, guint trial);
