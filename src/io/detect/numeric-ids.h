/* Decides which columns of a table hold IDs. Text does; whole numbers may be IDs, such as those of
 * Entrez and PubMed, or line numbers, or counts. */

#pragma once

#include "io/detect/column-profile.h"

/* Sets the profile's `first` and each column's `holds_ids`, and corrects the meanings of headings
 * that the cells contradict. Returns a column of numbers that could as well be the other of IDs and
 * values, or TF_NONE. */
guint tf_profile_find_ids(TfTableProfile *profile, const TfReadOptions *options);

/* Returns whether two headings differ only in their numbers or their last character, as those of
 * replicates do. */
gboolean tf_headings_are_in_series(const char *first, const char *second);
