/* Lays the columns of a previewed file side by side, inside a scrolled window. They are a single
 * stop for the Tab key, and the arrow keys move among them. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_COLUMN_STRIP (tf_column_strip_get_type())
G_DECLARE_FINAL_TYPE(TfColumnStrip, tf_column_strip, TF, COLUMN_STRIP, GtkBox)

/* Shows the latest preview of `import_preview`. Columns that exist are reused, so the focus and the
 * scroll position stay, and new ones are added a few at a time. */
void tf_column_strip_show(TfColumnStrip *self, TfImportPreview *import_preview);

/* Shows only the columns whose heading or content has `text` in it and, with `is_used_only`, that
 * have a role or a condition. */
void tf_column_strip_narrow(TfColumnStrip *self, const char *text, gboolean is_used_only);

/* Returns how many columns that leaves. */
guint tf_column_strip_count_shown(TfColumnStrip *self);

/* Focuses the button of `column`, and scrolls the column into view. */
void tf_column_strip_reveal(TfColumnStrip *self, guint column);

/* Returns the button of a column that has been built. */
GtkWidget *tf_column_strip_get_button(TfColumnStrip *self, guint column);
