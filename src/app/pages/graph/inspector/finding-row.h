#pragma once

#include "study/loaded-study.h"

#include <gtk/gtk.h>

/* One finding with its remedy as a button. The buttons activate "inspector.fix" and
 * "inspector.show" with the finding's index in the survey. */
#define TF_TYPE_FINDING_ROW (tf_finding_row_get_type())
G_DECLARE_FINAL_TYPE(TfFindingRow, tf_finding_row, TF, FINDING_ROW, GtkListBoxRow)

/* With `names_owner` it also names the type or source, as a link to it. */
void tf_finding_row_show(TfFindingRow *self, const TfFinding *finding, guint index,
                         gboolean names_owner);
