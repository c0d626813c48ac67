/* This setting row shows one option for reading a file, as a drop-down whose first item leaves the
 * option automatic. */

#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* The property "option", for templates, is the option's key for tf_read_options_set(). */
#define TF_TYPE_OPTION_ROW (tf_option_row_get_type())
G_DECLARE_FINAL_TYPE(TfOptionRow, tf_option_row, TF, OPTION_ROW, TfSettingRow)

/* An offer lists the values of an option as text, each with the title that the user sees. */
typedef struct {
  GPtrArray *values;
  GPtrArray *titles;
} TfOffer;

/* Returns an empty offer, to be released with tf_offer_clear(). */
TfOffer tf_offer_make(void);

/* Appends copies of `value` and `title`. */
void tf_offer_add(TfOffer *offer, const char *value, const char *title);

void tf_offer_clear(TfOffer *offer);

/* Lists copies of the items of `offer` after a first item that leaves the option unset. That item
 * is called `default_title` or, if that is NULL, "Automatic" with the value detected in
 * `settled`. */
void tf_option_row_offer(TfOptionRow *self, const TfOffer *offer, const char *default_title,
                         const TfReadOptions *settled);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfOffer, tf_offer_clear)
