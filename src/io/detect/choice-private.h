/* Shares the state of the choice among a table's shapes between the files that make it. */

#pragma once

#include "io/detect/guess-private.h"

/* A share of distinct cells at which a column's IDs count as unique. */
#define TF_UNIQUE_SHARE 0.98

typedef struct {
  const TfTableProfile *profile;
  const TfReadOptions *options;
  const TfSides *sides;
  const TfSide *subject;
  const TfSidePair *best; /* or NULL */
  GPtrArray *guesses;
} TfShapeChoice;

static inline const TfColumnProfile *
tf_choice_get_ids(const TfShapeChoice *choice, const TfSide *side)
{
  return &choice->profile->columns[side->id];
}

/* Returns whether it is known what class of object the side has. */
static inline gboolean
tf_side_is_classed(const TfSide *side)
{
  return side->entity > TF_ENTITY_ANY;
}

/* Returns whether the table is more likely the matrix of `guess` than the best pair. */
gboolean tf_choice_prefers_matrix(const TfShapeChoice *choice, const TfGuess *guess);

/* Returns whether `matrix` is a number or two of no stated meaning among many remarks. */
gboolean tf_guess_is_mostly_text(const TfTableProfile *profile, const TfGuess *matrix);

/* Returns whether the matrix of `guess` is worth offering although pairs were preferred. */
gboolean tf_choice_keeps_matrix(const TfShapeChoice *choice, const TfGuess *guess);

/* Guesses the pairs from index `from` on that have the rows of `like` and are nearly as likely. */
void tf_choice_add_other_pairs(const TfShapeChoice *choice, const TfSidePair *like, guint from);

/* Guesses the pair with the columns of `like` and the next likeliest rows if that is close, which
 * puts `first` in doubt. */
void tf_choice_add_other_rows(const TfShapeChoice *choice, const TfSidePair *like, TfGuess *first);

/* Returns whether `guess`, of the best pair, leaves out a column that could have been a side, or
 * rests on little. A column that only describes one of the sides does not count. */
gboolean tf_choice_has_rival(const TfShapeChoice *choice, const TfGuess *guess);
