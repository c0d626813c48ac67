/* Builds the sections of the evidence pane that explain one pair's score. */

#pragma once

#include "evaluate/quality.h"
#include "predict/candidate-view.h"
#include "predict/evidence.h"

#include <gtk/gtk.h>

/* Returns a new box of sections on the first pair of `view`, which `evidence` explains. Sections
 * that need a score, the model or `quality`, which may be NULL, are left out without them. The
 * arguments are needed only during the call. */
GtkWidget *tf_evidence_sections_new(const TfEvidence *evidence, const TfCandidateView *view,
                                    const TfQuality *quality);
