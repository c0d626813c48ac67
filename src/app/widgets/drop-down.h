/* Makes drop-downs of plain text whose buttons stay narrow however long the items are. */

#pragma once

#include <gtk/gtk.h>

/* Returns a new, empty drop-down whose button shortens an item to about `chars` characters. */
GtkDropDown *tf_drop_down_new(int chars);

/* Makes a drop-down from a template shorten its button in the same way. Call it only once. */
void tf_drop_down_shorten(GtkDropDown *drop_down, int chars);

/* The same, for items that differ at their end too, and so are best cut elsewhere. */
void tf_drop_down_shorten_at(GtkDropDown *drop_down, int chars, PangoEllipsizeMode place);

/* Copies `items`, which ends with NULL, into the list. A list that already has those items is left
 * alone, so that an open one stays open. */
void tf_drop_down_set_items(GtkDropDown *drop_down, const char *const *items);
