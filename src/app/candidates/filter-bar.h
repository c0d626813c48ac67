/* This bar above the table of candidates has the search, the filters and the switch to the
 * shortlist. */

#pragma once

#include "predict/candidate-view.h"

#include <adwaita.h>

/* The signal "changed" says that tf_filter_bar_apply() may now give another filter. */
#define TF_TYPE_FILTER_BAR (tf_filter_bar_get_type())
G_DECLARE_FINAL_TYPE(TfFilterBar, tf_filter_bar, TF, FILTER_BAR, AdwBin)

/* Words the controls for `results` and hides those that do not apply to them, without emitting
 * "changed". It keeps a reference to their candidates. */
void tf_filter_bar_set_results(TfFilterBar *self, const TfResults *results);

void tf_filter_bar_set_star_count(TfFilterBar *self, guint count);
void tf_filter_bar_focus_search(TfFilterBar *self);
void tf_filter_bar_leave_shortlist(TfFilterBar *self);

/* Clears the search and the filters, and goes back to the new pairs. */
void tf_filter_bar_reset(TfFilterBar *self);

/* Writes the search and the filters into `filter`. The search text is borrowed, and valid until it
 * is edited. For the shortlist only the search applies, so the row and column of `filter` are
 * cleared as well. */
void tf_filter_bar_apply(TfFilterBar *self, TfCandidateFilter *filter);
