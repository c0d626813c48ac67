#pragma once

#include "app/pages/graph/import/option-row.h"

/* A button that opens a list of things to keep, each with a check box: the evidence codes, or with
 * the property "of-columns" the columns of a matrix. */
#define TF_TYPE_OPTION_LIST (tf_option_list_get_type())
G_DECLARE_FINAL_TYPE(TfOptionList, tf_option_list, TF, OPTION_LIST, TfSettingRow)

/* Hides the row unless there is a choice. */
void tf_option_list_offer(TfOptionList *self, const TfOffer *offer);
