/* This setting row has a button that opens a check list of the things to keep from a file. It lists
 * evidence codes or, with the property "of-columns", the columns of a matrix. */

#pragma once

#include "app/pages/graph/import/option-row.h"

#define TF_TYPE_OPTION_LIST (tf_option_list_get_type())
G_DECLARE_FINAL_TYPE(TfOptionList, tf_option_list, TF, OPTION_LIST, TfSettingRow)

/* Lists copies of the items of `offer`, and hides the row if there are fewer than two. */
void tf_option_list_offer(TfOptionList *self, const TfOffer *offer);
