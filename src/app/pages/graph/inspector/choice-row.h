/* This setting row has a drop-down. For an enumeration it lists the choices and shows the help of
 * the selected one. For a text setting it lists the names given to tf_choice_row_offer(). */

#pragma once

#include "app/pages/graph/inspector/setting-row.h"

#define TF_TYPE_CHOICE_ROW (tf_choice_row_get_type())
G_DECLARE_FINAL_TYPE(TfChoiceRow, tf_choice_row, TF, CHOICE_ROW, TfSettingRow)

/* Lists copies of `names`, which ends with NULL. `default_name` is shown while the setting is
 * unset, and may be NULL. */
void tf_choice_row_offer(TfChoiceRow *self, const char *const *names, const char *default_name);

/* Does the same, but shows each name by its element of `titles`. */
void tf_choice_row_offer_titled(TfChoiceRow *self, const char *const *names,
                                const char *const *titles, const char *default_name);

/* Shows `chosen`, the translated title of what Automatic stands for, or nothing if that is NULL. */
void tf_choice_row_set_chosen(TfChoiceRow *self, const char *chosen);

/* Focuses the drop-down and opens its list. */
void tf_choice_row_open(TfChoiceRow *self);
