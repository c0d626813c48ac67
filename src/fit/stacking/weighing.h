/* Holds the stacker's trained networks. */

#pragma once

#include "fit/mlp/mlp.h"

/* One network for annotated objects, and one for the others. Both are NULL until it is trained. */
typedef struct {
  TfMlp *annotated;
  TfMlp *unannotated;
} TfWeighing;

void tf_weighing_clear(TfWeighing *weighing);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfWeighing, tf_weighing_clear)
