/* Reads and edits the shortlist, that is, the stars and notes in the workspace's study. Each change
 * is a step to undo. If the study's target is no longer that of the results, no pair has a star and
 * edits are refused with a message. Results with a `star_relation` have stars of their own. */

#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

/* Returns the star that a pair of `view` has now, or NULL. It is borrowed until the next edit. */
const TfStar *tf_shortlist_find(TfWorkspace *workspace, const TfCandidateView *view,
                                const TfCandidate *item);

/* Stars every pair of `pairs` or, if all have a star, removes the stars with their notes. Too many
 * pairs at once are refused with a message. */
void tf_shortlist_toggle(TfWorkspace *workspace, const TfCandidateView *pairs);

/* Sets a pair's note, and stars the pair if it has no star. An empty `note` removes the note. */
void tf_shortlist_set_note(TfWorkspace *workspace, const TfCandidateView *view,
                           const TfCandidate *item, const char *note);

/* Returns the number of stars on the target of `results`. It sets `digest` to a hash that changes
 * with the set of starred pairs, but not with their notes. */
guint tf_shortlist_count(TfWorkspace *workspace, const TfResults *results, guint *digest);
