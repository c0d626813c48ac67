/* Declares the guesses for each shape of table, among which tf_guess_roles() chooses. Each function
 * that takes `guesses` appends to it. */

#pragma once

#include "io/detect/guess.h"
#include "io/detect/sides.h"

/* Returns whether the columns are lists that stand side by side. With `surely`, their lengths or
 * their shared members must show it. */
gboolean tf_profile_has_lists(const TfTableProfile *profile, gboolean surely);
void tf_guess_lists(GPtrArray *guesses, const TfTableProfile *profile);

/* Guesses that the subject's IDs are one list, and returns that guess. */
TfGuess *tf_guess_id_list(GPtrArray *guesses, const TfTableProfile *profile, const TfSide *subject);

/* Guesses the list of significant IDs, if a column has p-values, and with fold changes also those
 * that go up and down. Returns whether it guessed any. */
gboolean tf_guess_significant(GPtrArray *guesses, const TfTableProfile *profile,
                              const TfSide *subject);

/* Guesses a matrix for each set of columns that could be its measurements, the likeliest first.
 * `subject` is NULL for a matrix without IDs. With `any_numbers`, statistics will do if nothing
 * else does. */
void tf_guess_matrices(GPtrArray *guesses, const TfTableProfile *profile, const TfSide *subject,
                       gboolean any_numbers);

/* Guesses the pair, with its value and qualifiers, and returns that guess. With `other_values`, it
 * also guesses the other columns that could be its value. */
TfGuess *tf_guess_pair(GPtrArray *guesses, const TfTableProfile *profile, const TfSidePair *pair,
                       const TfReadOptions *options, gboolean other_values);

/* Guesses a network if a column holds both ends of each link, and returns whether one does. */
gboolean tf_guess_link_column(GPtrArray *guesses, const TfTableProfile *profile,
                              const TfReadOptions *options);
