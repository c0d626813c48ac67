/* Builds the sections of the evidence pane that explain one pair's score. */

#pragma once

#include "evaluate/quality.h"
#include "predict/evidence.h"

#include <gtk/gtk.h>

/* Returns a new box of sections, which is empty if `item` has no score. Sections that need the
 * model or `quality`, which may be NULL, are left out without them. The arguments are needed only
 * during the call. */
GtkWidget *tf_evidence_sections_new(const TfEvidence *evidence, const TfCandidate *item,
                                    TfRule rule, const TfQuality *quality);
