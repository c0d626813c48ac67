/* Names and describes widgets for screen readers, working around gaps in GTK 4.8. */

#pragma once

#include <gtk/gtk.h>

/* Sets what a screen reader calls `widget`. Unlike a template's <accessibility>, this also reaches
 * the inner control that takes the focus in a drop-down or a spin button. */
void tf_accessible_set_name(gpointer widget, const char *name);

/* Sets the longer text that is read after the name. NULL removes it. */
void tf_accessible_set_description(gpointer widget, const char *description);

/* GTK 4.8 calls a button with a mnemonic "_Save Save", and an icon, a page of a stack or a row of a
 * list by the name of its type. From now on each of them gets a plain name or none. */
void tf_accessible_name_stock_widgets(void);
