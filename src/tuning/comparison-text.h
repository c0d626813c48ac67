/* Names and explains the comparisons, their metrics and their baseline, in the words of each
 * question. */

#pragma once

#include "tuning/comparison.h"

/* Returns a metric's key, its title for an axis or a column, and a sentence of help. The last two
 * metrics have only a key. */
const TfChoice *tf_metric_get_choice(TfMetric metric, TfQuestion question);

/* Returns the key, the title and the help of what `baseline` stands for in a comparison. */
const TfChoice *tf_comparison_get_baseline_choice(TfQuestion question);

/* Returns a translated paragraph on what a kind of comparison finds out. */
const char *tf_comparison_introduce(TfComparisonKind kind, TfQuestion question);

/* Returns a translated sentence if the settings that `kind` varies change only the factors of
 * `problem`, and not its scores. Otherwise it returns NULL. */
const char *tf_comparison_get_factors_note(TfComparisonKind kind, const TfProblem *problem);

/* Returns a new translated sentence that gives the baseline's quality. */
char *tf_comparison_describe_baseline(const TfComparison *comparison);
