/* Saves finished comparisons in the run store, which keeps the latest of each kind, and loads them
 * again. */

#pragma once

#include "runs/store/run-store.h"
#include "tuning/comparison.h"

/* A finished comparison with the studies that it applies to. It holds a reference to each. */
typedef struct {
  /* In a loaded comparison the problem is only an outline: the names of the types and sources, and
   * the sources' checksums. That is enough to show the comparison and to apply its trials. */
  TfComparison *comparison;
  GPtrArray *studies; /* of TfStudy: the one compared, then those made by applying its trials */
} TfStoredComparison;

/* Returns a new stored comparison, whose `studies` hold `study` alone, or nothing if that is NULL.
 * The caller frees it with tf_stored_comparison_free(). */
TfStoredComparison *tf_stored_comparison_new(TfComparison *comparison, TfStudy *study);

/* Returns a new copy that shares the comparison and the studies, but has an array of its own. */
TfStoredComparison *tf_stored_comparison_copy(const TfStoredComparison *kept);
void tf_stored_comparison_free(TfStoredComparison *kept);

/* Replaces the comparison of the same kind in `store`. It does nothing if the study has no file. */
gboolean tf_stored_comparison_save(const TfStoredComparison *kept, TfRunStore *store,
                                   GError **error);

/* Returns the latest comparison of `kind`, which the caller frees with tf_stored_comparison_free().
 * Returns NULL without an error if there is none, and with an error if its file cannot be read. */
TfStoredComparison *tf_stored_comparison_load(TfRunStore *store, TfComparisonKind kind,
                                              GError **error);

/* Copies each comparison of `earlier` that can be read, unless `store` has one of its kind. */
gboolean tf_stored_comparison_adopt_all(TfRunStore *store, TfRunStore *earlier, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStoredComparison, tf_stored_comparison_free)
