/* This row shows how many of the IDs on one side of a file match those of the other sources, with
 * examples of IDs that do not. */

#pragma once

#include "study/align/match-stats.h"

#include <gtk/gtk.h>

#define TF_TYPE_MATCH_ROW (tf_match_row_get_type())
G_DECLARE_FINAL_TYPE(TfMatchRow, tf_match_row, TF, MATCH_ROW, GtkListBoxRow)

/* Shows `match` for the type called `type`, or hides the row if `match` is NULL. */
void tf_match_row_show(TfMatchRow *self, const TfMatchStats *match, const char *type);
