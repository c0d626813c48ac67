/* Says what a hit rate was measured on. The texts are translated. */

#pragma once

#include "predict/hit-rate.h"

/* Returns what a rate from `curve` means, in two sentences. The text is static. */
const char *tf_explain_hit_rate(const TfHitCurve *curve);

/* Returns one short sentence on what the rates from `curve` were measured on. The text is static.
 */
const char *tf_explain_hit_rate_briefly(const TfHitCurve *curve);

/* Returns a new text on how the rates of unannotated rows were measured. `row_type` and
 * `column_type` are the names of the target's types. */
char *tf_explain_unannotated_rate(const TfCalibration *calibration, const char *row_type,
                                  const char *column_type);
