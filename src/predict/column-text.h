/* Says which columns the table of candidates has for each question, and gives their translated
 * titles, explanations and numbers. The caller frees each `char *` that is returned. */

#pragma once

#include "base/text.h"
#include "predict/candidate-view.h"

/* Returns whether `column` says anything about the pairs of `results`. */
gboolean tf_candidate_column_applies(const TfResults *results, TfCandidateColumn column);

/* Returns the name of the pairs' row or column. That is its type's name, or within one type such as
 * "Gene A" and "Gene B". */
char *tf_candidates_name_end(const TfCandidates *candidates, guint side);

char *tf_candidate_column_get_title(const TfCandidates *candidates, TfCandidateColumn column);

/* Returns what a column of numbers shows for `item`, which is a dash where it has no value. */
TfText tf_candidate_column_format(const TfCandidateView *view, TfCandidateColumn column,
                                  const TfCandidate *item);

/* Returns a short explanation of a column, or NULL for a column of IDs or labels. */
char *tf_explain_candidate_column(const TfResults *results, TfCandidateColumn column);

/* Returns a sentence on when a member votes for a pair under `rule`. */
char *tf_explain_rule(const TfCandidates *candidates, TfRule rule);
