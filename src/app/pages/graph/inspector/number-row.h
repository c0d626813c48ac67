#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* A count or a real number, taken as it is typed. Empty stands for the default.
 *
 * Properties, for templates: "minimum", "maximum", and "placeholder" if that is not "Automatic". */
#define TF_TYPE_NUMBER_ROW (tf_number_row_get_type())
G_DECLARE_FINAL_TYPE(TfNumberRow, tf_number_row, TF, NUMBER_ROW, TfSettingRow)

/* The value that Automatic stands for, or TF_AUTOMATIC while that is not known. */
void tf_number_row_set_chosen(TfNumberRow *self, double chosen);
