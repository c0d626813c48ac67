#pragma once

#include "runs/store/run-store.h"
#include "tuning/comparison.h"

/* A comparison that has ended, as it is kept beside its study. */
typedef struct {
  /* Once it has been read, its problem is an outline: the names of the types and sources, and the
   * sources' checksums. That is enough to show it and to apply its trials. */
  TfComparison *comparison;
  GPtrArray *studies; /* of TfStudy: the one compared, then those made by applying its trials */
} TfKeptComparison;

/* Starts with `study` alone, or with no study if that is NULL. */
TfKeptComparison *tf_kept_comparison_new(TfComparison *comparison, TfStudy *study);
TfKeptComparison *tf_kept_comparison_copy(const TfKeptComparison *kept);
void tf_kept_comparison_free(TfKeptComparison *kept);

/* A store keeps the latest of each kind. Loading gives NULL without an error if there is none. */
gboolean tf_kept_comparison_save(const TfKeptComparison *kept, TfStore *store, GError **error);
TfKeptComparison *tf_kept_comparison_load(TfStore *store, TfComparisonKind kind, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfKeptComparison, tf_kept_comparison_free)
