#pragma once

#include <gtk/gtk.h>

/* Makes `list` hold `names`, and leaves alone those at its start that are right already, so that a
 * drop-down keeps its selection. Returns whether anything changed. */
gboolean tf_name_list_assign(GtkStringList *list, const GPtrArray *names);
