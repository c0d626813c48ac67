#pragma once

#include "app/pages/graph/canvas.h"

#include <adwaita.h>

/* The line under the canvas: what is being read, what is wrong, or what to do next. */
#define TF_TYPE_GUIDE (tf_guide_get_type())
G_DECLARE_FINAL_TYPE(TfGuide, tf_guide, TF, GUIDE, GtkBox)

void tf_guide_set_canvas(TfGuide *self, TfCanvas *canvas);
