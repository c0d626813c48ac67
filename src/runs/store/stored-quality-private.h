/* Converts a run's metrics, check against time and calibration to and from the GVariant that the
 * run store keeps. */

#pragma once

#include "evaluate/quality.h"

/* Returns a floating GVariant. */
GVariant *tf_quality_serialize(const TfQuality *quality);

/* Returns a new quality, which the caller releases with tf_quality_unref(), or NULL if `stored` is
 * damaged. It also reads what release 1 stored. */
TfQuality *tf_quality_restore(GVariant *stored);
