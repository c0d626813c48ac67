#pragma once

#include "study/align/match-stats.h"

#include <gtk/gtk.h>

/* How many of the IDs on one side of a file match the other sources, with some that do not. */
#define TF_TYPE_MATCH_ROW (tf_match_row_get_type())
G_DECLARE_FINAL_TYPE(TfMatchRow, tf_match_row, TF, MATCH_ROW, GtkListBoxRow)

/* Hides the row if `match` is NULL. */
void tf_match_row_show(TfMatchRow *self, const TfMatchStats *match, const char *type);
