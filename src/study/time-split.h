/* Splits the target in time, into what was known at some point and what was added since, so that
 * candidates can be checked against real discoveries. */

#pragma once

#include "base/day.h"
#include "study/loaded-study.h"

/* What a study offers for a check against time. */
typedef struct {
  gboolean has_later_release; /* it is preferred to the dates */
  TfDay first; /* the range of the target's dates; all three are 0 if they allow no split */
  TfDay last;
  TfDay suggested; /* leaves about a fifth of the pairs to be found */
} TfTimeOptions;

/* Returns what `loaded` offers. It reads no file and no value. To offer a later release, call
 * tf_study_set_later_release() before the study is loaded. */
TfTimeOptions tf_time_options_find(const TfLoadedStudy *loaded);

/* A study as it stood at an earlier time, with the answers. It owns all its fields. */
typedef struct {
  /* The problem to fit. Every filter has seen only the earlier pairs, so its objects may differ
   * from the study's. With a later release, it is the very problem of the loaded study. */
  TfProblem *earlier;
  /* These two have the shape of the earlier target. The first holds the pairs that hold or follow
   * later, but did not earlier. The second holds pairs that cannot be placed in time, which count
   * neither for nor against a candidate; it may be NULL. */
  TfSparse *added;
  TfSparse *undated;
  TfDay cutoff;         /* the last day of the earlier part, or 0 for a later release */
  char *later_name;     /* the display name of the later release's file, or NULL */
  GStrv warnings;       /* from reading that file, or NULL */
  GStrv wound_back;     /* the names of the other sources that were cut at `cutoff` */
  GStrv not_wound_back; /* and of those that were used as they are, and may know the future */
} TfTimeSplit;

/* Returns a new split, which the caller frees with tf_time_split_free(). With a `cutoff` of 0 it
 * uses the later release if there is one, and otherwise the suggested day. It reads the study's
 * files again, through `cache` unless that is NULL. Fails with a sentence for the user if the
 * target has no dates and no later release, or if either part would be empty. */
TfTimeSplit *tf_time_split_new(const TfLoadedStudy *loaded, TfDay cutoff, TfFileCache *cache,
                               const TfProgress *progress, GError **error);
void tf_time_split_free(TfTimeSplit *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTimeSplit, tf_time_split_free)
