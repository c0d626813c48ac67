#pragma once

#include "evaluate/quality.h"
#include "predict/evidence.h"

#include <gtk/gtk.h>

/* The sections of the evidence pane that explain one pair. `quality` may be NULL. */
GtkWidget *tf_evidence_sections_new(const TfEvidence *evidence, const TfCandidate *item,
                                    TfRule rule, const TfQuality *quality);
