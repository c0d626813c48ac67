/* Finds the pairs of columns that are defensible beside the likeliest. */

#include "io/detect/choice-private.h"

#define MOST_PAIRS 6
#define NEAR_RATING 1.6
#define CLOSE_RATING 0.8
#define MANY_COLUMNS 4

static gboolean
is_same_content(const TfShapeChoice *choice, const TfSidePair *a, const TfSidePair *b)
{
  const TfColumnProfile *first = tf_choice_get_ids(choice, a->columns);
  const TfColumnProfile *second = tf_choice_get_ids(choice, b->columns);

  return a->columns->entity == b->columns->entity && tf_side_is_classed(a->columns) &&
         (a->columns->entity != TF_ENTITY_TERM ||
          (first->kind != second->kind && (first->words.is_label || second->words.is_label)));
}

void
tf_choice_add_other_pairs(const TfShapeChoice *choice, const TfSidePair *like, guint from)
{
  const GArray *pairs = choice->sides->pairs;
  const TfGuess *first = choice->guesses->pdata[0];
  guint value = tf_column_roles_find(first->roles, choice->profile->width, TF_COLUMN_VALUE);
  TfReadOptions same_value = {.value_column = value == TF_NONE ? TF_NO_COLUMN : value + 1};
  guint count = 0;

  for (guint i = from; i < pairs->len && count < MOST_PAIRS; i++) {
    const TfSidePair *pair = &g_array_index(pairs, TfSidePair, i);
    gboolean is_obvious = tf_side_is_classed(like->columns) || like->is_link;

    if (pair->rows != like->rows || (from > 0 && first->roles[pair->partner]) ||
        pair->strength < TF_WEAK_PAIR ||
        (from == 0 && (pair->columns->entity != TF_ENTITY_TERM ||
                       tf_choice_get_ids(choice, pair->columns)->words.is_label)) ||
        (!tf_side_is_classed(pair->columns) &&
         (is_obvious || tf_choice_get_ids(choice, pair->columns)->values->len < MANY_COLUMNS)) ||
        pair->rating < like->rating - NEAR_RATING - (pair->columns->entity == TF_ENTITY_TERM))
      continue;
    tf_guess_pair(choice->guesses, choice->profile, pair, &same_value, FALSE)->is_separate =
        from == 0 || !is_same_content(choice, like, pair);
    count++;
  }
}

void
tf_choice_add_other_rows(const TfShapeChoice *choice, const TfSidePair *like, TfGuess *first)
{
  const GArray *pairs = choice->sides->pairs;

  for (guint i = 1; i < pairs->len && !like->is_link; i++) {
    const TfSidePair *pair = &g_array_index(pairs, TfSidePair, i);

    if (pair->columns == like->columns && pair->strength >= TF_WEAK_PAIR &&
        pair->rating > like->rating - CLOSE_RATING) {
      tf_guess_pair(choice->guesses, choice->profile, pair, choice->options, FALSE);
      first->is_doubtful = TRUE;
      return;
    }
  }
}

gboolean
tf_choice_has_rival(const TfShapeChoice *choice, const TfGuess *guess)
{
  const TfTableProfile *profile = choice->profile;
  const TfSidePair *best = choice->best;
  gboolean is_plain =
      (best->is_link && (best->is_headed || !guess->roles[profile->first] ==
                                                !profile->columns[profile->first].holds_ids)) ||
      (best->rows->id == profile->first && best->partner == profile->first + 1 &&
       profile->width <= profile->first + MANY_COLUMNS);

  if (is_plain || profile->width <= profile->first + 2)
    return FALSE;
  if (!profile->has_header && profile->width > 2 * MANY_COLUMNS &&
      !tf_choice_get_ids(choice, best->columns)->kind)
    return TRUE;
  if (best->strength < TF_WEAK_PAIR ||
      (!tf_side_is_classed(best->columns) && !tf_side_is_classed(best->rows)))
    return profile->width > profile->first + 3;
  for (guint s = 0; s < choice->sides->sides->len; s++) {
    const TfSide *side = choice->sides->sides->pdata[s];

    if (!guess->roles[side->id] && side->entity >= TF_ENTITY_GENE &&
        side->entity < TF_ENTITY_PAPER &&
        side->rating >= MIN(best->rows->rating, best->columns->rating) - CLOSE_RATING &&
        !tf_profile_relate(profile, best->rows->id, side->id).determines &&
        !tf_profile_relate(profile, best->partner, side->id).determines)
      return TRUE;
  }
  return FALSE;
}
