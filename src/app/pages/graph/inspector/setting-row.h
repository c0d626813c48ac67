#pragma once

#include "app/core/selection.h"
#include "study/document/fields.h"

#include <adwaita.h>

/* One setting of the study: its title, a control and a sentence of help. It follows the document
 * by itself, and each change is a step to undo. A subclass supplies the control.
 *
 * Properties, for templates:
 *   "key"   the setting as the study file names it, led by "study", "type" or "source" for the
 *           record that has it, such as "study.fit.seed" or "type.rank"
 *   "help"  plain text */
#define TF_TYPE_SETTING_ROW (tf_setting_row_get_type())
G_DECLARE_DERIVABLE_TYPE(TfSettingRow, tf_setting_row, TF, SETTING_ROW, AdwPreferencesRow)

struct _TfSettingRowClass {
  AdwPreferencesRowClass parent_class;

  /* `value` points at the setting, whose type its field gives. `is_new_item` says that another
   * item has been selected. */
  void (*show_value)(TfSettingRow *self, gconstpointer value, gboolean is_new_item);
};

/* Connects every setting row within `widget`. Once, before anything else. */
void tf_setting_rows_bind(GtkWidget *widget, TfSelection *selection);

/* How many visible rows within `widget` differ from their defaults. */
guint tf_setting_rows_count_changed(GtkWidget *widget);

/* What Trifuse made of the setting, shown under the title; or NULL. */
void tf_setting_row_set_outcome(TfSettingRow *self, const char *outcome);

/* The rest is for subclasses. */

/* The first control takes the row's title and help for a screen reader. */
void tf_setting_row_add_control(TfSettingRow *self, GtkWidget *control);
void tf_setting_row_set_help(TfSettingRow *self, const char *help);

/* Shows what is wrong with the user's input in place of the help, until called with NULL. */
void tf_setting_row_set_complaint(TfSettingRow *self, const char *complaint);
const TfField *tf_setting_row_get_field(TfSettingRow *self);
gconstpointer tf_setting_row_get_default(TfSettingRow *self);
void tf_setting_row_refresh(TfSettingRow *self);

/* Edits the document, unless the row is only showing it. See tf_document_edit() on `merge_key`. */
void tf_setting_row_store(TfSettingRow *self, gconstpointer value, const char *merge_key);

/* Tells a screen reader a value that the control shows but does not report, or NULL. */
void tf_setting_row_speak_value(TfSettingRow *self, const char *value);
