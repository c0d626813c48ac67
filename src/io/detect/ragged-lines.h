/* Recognizes the tables whose lines are lists: a gene followed by its terms, a set followed by its
 * genes, or one line of IDs. */

#pragma once

#include "io/detect/guess.h"

/* Returns whether the second cell of each line is like those after it, and so no description. The
 * first `skipped` lines of the body do not count. */
gboolean tf_sample_has_members_from_second(const TfSample *sample, guint skipped);

/* Returns whether every line is a name followed by its members. If so, the sample's body then
 * includes the short lines that were taken for titles. */
gboolean tf_sample_settle_ragged(TfSample *sample);

/* Returns whether the sample is a single line of IDs. */
gboolean tf_sample_is_one_list(const TfSample *sample);

/* Returns a new array with the guess for a sample of either shape. */
GPtrArray *tf_guess_ragged(const TfTableProfile *profile);
