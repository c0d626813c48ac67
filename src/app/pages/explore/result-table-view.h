/* This widget shows a TfResultTable under its title and notes, and lets the user search, sort and
 * export it. */

#pragma once

#include "explore/result-table.h"

#include <gtk/gtk.h>

#define TF_TYPE_RESULT_TABLE_VIEW (tf_result_table_view_get_type())
G_DECLARE_FINAL_TYPE(TfResultTableView, tf_result_table_view, TF, RESULT_TABLE_VIEW, GtkBox)

/* Shows `table`, to which it adds a reference, and resets the search and the sort order. */
void tf_result_table_view_show(TfResultTableView *self, TfResultTable *table);

/* Hides the search entry, for an owner that has a search of its own. */
void tf_result_table_view_hide_search(TfResultTableView *self);
