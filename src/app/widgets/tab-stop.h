/* Wraps a list to make it a single stop for the Tab key, entered at its selected row. By itself GTK
 * 4.8 tabs through every row, so nobody could get past a long list. */

#pragma once

#include <adwaita.h>

#define TF_TYPE_TAB_STOP (tf_tab_stop_get_type())
G_DECLARE_FINAL_TYPE(TfTabStop, tf_tab_stop, TF, TAB_STOP, AdwBin)
