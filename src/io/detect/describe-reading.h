/* Puts a reading of a table into words: its title, what its columns hold, and what it left out. */

#pragma once

#include "io/detect/guess.h"

/* Returns a new reading with `options`, which it copies, and with the title and name that `roles`
 * give. `headings` has `width` entries. `profile` may be NULL. */
TfReading *tf_reading_new(const TfReadOptions *options, const TfColumnRole *roles, guint width,
                          char *const *headings, const TfTableProfile *profile);

/* Returns translated words for what the column seems to hold, such as "GO terms", or NULL. */
const char *tf_column_describe_content(const TfColumnProfile *column);

/* Tells the user what the guess left out, and of the table's other `readings`. What the `given`
 * options chose needs no word. */
void tf_reader_report_guess(TfReader *reader, const TfTableProfile *profile, const TfGuess *guess,
                            const TfReadOptions *given);
