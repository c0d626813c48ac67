#pragma once

#include "runs/run-metadata.h"

GVariant *tf_run_metadata_serialize(const TfRunMetadata *metadata);

/* NULL if `stored` is not a sound trace. */
TfRunMetadata *tf_run_metadata_restore(GVariant *stored);
