/* Chooses among the shapes that a table could have, and lists the other defensible ones after the
 * choice. */

#include "io/detect/choice-private.h"
#include "io/detect/numeric-ids.h"

/* Pairs the subject with the column beside it, for a table of names or one with a chosen layout. */
static void
add_plain_pair(const TfShapeChoice *choice)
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

static void
choose_pairs(const TfShapeChoice *choice)
{
  const TfTableProfile *profile = choice->profile;
  TfGuess *guess = tf_guess_pair(choice->guesses, profile, choice->best, choice->options, TRUE);

  guess->is_doubtful |= !choice->options->partner_column && tf_choice_has_rival(choice, guess);
  if (!choice->options->partner_column)
    tf_choice_add_other_pairs(choice, choice->best, 1);
  tf_choice_add_other_rows(choice, choice->best, guess);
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
choose_without_partner(const TfShapeChoice *choice)
{
  const TfTableProfile *profile = choice->profile;
  gboolean is_narrow = profile->width <= profile->first + 3;
  gboolean is_constant =
      choice->best && tf_column_is_constant(tf_choice_get_ids(choice, choice->best->columns));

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
  else if (!is_narrow && tf_column_get_distinct_share(tf_choice_get_ids(choice, choice->subject)) >=
                             TF_UNIQUE_SHARE)
    tf_guess_id_list(choice->guesses, profile, choice->subject);
}

static gboolean
skips_first_ids(const TfTableProfile *profile, const TfGuess *matrix)
{
  const TfColumnProfile *first = &profile->columns[profile->first];

  return !matrix->roles[profile->first] && first->holds_ids && first->entity > TF_ENTITY_ANY &&
         !first->words.meaning && !tf_column_is_constant(first);
}

/* Tells a test of differences from a table of abundances, whose p-values rate the identification.
 */
static gboolean
has_tests(const TfTableProfile *profile, const TfGuess *matrix)
{
  guint c = tf_column_roles_find(matrix->roles, profile->width, TF_COLUMN_MEASUREMENT);

  for (guint other = 0; other < profile->width; other++)
    if (profile->columns[other].words.meaning == TF_HEADING_FOLD_CHANGE)
      return TRUE;
  return c != TF_NONE && profile->columns[c].words.meaning != TF_HEADING_ABUNDANCE;
}

static void
choose(const TfShapeChoice *choice)
{
  const TfTableProfile *profile = choice->profile;

  tf_guess_matrices(choice->guesses, profile, choice->subject, FALSE);
  if (choice->guesses->len > 0 && tf_choice_prefers_matrix(choice, choice->guesses->pdata[0])) {
    TfGuess *matrix = choice->guesses->pdata[0];

    matrix->is_doubtful |=
        tf_guess_is_mostly_text(profile, matrix) || skips_first_ids(profile, matrix);
    if (has_tests(profile, matrix))
      matrix->is_doubtful |= tf_guess_significant(choice->guesses, profile, choice->subject);
    if (choice->best && choice->best->rows == choice->subject)
      tf_choice_add_other_pairs(choice, choice->best, 0);
    /* Without headings, a second column of IDs may as well be a partner as a name. */
    if (choice->best && choice->guesses->len == 1 &&
        (matrix->is_doubtful || (!profile->has_header && choice->best->strength >= TF_WEAK_PAIR))) {
      tf_guess_pair(choice->guesses, profile, choice->best, choice->options, FALSE);
      matrix->is_doubtful = TRUE;
    }
    return;
  }

  g_autoptr(GPtrArray) matrices = tf_guesses_new();
  if (choice->guesses->len > 0 && tf_choice_keeps_matrix(choice, choice->guesses->pdata[0]))
    g_ptr_array_add(matrices, g_ptr_array_steal_index(choice->guesses, 0));
  g_ptr_array_set_size(choice->guesses, 0);
  if (choice->best &&
      (choice->best->strength >= TF_WEAK_PAIR ||
       tf_column_get_distinct_share(tf_choice_get_ids(choice, choice->subject)) <= 0.5))
    choose_pairs(choice);
  else
    choose_without_partner(choice);
  if (matrices->len > 0) {
    ((TfGuess *)matrices->pdata[0])->is_separate = TRUE;
    g_ptr_array_add(choice->guesses, g_ptr_array_steal_index(matrices, 0));
  }
}

static void
choose_within_layout(const TfShapeChoice *choice, TfLayout layout)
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
  TfShapeChoice choice = {profile,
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
