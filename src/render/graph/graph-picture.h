#pragma once

#include "render/graph/scene.h"
#include "render/picture.h"

/* The graph as a figure for a paper, without the selection or findings. It borrows `scene`. */
TfPicture tf_scene_get_picture(const TfScene *scene);
