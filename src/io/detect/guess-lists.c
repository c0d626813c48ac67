/* Guesses the tables that are lists of IDs: one list, lists side by side, or the significant part
 * of a table of results. */

#include "io/detect/guess-private.h"

#define SIGNIFICANT "<0.05"
#define DISTINCT_MEMBERS 0.85

/* Returns how many lines the column fills from the top, or TF_NONE if it has a gap. */
static guint
measure_length(const TfTableProfile *profile, guint c)
{
  guint length = 0;

  while (length < profile->rows->len && profile->columns[c].cells[length])
    length++;
  return length == tf_column_count_filled(&profile->columns[c]) ? length : TF_NONE;
}

static gboolean
could_be_list(const TfColumnProfile *column, const TfColumnProfile *first)
{
  return column->values && (tf_column_is_text(column) || tf_column_is_whole(column)) &&
         !column->is_prose && tf_column_is_text(column) == tf_column_is_text(first) &&
         column->kind == first->kind && (tf_column_is_text(column) || column->lowest > 0) &&
         tf_column_get_distinct_share(column) >= DISTINCT_MEMBERS && !column->words.is_synonym &&
         (column->entity <= TF_ENTITY_ANY || first->entity <= TF_ENTITY_ANY ||
          column->entity == first->entity || column->entity == TF_ENTITY_SAMPLE ||
          first->entity == TF_ENTITY_SAMPLE);
}

gboolean
tf_profile_has_lists(const TfTableProfile *profile, gboolean surely)
{
  guint first = profile->first;
  guint n_lists = 0;
  gboolean differ = FALSE;
  gboolean overlap = FALSE;

  for (guint c = first; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (tf_column_count_filled(column) == 0 && c > first)
      continue;
    /* Of very many lists, only the first were examined. */
    if (!column->values && n_lists > 1 && column->texts > 0)
      break;
    if (!could_be_list(column, &profile->columns[first]) || measure_length(profile, c) == TF_NONE)
      return FALSE;
    n_lists++;
    if (c == first)
      continue;

    TfColumnRelation relation = tf_profile_relate(profile, first, c);
    if (relation.is_copy && profile->width == first + 2)
      return FALSE;
    differ |= measure_length(profile, c) != measure_length(profile, first);
    overlap |= relation.overlaps;
  }
  if (n_lists < 2 || (!differ && !tf_column_is_text(&profile->columns[first])))
    return FALSE;
  if (!surely)
    return profile->has_header && profile->rows->len > 2 &&
           !tf_headings_name_ends(profile->headings[first], profile->headings[first + 1]) &&
           (overlap || !(profile->columns[first].entity || profile->columns[first + 1].entity));
  if (n_lists == 2)
    return differ && (profile->has_header || overlap) &&
           !profile->columns[first + 1].words.is_label;
  return differ || overlap;
}

void
tf_guess_lists(GPtrArray *guesses, const TfTableProfile *profile)
{
  TfGuess *guess = tf_guesses_add(guesses, profile);

  for (guint c = profile->first; c < profile->width; c++)
    guess->roles[c] = TF_COLUMN_MEMBERS;
}

TfGuess *
tf_guess_id_list(GPtrArray *guesses, const TfTableProfile *profile, const TfSide *subject)
{
  TfGuess *guess = tf_guesses_add(guesses, profile);

  guess->roles[subject->id] = TF_COLUMN_ID;
  guess->id_split = profile->columns[subject->id].split;
  tf_side_assign_names(subject, profile, guess->roles, TF_COLUMN_NAME, TF_COLUMN_ALIAS);
  return guess;
}

/* Returns the first column of numbers with `meaning` that are between `lowest` and `highest`. */
static guint
find_numbers(const TfTableProfile *profile, TfHeadingMeaning meaning, double lowest, double highest)
{
  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (column->words.meaning == meaning && tf_column_is_numeric(column) &&
        column->lowest >= lowest && column->highest <= highest)
      return c;
  }
  return TF_NONE;
}

gboolean
tf_guess_significant(GPtrArray *guesses, const TfTableProfile *profile, const TfSide *subject)
{
  static const char *const directions[] = {">0", "<0"};
  guint p = find_numbers(profile, TF_HEADING_ADJUSTED_P_VALUE, 0, 1);
  guint change = find_numbers(profile, TF_HEADING_FOLD_CHANGE, -G_MAXDOUBLE, G_MAXDOUBLE);

  if (p == TF_NONE)
    p = find_numbers(profile, TF_HEADING_P_VALUE, 0, 1);
  if (p == TF_NONE || profile->columns[p].lowest >= g_ascii_strtod(&SIGNIFICANT[1], NULL))
    return FALSE;
  tf_guess_add_condition(tf_guess_id_list(guesses, profile, subject), profile, p, SIGNIFICANT);
  if (change == TF_NONE || profile->columns[change].lowest >= 0)
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(directions); i++) {
    TfGuess *guess = tf_guess_id_list(guesses, profile, subject);

    tf_guess_add_condition(guess, profile, p, SIGNIFICANT);
    tf_guess_add_condition(guess, profile, change, directions[i]);
  }
  return TRUE;
}
