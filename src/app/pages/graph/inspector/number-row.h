/* This setting row holds a count or a real number, which is stored as the user types it. An empty
 * entry stands for the default. */

#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* The properties for templates are "minimum", "maximum" and "placeholder", which is "Automatic"
 * unless it is set. */
#define TF_TYPE_NUMBER_ROW (tf_number_row_get_type())
G_DECLARE_FINAL_TYPE(TfNumberRow, tf_number_row, TF, NUMBER_ROW, TfSettingRow)

/* Shows in the placeholder the value that Automatic stands for. `chosen` is TF_AUTOMATIC while that
 * value is not known. */
void tf_number_row_set_chosen(TfNumberRow *self, double chosen);
