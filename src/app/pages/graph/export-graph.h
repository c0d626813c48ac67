/* Exports the study's graph as an SVG, PDF or PNG picture. */

#pragma once

#include "app/pages/graph/canvas.h"

/* Asks where to save a figure of the canvas's study, and writes it in the background. */
void tf_graph_export_picture(TfCanvas *canvas);
