/* Counts where the hits of an evaluation set rank among its misses, overall and in each column,
 * without storing the scores of the misses. */

#pragma once

#include "evaluate/evaluation-set.h"
#include "evaluate/ranking-metrics.h"
#include "fit/model.h"

typedef struct TfRankTable TfRankTable;

/* Returns a new table for the scores of `model`, or NULL if `progress` is cancelled. The table
 * borrows `set`.
 *
 * The rows are scored in parallel blocks, each at most twice, and at most 128 MiB of scores are
 * kept between the two passes. For H hits, counting takes O(rows × columns × log H) time and
 * O(TF_JACKKNIFE_GROUPS × H + columns) memory. */
TfRankTable *tf_rank_table_new(const TfEvaluationSet *set, const TfModel *model,
                               const TfProgress *progress, GError **error);

/* Does the same for the estimates of the model's factors alone. */
TfRankTable *tf_rank_table_new_for_factors(const TfEvaluationSet *set, const TfModel *model,
                                           const TfProgress *progress, GError **error);

/* Does the same for a baseline that scores a pair by (1 + fame) × (1 + its column's frequency).
 * `fame` has an entry per row, or is NULL for term frequency alone. The set's `row_frequencies` are
 * a further factor. */
TfRankTable *tf_rank_table_new_baseline(const TfEvaluationSet *set, const float *fame,
                                        const TfProgress *progress, GError **error);
void tf_rank_table_free(TfRankTable *table);

/* Returns the bytes that a table of so many hits needs while it is made, without the kept scores.
 */
double tf_rank_table_estimate_bytes(double hits, guint threads);

/* These two return the ranking of all pairs and that of one column, which belong to `table`. */
const TfRankCounts *tf_rank_table_get_all(const TfRankTable *table);
const TfRankCounts *tf_rank_table_get_column(const TfRankTable *table, guint column);

/* Returns the best `depth` pairs of `column` among the less studied rows. */
TfTopCounts tf_rank_table_count_less_studied(const TfRankTable *table, guint column, guint depth);

/* Returns the average precision of all pairs whose rows are neither in `group` nor in
 * TF_UNTESTED_GROUP. For a list it returns tf_rank_counts_measure_log_rank() instead, and leaves
 * out only the hits: the background is no sample. */
double tf_rank_table_measure_without(const TfRankTable *table, guint group);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRankTable, tf_rank_table_free)
