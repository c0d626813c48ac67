/* Turns a parsed page of the manual into widgets. */

#pragma once

#include "app/shell/help/manual.h"

#include <gtk/gtk.h>

/* Returns a new widget that shows `page`, with its pictures read from `folder`. The page is not
 * needed afterwards. A link within the manual activates the action help.follow with its address. */
GtkWidget *tf_markdown_view_new(cmark_node *page, const char *folder);

/* Returns the borrowed widget of the heading with that anchor, or NULL. */
GtkWidget *tf_markdown_view_find_heading(GtkWidget *view, const char *anchor);
