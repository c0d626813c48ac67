#pragma once

#include "runs/run-metadata.h"

GVariant *tf_trace_serialize(const TfTrace *trace);

/* NULL if `stored` is not a sound trace. */
TfTrace *tf_trace_restore(GVariant *stored);
