#pragma once

#include "predict/candidate-view.h"

#include <adwaita.h>

/* The search, the filters and the switch to the shortlist.
 *
 * Signal "changed": the query would be another. */
#define TF_TYPE_FILTER_BAR (tf_filter_bar_get_type())
G_DECLARE_FINAL_TYPE(TfFilterBar, tf_filter_bar, TF, FILTER_BAR, AdwBin)

void tf_filter_bar_set_candidates(TfFilterBar *self, TfCandidates *candidates);
void tf_filter_bar_set_star_count(TfFilterBar *self, guint count);
void tf_filter_bar_focus_search(TfFilterBar *self);
void tf_filter_bar_leave_shortlist(TfFilterBar *self);

/* Clears the search and the filters, and goes back to the new pairs. */
void tf_filter_bar_reset(TfFilterBar *self);

/* Sets the filters of `query`, whose search stays valid until the user types. The shortlist is
 * whole: only the search narrows it. */
void tf_filter_bar_apply(TfFilterBar *self, TfCandidateFilter *query);
