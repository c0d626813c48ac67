/* Chooses among the shapes that a table could have, and lists the other defensible ones after the
 * choice. */

#include "io/detect/guess-private.h"
#include "io/detect/heading-context.h"
#include "io/detect/numeric-ids.h"

#define MOST_PAIRS 6
#define NEAR_RATING 1.6
#define CLOSE_RATING 0.8
#define MANY_COLUMNS 4
#define VERY_MANY_COLUMNS 12
#define FEW_TEXTS 4 /* columns that may describe the lines of a matrix */
#define UNIQUE 0.98

typedef struct {
  const TfTableProfile *profile;
  const TfReadOptions *options;
  const TfSides *sides;
  const TfSide *subject;
  const TfSidePair *best; /* or NULL */
  GPtrArray *guesses;
} Choice;

static const TfColumnProfile *
get_ids(const Choice *choice, const TfSide *side)
{
  return &choice->profile->columns[side->id];
}

static gboolean
is_named_kind(const TfSide *side)
{
  return side->entity > TF_ENTITY_ANY;
}

/* The subject of a long table repeats, with another partner each time. */
static gboolean
is_long_table(const Choice *choice)
{
  const TfSidePair *pair = choice->best;

  return pair->strength >= TF_WEAK_PAIR && is_named_kind(pair->columns) &&
         is_named_kind(pair->rows) && !get_ids(choice, pair->columns)->split &&
         !tf_profile_relate(choice->profile, pair->rows->id, pair->columns->id).determines &&
         !tf_profile_relate(choice->profile, pair->columns->id, pair->rows->id).determines;
}

static guint
count_texts(const TfTableProfile *profile)
{
  guint count = 0;

  for (guint c = 0; c < profile->width; c++)
    count += tf_column_is_text(&profile->columns[c]);
  return count;
}

static gboolean
prefers_matrix(const Choice *choice, const TfGuess *matrix)
{
  const TfTableProfile *profile = choice->profile;
  const TfSidePair *pair = choice->best;
  double distinct = tf_column_get_distinct_share(get_ids(choice, choice->subject));
  const TfColumnProfile *last[2] = {NULL};
  guint count = 0;
  gboolean has_fractions = FALSE;
  guint n_sides = choice->sides->sides->len;

  for (guint c = 0; c < profile->width; c++)
    if (matrix->roles[c] == TF_COLUMN_MEASUREMENT && profile->columns[c].numbers > 0) {
      count++;
      has_fractions |= profile->columns[c].fractions > 0 && profile->columns[c].texts == 0;
      last[0] = last[1];
      last[1] = &profile->columns[c];
    }
  /* A table of IDs and remarks has a few numbers too, such as dates. */
  if (count > 0 && count + FEW_TEXTS < count_texts(profile) &&
      last[1]->words.meaning < TF_HEADING_FOLD_CHANGE &&
      !(count > 1 && tf_headings_are_in_series(last[0]->heading, last[1]->heading)) &&
      !has_fractions)
    return FALSE;
  if (!pair || count == 0)
    return !pair;
  if (choice->options->network && count < 2)
    return FALSE;
  if (pair->strength < TF_WEAK_PAIR)
    return distinct > 0.5 || count >= MANY_COLUMNS;

  gboolean lists_genes = get_ids(choice, pair->columns)->split &&
                         pair->columns->entity == TF_ENTITY_GENE &&
                         pair->rows->entity != TF_ENTITY_GENE && choice->subject != pair->columns;
  if (!profile->has_header && tf_profile_has_p_values(profile))
    return FALSE;
  /* A line may be repeated for each annotation of its gene. */
  if (count > 1 && distinct < 0.9 && profile->rows->len > TF_TELLING_ROWS &&
      last[1]->words.meaning >= TF_HEADING_FOLD_CHANGE &&
      last[1]->words.meaning <= TF_HEADING_ABUNDANCE &&
      !tf_profile_varies_within(profile, last[1] - profile->columns, choice->subject->id))
    return TRUE;
  if (count >= VERY_MANY_COLUMNS && !choice->options->network &&
      (!pair->is_link || distinct >= UNIQUE))
    return TRUE;
  if (pair->is_link || choice->options->network || choice->options->value_column || lists_genes ||
      is_long_table(choice))
    return FALSE;

  TfHeadingMeaning meaning = last[1]->words.meaning;
  if (meaning == TF_HEADING_FOLD_CHANGE || meaning == TF_HEADING_ABUNDANCE)
    return distinct >= UNIQUE ? count > 1 || profile->width > 3 : count > 1 && distinct > 0.5;
  if (distinct >= UNIQUE && profile->width > profile->first + 3 && !is_named_kind(pair->columns) &&
      tf_column_get_distinct_share(get_ids(choice, pair->columns)) < 0.1)
    return TRUE;
  /* An export with more annotations than numbers is about the annotations. */
  if (is_named_kind(pair->columns) && (count + 2 < n_sides || matrix->is_doubtful) &&
      !(count > 1 && tf_headings_are_in_series(last[0]->heading, last[1]->heading)) &&
      (count < MANY_COLUMNS || matrix->is_doubtful))
    return FALSE;
  if (count >= MANY_COLUMNS)
    return distinct > (count >= n_sides ? 0.5 : 0.9);
  return count > 1 && distinct > 0.9 && !meaning &&
         (tf_headings_are_in_series(last[0]->heading, last[1]->heading) ||
          profile->rows->len >= TF_TELLING_ROWS);
}

static gboolean
is_same_content(const Choice *choice, const TfSidePair *a, const TfSidePair *b)
{
  const TfColumnProfile *first = get_ids(choice, a->columns);
  const TfColumnProfile *second = get_ids(choice, b->columns);

  return a->columns->entity == b->columns->entity && is_named_kind(a->columns) &&
         (a->columns->entity != TF_ENTITY_TERM ||
          (first->kind != second->kind && (first->words.is_label || second->words.is_label)));
}

/* Guesses the pairs from index `from` on that have the rows of `like` and are nearly as likely. */
static void
add_other_pairs(const Choice *choice, const TfSidePair *like, guint from)
{
  const GArray *pairs = choice->sides->pairs;
  const TfGuess *first = choice->guesses->pdata[0];
  guint value = tf_column_roles_find(first->roles, choice->profile->width, TF_COLUMN_VALUE);
  TfReadOptions same_value = {.value_column = value == TF_NONE ? TF_NO_COLUMN : value + 1};
  guint count = 0;

  for (guint i = from; i < pairs->len && count < MOST_PAIRS; i++) {
    const TfSidePair *pair = &g_array_index(pairs, TfSidePair, i);
    gboolean is_obvious = is_named_kind(like->columns) || like->is_link;

    if (pair->rows != like->rows || (from > 0 && first->roles[pair->partner]) ||
        pair->strength < TF_WEAK_PAIR ||
        (from == 0 && (pair->columns->entity != TF_ENTITY_TERM ||
                       get_ids(choice, pair->columns)->words.is_label)) ||
        (!is_named_kind(pair->columns) &&
         (is_obvious || get_ids(choice, pair->columns)->values->len < MANY_COLUMNS)) ||
        pair->rating < like->rating - NEAR_RATING - (pair->columns->entity == TF_ENTITY_TERM))
      continue;
    tf_guess_pair(choice->guesses, choice->profile, pair, &same_value, FALSE)->is_separate =
        from == 0 || !is_same_content(choice, like, pair);
    count++;
  }
}

/* Guesses the pair that has the columns of `like` and the next likeliest rows, if that is close. */
static void
add_other_rows(const Choice *choice, const TfSidePair *like, TfGuess *first)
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

/* Pairs the subject with the column beside it, for a table of names or one with a chosen layout. */
static void
add_plain_pair(const Choice *choice)
{
  const TfTableProfile *profile = choice->profile;
  const TfReadOptions *options = choice->options;
  guint id = choice->subject->columns->len > 1 && !options->id_column
                 ? g_array_index(choice->subject->columns, guint, 0)
                 : choice->subject->id;
  guint partner = id + 1 < profile->width || id == 0 ? id + 1 : id - 1;
  g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = choice->subject->columns->len; i-- > 0 && options->layout != TF_LAYOUT_EDGE_LIST;)
    if (g_array_index(choice->subject->columns, guint, i) != id)
      partner = g_array_index(choice->subject->columns, guint, i);
  if (partner >= profile->width) {
    tf_guess_id_list(choice->guesses, profile, choice->subject);
    return;
  }
  tf_profile_collect_values((TfTableProfile *)profile, partner);

  TfSide sides[] = {{.columns = none, .id = id}, {.columns = none, .id = partner}};
  tf_guess_pair(choice->guesses, profile,
                &(TfSidePair){.rows = &sides[0], .columns = &sides[1], .partner = partner}, options,
                FALSE);
}

/* Returns whether the guess leaves out a column that could have been a side, or rests on little. A
 * column that only describes one of the sides does not count. */
static gboolean
has_rival(const Choice *choice, const TfGuess *guess)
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
      !get_ids(choice, best->columns)->kind)
    return TRUE;
  if (best->strength < TF_WEAK_PAIR ||
      (!is_named_kind(best->columns) && !is_named_kind(best->rows)))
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

static void
choose_pairs(const Choice *choice)
{
  const TfTableProfile *profile = choice->profile;
  TfGuess *guess = tf_guess_pair(choice->guesses, profile, choice->best, choice->options, TRUE);

  guess->is_doubtful |= !choice->options->partner_column && has_rival(choice, guess);
  if (!choice->options->partner_column)
    add_other_pairs(choice, choice->best, 1);
  add_other_rows(choice, choice->best, guess);
  if (!choice->options->layout && !choice->options->network &&
      tf_profile_has_lists(profile, FALSE)) {
    tf_guess_lists(choice->guesses, profile);
    guess->is_doubtful = TRUE;
  }
}

static gboolean
has_statistics_alone(const TfTableProfile *profile)
{
  for (guint c = profile->first; c < profile->width; c++)
    if (tf_column_is_numeric(&profile->columns[c]) && !profile->columns[c].holds_ids &&
        profile->columns[c].words.meaning != TF_HEADING_STATISTIC)
      return FALSE;
  return TRUE;
}

/* The table has no measurements, and no partner but the subject's names and remarks. */
static void
choose_without_partner(const Choice *choice)
{
  const TfTableProfile *profile = choice->profile;
  gboolean is_narrow = profile->width <= profile->first + 3;
  gboolean is_constant =
      choice->best && tf_column_is_constant(get_ids(choice, choice->best->columns));

  if (tf_guess_significant(choice->guesses, profile, choice->subject))
    ((TfGuess *)choice->guesses->pdata[0])->is_doubtful = TRUE;
  else if (choice->subject->columns->len > 1 &&
           (is_narrow || is_constant || !choice->best || choice->best->strength < -0.5))
    add_plain_pair(choice);
  else if (choice->best && (is_narrow || !is_constant || choice->best->strength > -1))
    choose_pairs(choice);
  else if (has_statistics_alone(profile))
    tf_guess_matrices(choice->guesses, profile, choice->subject, TRUE);
  if (choice->guesses->len == 0)
    tf_guess_id_list(choice->guesses, profile, choice->subject)->is_doubtful =
        profile->width > profile->first + 1;
  else if (!is_narrow && tf_column_get_distinct_share(get_ids(choice, choice->subject)) >= UNIQUE)
    tf_guess_id_list(choice->guesses, profile, choice->subject);
}

/* A number or two among many remarks may be any property, unless the heading says what it is. */
static gboolean
is_mostly_text(const TfTableProfile *profile, const TfGuess *matrix)
{
  guint count = 0;

  for (guint c = 0; c < profile->width; c++) {
    if (matrix->roles[c] == TF_COLUMN_MEASUREMENT &&
        profile->columns[c].words.meaning >= TF_HEADING_FOLD_CHANGE)
      return FALSE;
    count += matrix->roles[c] == TF_COLUMN_MEASUREMENT;
  }
  return count < MANY_COLUMNS && count_texts(profile) > FEW_TEXTS;
}

/* Tells a test of differences from a table of abundances, whose p-values rate the identification.
 */
static gboolean
has_tests(const TfTableProfile *profile, const TfGuess *matrix)
{
  guint c = tf_column_roles_find(matrix->roles, profile->width, TF_COLUMN_MEASUREMENT);

  return c != TF_NONE && profile->columns[c].words.meaning != TF_HEADING_ABUNDANCE;
}

static void
choose(const Choice *choice)
{
  const TfTableProfile *profile = choice->profile;

  tf_guess_matrices(choice->guesses, profile, choice->subject, FALSE);
  if (choice->guesses->len > 0 && prefers_matrix(choice, choice->guesses->pdata[0])) {
    TfGuess *matrix = choice->guesses->pdata[0];

    matrix->is_doubtful |= is_mostly_text(profile, matrix);
    if (has_tests(profile, matrix))
      matrix->is_doubtful |= tf_guess_significant(choice->guesses, profile, choice->subject);
    if (choice->best && choice->best->rows == choice->subject)
      add_other_pairs(choice, choice->best, 0);
    /* Without headings, a second column of IDs may as well be a partner as a name. */
    if (choice->best && choice->guesses->len == 1 &&
        (matrix->is_doubtful || (!profile->has_header && choice->best->strength >= TF_WEAK_PAIR))) {
      tf_guess_pair(choice->guesses, profile, choice->best, choice->options, FALSE);
      matrix->is_doubtful = TRUE;
    }
    return;
  }
  g_ptr_array_set_size(choice->guesses, 0);
  if (choice->best && (choice->best->strength >= TF_WEAK_PAIR ||
                       tf_column_get_distinct_share(get_ids(choice, choice->subject)) <= 0.5))
    choose_pairs(choice);
  else
    choose_without_partner(choice);
}

static void
choose_within_layout(const Choice *choice, TfLayout layout)
{
  if (layout == TF_LAYOUT_MATRIX) {
    tf_guess_matrices(choice->guesses, choice->profile, choice->subject, TRUE);
    if (choice->guesses->len == 0)
      tf_guess_id_list(choice->guesses, choice->profile, choice->subject);
  } else if (layout == TF_LAYOUT_ID_LIST) {
    tf_guess_id_list(choice->guesses, choice->profile, choice->subject);
  } else if (choice->best &&
             (choice->best->strength >= TF_WEAK_PAIR || choice->options->partner_column)) {
    choose_pairs(choice);
  } else {
    add_plain_pair(choice);
  }
}

static void
guess_by_sides(GPtrArray *guesses, const TfTableProfile *profile, const TfReadOptions *options)
{
  g_autoptr(TfSides) sides = tf_sides_new(profile, options);
  TfLayout layout = options->layout           ? options->layout
                    : options->partner_column ? TF_LAYOUT_EDGE_LIST
                                              : TF_LAYOUT_AUTOMATIC;
  Choice choice = {profile,
                   options,
                   sides,
                   tf_sides_find_subject(sides, options),
                   sides->pairs->len ? &g_array_index(sides->pairs, TfSidePair, 0) : NULL,
                   guesses};
  gboolean has_link = choice.best && choice.best->is_link;

  if (!options->id_column && !options->partner_column && !has_link &&
      (!layout || layout == TF_LAYOUT_EDGE_LIST) && tf_guess_link_column(guesses, profile, options))
    return;
  if (choice.subject && layout)
    choose_within_layout(&choice, layout);
  else if (choice.subject)
    choose(&choice);
}

/* Offers the reading in which the doubtful column of numbers is the other of IDs and values. */
static void
add_other_use(GPtrArray *guesses, TfTableProfile *profile, const TfReadOptions *options,
              guint column)
{
  g_autoptr(GPtrArray) others = tf_guesses_new();

  profile->columns[column].holds_ids = !profile->columns[column].holds_ids;
  guess_by_sides(others, profile, options);
  profile->columns[column].holds_ids = !profile->columns[column].holds_ids;
  ((TfGuess *)guesses->pdata[0])->is_doubtful |= profile->columns[column].holds_ids;
  if (others->len > 0)
    g_ptr_array_add(guesses, g_ptr_array_steal_index(others, 0));
}

GPtrArray *
tf_guess_roles(TfTableProfile *profile, const TfReadOptions *options)
{
  GPtrArray *guesses = tf_guesses_new();
  guint doubtful = tf_profile_find_ids(profile, options);
  gboolean is_free =
      !options->layout && !options->id_column && !options->partner_column && !options->network;

  if (options->row_ids)
    tf_guess_matrices(guesses, profile, NULL, TRUE);
  else if (is_free && tf_profile_has_lists(profile, TRUE))
    tf_guess_lists(guesses, profile);
  else
    guess_by_sides(guesses, profile, options);
  if (doubtful != TF_NONE && guesses->len > 0 && !options->layout)
    add_other_use(guesses, profile, options, doubtful);
  return guesses;
}
