/* Converts a run's metadata to and from the GVariant that the run store keeps. */

#pragma once

#include "runs/run-metadata.h"

/* Returns a floating GVariant. */
GVariant *tf_run_metadata_serialize(const TfRunMetadata *metadata);

/* Returns new metadata, which the caller releases with tf_run_metadata_unref(), or NULL if `stored`
 * is damaged. */
TfRunMetadata *tf_run_metadata_restore(GVariant *stored);
