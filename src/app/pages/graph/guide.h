/* The guide is the status line under the canvas. It says what is being read, what is wrong, or what
 * to do next. */

#pragma once

#include "app/pages/graph/canvas.h"

#include <adwaita.h>

#define TF_TYPE_GUIDE (tf_guide_get_type())
G_DECLARE_FINAL_TYPE(TfGuide, tf_guide, TF, GUIDE, GtkBox)

/* Makes the guide follow the workspace and the selection of `canvas`. Call it once. */
void tf_guide_set_canvas(TfGuide *self, TfCanvas *canvas);
