/* This list has a check button for each of some names, and can show a weight beside each. It
 * remembers the user's choices by name, so they outlast its being filled again. */

#pragma once

#include "explore/result-table.h"

#include <gtk/gtk.h>

/* The signal "changed" says that the user has toggled a button. */
#define TF_TYPE_CHECK_LIST (tf_check_list_get_type())
G_DECLARE_FINAL_TYPE(TfCheckList, tf_check_list, TF, CHECK_LIST, GtkBox)

void tf_check_list_clear(TfCheckList *self);

/* Appends a name, which is checked if `is_usual`, unless the user has switched it. */
void tf_check_list_add(TfCheckList *self, const char *name, gboolean is_usual);

/* Returns the names that are not checked, as a new array. */
GStrv tf_check_list_get_unchecked(TfCheckList *self);

/* Shows the weights from a table of names and shares, or none if that is NULL. */
void tf_check_list_show_weights(TfCheckList *self, const TfResultTable *weights);
