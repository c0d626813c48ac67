#pragma once

#include "app/pages/graph/inspector/setting-row.h"

/* A file that can be attached, replaced and taken off again. */
#define TF_TYPE_FILE_ROW (tf_file_row_get_type())
G_DECLARE_FINAL_TYPE(TfFileRow, tf_file_row, TF, FILE_ROW, TfSettingRow)
