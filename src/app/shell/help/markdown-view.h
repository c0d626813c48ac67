#pragma once

#include "app/shell/help/manual.h"

#include <gtk/gtk.h>

/* Lays a page of the manual out as widgets, with the pictures that it names in `folder`. A link
 * within the manual activates the action help.follow with its address. */
GtkWidget *tf_markdown_view_new(cmark_node *page, const char *folder);

/* The heading of that anchor, or NULL. */
GtkWidget *tf_markdown_view_find_heading(GtkWidget *view, const char *anchor);
