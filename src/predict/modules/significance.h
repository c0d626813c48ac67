/* Computes the p-value of an overlap between two sets, and the false discovery rates of many
 * p-values. Both work on natural logarithms, since a large overlap's p-value is below any double.
 */

#pragma once

#include <glib.h>

/* Two subsets of a background, by their sizes. */
typedef struct {
  guint shared; /* objects that are in both subsets */
  guint drawn;
  guint marked;
  guint background;
} TfSetOverlap;

/* Returns the logarithm of the hypergeometric upper tail: the chance that `drawn` random objects of
 * the background hold at least `shared` of the `marked` ones. This is the one-sided Fisher exact
 * test. It takes at most O(drawn) time. */
double tf_hypergeometric_log_tail(TfSetOverlap overlap);

/* Replaces logarithms of p-values, which must be in rising order, by those of their false discovery
 * rates after Benjamini and Hochberg (1995): q_i = min over j ≥ i of p_j · n_tests / j. The values
 * may be only the smallest `count` of `n_tests`. A rate is then still exact if it is at most the
 * smallest p-value that was left out. */
void tf_adjust_log_p_values(double *log_p_values, gsize count, double n_tests);
