/* This pane of the inspector shows the file and the settings of the selected source. */

#pragma once

#include "app/pages/graph/inspector/inspection.h"

#define TF_TYPE_SOURCE_PANE (tf_source_pane_get_type())
G_DECLARE_FINAL_TYPE(TfSourcePane, tf_source_pane, TF, SOURCE_PANE, GtkBox)

/* Updates the pane from `inspection`, whose source must not be NULL. */
void tf_source_pane_show(TfSourcePane *self, const TfInspection *inspection);

/* Tells a pane that is not shown of the loaded study, which may be NULL, so that it can still save
 * the columns of a mapping table that was attached in it. */
void tf_source_pane_follow(TfSourcePane *self, const TfLoadedStudy *loaded);
