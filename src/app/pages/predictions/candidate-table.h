#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

/* The table of pairs. It shows a view and says how the user wants the next one sorted.
 *
 * Signals "sort-changed" and "selection-changed". */
#define TF_TYPE_CANDIDATE_TABLE (tf_candidate_table_get_type())
G_DECLARE_FINAL_TYPE(TfCandidateTable, tf_candidate_table, TF, CANDIDATE_TABLE, AdwBin)

void tf_candidate_table_set_workspace(TfCandidateTable *self, TfWorkspace *workspace);

/* Keeps the scroll position and which positions are selected. `view` may be NULL. */
void tf_candidate_table_set_view(TfCandidateTable *self, TfCandidateView *view);
void tf_candidate_table_scroll_to_top(TfCandidateTable *self);
void tf_candidate_table_select(TfCandidateTable *self, guint position);

/* Gives the keyboard to the selected row. */
gboolean tf_candidate_table_focus(TfCandidateTable *self);

/* Sets the order of `query`. */
void tf_candidate_table_apply(TfCandidateTable *self, TfCandidateFilter *query);

guint tf_candidate_table_count_selected(TfCandidateTable *self);

/* The position of the first selected pair, or TF_NONE. */
guint tf_candidate_table_get_selected(TfCandidateTable *self);

/* The selected pairs, with the stars and notes that the study has now. */
TfCandidateView *tf_candidate_table_pick_selected(TfCandidateTable *self);
