#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

/* The stars and notes of the study that is being edited. Each change is a step that can be
 * undone. */

/* The star that a pair of `view` has now, or NULL. */
const TfStar *tf_shortlist_find(TfWorkspace *workspace, const TfCandidateView *view,
                                const TfCandidate *item);

/* Stars every pair of `pairs` or, if all have a star, takes the stars away. */
void tf_shortlist_toggle(TfWorkspace *workspace, const TfCandidateView *pairs);

/* A note stars its pair. */
void tf_shortlist_set_note(TfWorkspace *workspace, const TfCandidateView *view,
                           const TfCandidate *item, const char *note);

/* The number of stars that are about `results`. `digest` gets a number that changes with the set
 * of starred pairs, but not with their notes. */
guint tf_shortlist_count(TfWorkspace *workspace, const TfResults *results, guint *digest);
