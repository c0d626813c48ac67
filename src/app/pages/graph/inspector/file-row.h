/* This setting row holds the path of a file, which the user can choose, replace or remove. */

#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* The signal "attached" gives the path that the user has chosen, just before it is stored. That
 * path is also the merge key of the edit. */
#define TF_TYPE_FILE_ROW (tf_file_row_get_type())
G_DECLARE_FINAL_TYPE(TfFileRow, tf_file_row, TF, FILE_ROW, TfSettingRow)
