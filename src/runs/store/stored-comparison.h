#pragma once

#include "runs/store/run-store.h"
#include "tuning/comparison.h"

/* A comparison that has ended, as it is kept beside its study. */
typedef struct {
  /* Once it has been read, its problem is an outline: the names of the types and sources, and the
   * sources' checksums. That is enough to show it and to apply its trials. */
  TfComparison *comparison;
  GPtrArray *studies; /* of TfStudy: the one compared, then those made by applying its trials */
} TfStoredComparison;

/* Starts with `study` alone, or with no study if that is NULL. */
TfStoredComparison *tf_stored_comparison_new(TfComparison *comparison, TfStudy *study);
TfStoredComparison *tf_stored_comparison_copy(const TfStoredComparison *kept);
void tf_stored_comparison_free(TfStoredComparison *kept);

/* A store keeps the latest of each kind. Loading gives NULL without an error if there is none. */
gboolean tf_stored_comparison_save(const TfStoredComparison *kept, TfRunStore *store,
                                   GError **error);
TfStoredComparison *tf_stored_comparison_load(TfRunStore *store, TfComparisonKind kind,
                                              GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStoredComparison, tf_stored_comparison_free)
