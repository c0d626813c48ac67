#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* One option of reading, as a drop-down whose first item leaves it automatic.
 *
 * Property, for templates: "option", the key that formats/options.c knows it by. */
#define TF_TYPE_OPTION_ROW (tf_option_row_get_type())
G_DECLARE_FINAL_TYPE(TfOptionRow, tf_option_row, TF, OPTION_ROW, TfSettingRow)

/* The values on offer, as text, and what to call them. */
typedef struct {
  GPtrArray *values;
  GPtrArray *titles;
} TfOffer;

TfOffer tf_offer_make(void);
void tf_offer_add(TfOffer *offer, const char *value, const char *title);
void tf_offer_clear(TfOffer *offer);

/* The first item is `usual`, or if that is NULL "Automatic" with what `settled` has for it. */
void tf_option_row_offer(TfOptionRow *self, const TfOffer *offer, const char *usual,
                         const TfReadOptions *settled);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfOffer, tf_offer_clear)
