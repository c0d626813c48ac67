/* Updates the names in a drop-down's list without needlessly disturbing its selection. */

#pragma once

#include <gtk/gtk.h>

/* Makes `list` hold copies of `names`. Leading items that are already right are left alone, so that
 * a drop-down keeps a selection among them. Returns whether anything changed. */
gboolean tf_name_list_assign(GtkStringList *list, const GPtrArray *names);
