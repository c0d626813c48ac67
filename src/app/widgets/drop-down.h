#pragma once

#include <gtk/gtk.h>

/* A drop-down of plain text whose button shortens an item to about `chars` characters. */
GtkDropDown *tf_drop_down_new(int chars);

/* Does the same, once, for a drop-down from a template. */
void tf_drop_down_shorten(GtkDropDown *drop_down, int chars);

/* `items` ends with NULL. A list that reads the same is left alone, so that an open one stays
 * open. */
void tf_drop_down_set_items(GtkDropDown *drop_down, const char *const *items);
