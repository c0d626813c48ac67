/* Weighs the signals of a list by how well they find its members. */

#pragma once

#include "fit/lists/list-signals-private.h"

/* Returns a new array with a weight for each signal, none negative. `sums` comes from
 * tf_list_signals_sum() for the same `hidden`, whose members count as background. `out` receives
 * each object's weighted sum.
 *
 * A weight starts from a fixed choice. In one sweep over the signals it is then multiplied by e^x,
 * where x is the posterior mean under a standard normal prior and the likelihood
 * Π (rank + 15)^−0.7 over the members' ranks in the background. So a short list barely moves it. A
 * signal costs O(objects · log members). */
double *tf_list_weights_learn(const TfListSignals *signals, const TfDense *sums, guint hidden,
                              float *out);

/* Returns the standard deviation of `count` values, or 0 if it is only rounding. */
double tf_list_measure_spread(const float *values, guint count);
