/* This popover asks for a new name for the selected type or source. Enter or a click elsewhere
 * applies the name, and Escape discards it. */

#pragma once

#include "app/pages/graph/canvas.h"

#define TF_TYPE_RENAME_POPOVER (tf_rename_popover_get_type())
G_DECLARE_FINAL_TYPE(TfRenamePopover, tf_rename_popover, TF, RENAME_POPOVER, GtkPopover)

/* Opens the popover at the selected item, which must exist. */
void tf_graph_ask_for_name(TfCanvas *canvas);
