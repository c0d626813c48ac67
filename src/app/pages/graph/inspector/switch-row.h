/* This setting row has a switch, for a setting that is on or off. */

#pragma once

#include "app/pages/graph/inspector/setting-row.h"

#define TF_TYPE_SWITCH_ROW (tf_switch_row_get_type())
G_DECLARE_FINAL_TYPE(TfSwitchRow, tf_switch_row, TF, SWITCH_ROW, TfSettingRow)
