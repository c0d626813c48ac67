/* Builds the sections of the evidence pane that say how a pair stands in the target's file and in
 * the ontology. They need no model. */

#pragma once

#include "predict/candidate-view.h"

#include <gtk/gtk.h>

/* Appends to `box` the flags of an `item` of `view`, the annotations that imply it, and the
 * candidates with which it is collapsed, as far as it has any. */
void tf_context_sections_add(GtkBox *box, const TfCandidateView *view, const TfCandidate *item);
