/* Converts a run's hold-out metrics and calibration to and from the GVariant that the run store
 * keeps. */

#pragma once

#include "evaluate/quality.h"

/* Returns a floating GVariant. */
GVariant *tf_quality_serialize(const TfQuality *quality);

/* Returns a new quality, which the caller releases with tf_quality_unref(), or NULL if `stored` is
 * damaged. */
TfQuality *tf_quality_restore(GVariant *stored);
