#pragma once

#include "explore/result-table.h"

#include <gtk/gtk.h>

/* A listing as a table to search, sort and export, under its title and notes. */
#define TF_TYPE_RESULT_TABLE_VIEW (tf_result_table_view_get_type())
G_DECLARE_FINAL_TYPE(TfResultTableView, tf_result_table_view, TF, RESULT_TABLE_VIEW, GtkBox)

/* Takes its own reference. */
void tf_result_table_view_show(TfResultTableView *self, TfResultTable *listing);

/* For an owner with a search of its own. */
void tf_result_table_view_hide_search(TfResultTableView *self);
