/* This is the base class of the rows that edit one setting of the study. A row has a title, a
 * sentence of help and a control, which the subclass supplies. It follows the document by itself,
 * and each change is a step to undo. */

#pragma once

#include "app/core/selection.h"
#include "study/document/fields.h"

#include <adwaita.h>

/* Properties, for templates:
 *   "key"   the setting as the study file names it, led by "study", "type" or "source" for the
 *           record that has it, such as "study.fit.seed" or "type.rank"; "target" stands for the
 *           source that is the target, whatever is selected
 *   "help"  plain text */
#define TF_TYPE_SETTING_ROW (tf_setting_row_get_type())
G_DECLARE_DERIVABLE_TYPE(TfSettingRow, tf_setting_row, TF, SETTING_ROW, AdwPreferencesRow)

struct _TfSettingRowClass {
  AdwPreferencesRowClass parent_class;

  /* Shows `value`, which points at a setting of the type that the row's field gives. `is_new_item`
   * says that another item has been selected. */
  void (*show_value)(TfSettingRow *self, gconstpointer value, gboolean is_new_item);
};

/* Connects every setting row within `widget` to `selection` and its document. Call it once, before
 * the rows are shown. */
void tf_setting_rows_bind(GtkWidget *widget, TfSelection *selection);

/* Returns how many visible rows within `widget` differ from their defaults. */
guint tf_setting_rows_count_changed(GtkWidget *widget);

/* Shows under the title what the setting led to, such as a rank that was lowered. NULL hides the
 * text. */
void tf_setting_row_set_outcome(TfSettingRow *self, const char *outcome);

/* Shows above the title a sentence that sums the setting up. NULL hides it. */
void tf_setting_row_set_summary(TfSettingRow *self, const char *summary);

/* Returns the selection that the row was bound to. */
TfSelection *tf_setting_row_get_selection(TfSettingRow *self);

/* The rest is for subclasses. */

/* Appends `control` and takes ownership of it. For a screen reader, the first control is named by
 * the row's title and described by its help. */
void tf_setting_row_add_control(TfSettingRow *self, GtkWidget *control);

void tf_setting_row_set_help(TfSettingRow *self, const char *help);

/* Shows what is wrong with the user's input in place of the help, until called with NULL. */
void tf_setting_row_set_complaint(TfSettingRow *self, const char *complaint);

const TfField *tf_setting_row_get_field(TfSettingRow *self);

/* Returns a pointer to the setting's default value, which is static. */
gconstpointer tf_setting_row_get_default(TfSettingRow *self);

/* Shows the document's value again. */
void tf_setting_row_refresh(TfSettingRow *self);

/* Copies the value that `value` points at into the document. It does nothing during show_value(),
 * or if the value is unchanged. See tf_document_edit() on `merge_key`. */
void tf_setting_row_store(TfSettingRow *self, gconstpointer value, const char *merge_key);

/* Tells a screen reader a value that the control shows but does not report. NULL withdraws it. */
void tf_setting_row_speak_value(TfSettingRow *self, const char *value);
