#pragma once

#include "evaluate/quality.h"

GVariant *tf_quality_serialize(const TfQuality *quality);

/* NULL if `stored` is not a sound quality. */
TfQuality *tf_quality_restore(GVariant *stored);
