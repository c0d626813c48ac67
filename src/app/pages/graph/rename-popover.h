#pragma once

#include "app/pages/graph/canvas.h"

/* Asks for the selected item's name. Enter or a click elsewhere takes it; Escape does not. */
#define TF_TYPE_RENAME_POPOVER (tf_rename_popover_get_type())
G_DECLARE_FINAL_TYPE(TfRenamePopover, tf_rename_popover, TF, RENAME_POPOVER, GtkPopover)

void tf_graph_ask_for_name(TfCanvas *canvas);
