/* Reads the later release of a study's target, and matches it to the study's objects. */

#pragma once

#include "study/loaded-study.h"

/* Returns a new matrix in the shape of the target of `loaded`, which has a problem, with 1 for each
 * pair that the later release holds or implies. Fails if the file cannot be read, or has no pair of
 * the problem's objects. `cache` may be NULL. It may set `warnings` to a new array with those of
 * reading the file. */
TfSparse *tf_later_release_read(const TfLoadedStudy *loaded, TfFileCache *cache, GStrv *warnings,
                                const TfProgress *progress, GError **error);
