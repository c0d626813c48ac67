/* Exports the fusion graph as a figure for a paper. */

#pragma once

#include "render/graph/scene.h"
#include "render/picture.h"

/* Returns a picture of the graph on white, without the selection or the findings. The picture
 * borrows `scene`. */
TfPicture tf_scene_get_picture(const TfScene *scene);
