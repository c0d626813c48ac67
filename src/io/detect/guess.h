/* Holds one guess at the reading of a table: a role for each column, and what goes with them. */

#pragma once

#include "io/detect/column-profile.h"

typedef struct {
  TfColumnRole *roles; /* one for each column of the profile, and one more */
  const char *id_split;
  const char *partner_split;
  GPtrArray *conditions;
  gboolean is_separate; /* these two are as in TfReading */
  gboolean is_doubtful;
} TfGuess;

/* Returns a new array for guesses, which frees them. */
GPtrArray *tf_guesses_new(void);

/* Appends a guess in which every column is left out, and returns it. */
TfGuess *tf_guesses_add(GPtrArray *guesses, const TfTableProfile *profile);

void tf_guess_add_condition(TfGuess *guess, const TfTableProfile *profile, guint column,
                            const char *test);

/* Fills in what `options` lack of the guess. */
void tf_guess_to_options(const TfGuess *guess, const TfTableProfile *profile,
                         TfReadOptions *options);

/* Returns a new array of the defensible guesses, the likeliest first. It is empty if no column
 * holds IDs. The layout and the numbered columns of `options` are obeyed. */
GPtrArray *tf_guess_roles(TfTableProfile *profile, const TfReadOptions *options);
