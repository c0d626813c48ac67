/* This widget draws scores along a line, with a tick for each known pair and a dot for the
 * candidate. */

#pragma once

#include <gtk/gtk.h>

#define TF_TYPE_SCORE_STRIP (tf_score_strip_get_type())
G_DECLARE_FINAL_TYPE(TfScoreStrip, tf_score_strip, TF, SCORE_STRIP, GtkWidget)

/* Returns a new strip that keeps a reference to `known`, which must hold at least one float, in
 * descending order. */
GtkWidget *tf_score_strip_new(GArray *known, double score);
