/* Describes the settings of a run in JSON, so that exported results record how they were made. */

#pragma once

#include "predict/results.h"

/* Adds members to the open object of `builder`: the version that made the run, the target, its
 * question, what its hit rates were measured on, the settings, and each type and source. With a
 * model the settings are as they were resolved, beside sizes, checksums and notes; without one they
 * are as the study gave them. */
void tf_settings_json_add(JsonBuilder *builder, const TfResults *results);
