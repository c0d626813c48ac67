#pragma once

#include <gtk/gtk.h>

/* A line of scores: a tick for each known pair, and a dot for the candidate. */
#define TF_TYPE_SCORE_STRIP (tf_score_strip_get_type())
G_DECLARE_FINAL_TYPE(TfScoreStrip, tf_score_strip, TF, SCORE_STRIP, GtkWidget)

/* `known` holds at least one float, and falls. */
GtkWidget *tf_score_strip_new(GArray *known, double score);
