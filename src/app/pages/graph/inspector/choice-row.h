#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* One of an enumeration, with that choice's own help; or, for a setting that is text, one of the
 * names that it is offered. */
#define TF_TYPE_CHOICE_ROW (tf_choice_row_get_type())
G_DECLARE_FINAL_TYPE(TfChoiceRow, tf_choice_row, TF, CHOICE_ROW, TfSettingRow)

/* `names` ends with NULL. `usual` is shown while the setting is not set, and may be NULL. */
void tf_choice_row_offer(TfChoiceRow *self, const char *const *names, const char *usual);

/* Says what Automatic stands for, in translated words, or nothing if `chosen` is NULL. */
void tf_choice_row_set_chosen(TfChoiceRow *self, const char *chosen);

void tf_choice_row_open(TfChoiceRow *self);
