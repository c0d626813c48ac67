#pragma once

#include "app/chart/picture.h"
#include "app/graph/canvas.h"

/* The graph as a figure for a paper, without the selection or findings. It borrows `scene`. */
TfPicture tf_scene_get_picture(const TfScene *scene);

/* Asks where to save that figure of the canvas's study, and writes it in the background. */
void tf_graph_export_picture(TfCanvas *canvas);
