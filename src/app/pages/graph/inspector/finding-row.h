/* This row shows one finding (an error, warning or note), with a button for its remedy. Its buttons
 * activate "inspector.fix" and "inspector.show" with the finding's index in the loaded study. */

#pragma once

#include "study/loaded-study.h"

#include <gtk/gtk.h>

#define TF_TYPE_FINDING_ROW (tf_finding_row_get_type())
G_DECLARE_FINAL_TYPE(TfFindingRow, tf_finding_row, TF, FINDING_ROW, GtkListBoxRow)

/* Shows `finding`, which is needed only during the call. With `names_owner`, the row also names the
 * finding's type or source on a button that selects it. */
void tf_finding_row_show(TfFindingRow *self, const TfFinding *finding, guint index,
                         gboolean names_owner);
