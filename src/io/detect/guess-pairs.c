/* Guesses what goes with the two sides of a list of pairs: the column of values, and those that
 * can deny a pair. */

#include "io/detect/guess-private.h"
#include "io/detect/numeric-ids.h"

#define MOST_VALUES 3
#define MOST_GAPS 0.002
#define STATED 1000.0    /* rates a heading that names a value, less its preference */
#define LARGE_SCORE 1000 /* a larger whole number without a heading may be an ID */
#define MOST_STARS 10    /* a small whole number is a grade */
#define LINK "^\\S.* \\(.+\\) \\S"
#define FEW_QUALIFIERS 30

static gboolean
could_be_value(const TfTableProfile *profile, const TfColumnRole *roles, guint c)
{
  const TfColumnProfile *column = &profile->columns[c];
  TfHeadingMeaning meaning = column->words.meaning;

  if (c < profile->first || roles[c] || column->holds_ids || tf_column_is_text(column))
    return FALSE;
  /* "Interaction" may head YES and NO. */
  if (meaning &&
      (meaning > TF_HEADING_LINK_KIND || meaning == TF_HEADING_TAXON || c != profile->first + 2))
    return meaning >= TF_HEADING_FOLD_CHANGE && (column->numbers > 0 || profile->rows->len == 0);
  return column->numbers > 0 &&
         !(column->words.entity && column->fractions == 0 && column->truths == 0) &&
         column->words.entity != TF_ENTITY_PAPER;
}

/* Returns whether only the two sides, with their names, stand before column `c` or around it. */
static gboolean
follows_sides(const TfTableProfile *profile, const TfColumnRole *roles, guint c)
{
  gboolean has_partner = profile->width == profile->first + 3;

  for (guint before = profile->first; before < c; before++) {
    if (!roles[before] &&
        !(profile->columns[before].holds_ids && !tf_column_is_text(&profile->columns[before])))
      return FALSE;
    has_partner |= roles[before] == TF_COLUMN_PARTNER || roles[before] == TF_COLUMN_PARTNER_LIST;
  }
  return has_partner;
}

/* A number that is the same on all of a gene's lines describes the gene, and not its pairs. */
static gboolean
describes_one_side(const TfTableProfile *profile, const TfColumnRole *roles, guint c)
{
  for (guint side = 0; side < profile->width; side++) {
    const TfColumnProfile *ids = &profile->columns[side];

    if (roles[side] == TF_COLUMN_PARTNER_LIST)
      return TRUE;
    if ((roles[side] != TF_COLUMN_ID && roles[side] != TF_COLUMN_PARTNER) || !ids->values ||
        tf_column_get_distinct_share(ids) > 0.5)
      continue;

    if (profile->rows->len > 4 * TF_TELLING_ROWS && !tf_profile_varies_within(profile, c, side))
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_filled(const TfTableProfile *profile, guint row, guint column)
{
  return tf_number_classify(tf_cells_get(profile->rows->pdata[row], column)) != TF_NUMBER_MISSING;
}

/* A pair without a value counts as unknown, so a column with gaps would lose pairs. */
static double
measure_gaps(const TfTableProfile *profile, const TfColumnRole *roles, guint c)
{
  guint id = tf_column_roles_find(roles, profile->width, TF_COLUMN_ID);
  guint partner = tf_column_roles_find(roles, profile->width, TF_COLUMN_PARTNER);
  guint gaps = 0;

  for (guint r = 0; r < profile->rows->len && id != TF_NONE && partner != TF_NONE; r++)
    gaps += is_filled(profile, r, id) && is_filled(profile, r, partner) &&
            !*tf_cells_get(profile->rows->pdata[r], c);
  return (double)gaps / MAX(profile->rows->len, 1);
}

/* Returns above 0 for a column to take as the value, 0 for one to offer, and below 0 for neither.
 */
static double
rate_value(const TfTableProfile *profile, const TfColumnRole *roles, guint c, guint n_numeric,
           gboolean is_link)
{
  const TfColumnProfile *column = &profile->columns[c];
  TfHeadingMeaning meaning = column->words.meaning;

  /* Far from the first columns, TRUE and FALSE are one attribute among many. */
  if (!could_be_value(profile, roles, c) || (column->truths > 0 && c > profile->first + 2))
    return -1;
  if (follows_sides(profile, roles, c) &&
      (profile->has_header || c < profile->first + 3 || !tf_column_is_whole(column) ||
       column->highest < LARGE_SCORE))
    return meaning >= TF_HEADING_FOLD_CHANGE ? STATED - column->words.preference : 2;
  if (describes_one_side(profile, roles, c))
    return -1;
  /* A network's table has many attributes, and "value" may be any of them. */
  if (meaning == TF_HEADING_VALUE && is_link)
    return 0;
  if (measure_gaps(profile, roles, c) >
      (meaning == TF_HEADING_QUANTITY || meaning == TF_HEADING_VALUE ? 0.5 : MOST_GAPS))
    return 0;
  if (meaning)
    return STATED - column->words.preference;
  return n_numeric == 1 && column->texts == 0 && column->truths == 0 &&
         column->lowest != column->highest &&
         (!tf_column_is_whole(column) || (!*column->heading && column->highest <= MOST_STARS));
}

static void
add_qualifiers(TfGuess *guess, const TfTableProfile *profile)
{
  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (!guess->roles[c] && (column->words.meaning == TF_HEADING_QUALIFIER ||
                             (column->has_negation && column->values->len <= FEW_QUALIFIERS &&
                              column->entity != TF_ENTITY_GENE && !column->words.is_synonym)))
      guess->roles[c] = TF_COLUMN_QUALIFIER;
  }
}

/* TRUE and FALSE read as numbers too. */
static gboolean
is_flag(const TfColumnProfile *column)
{
  return column->lowest == 0 && column->highest <= 1 && column->fractions == 0;
}

static TfGuess *
add_copy(GPtrArray *guesses, const TfTableProfile *profile, const TfGuess *guess)
{
  TfGuess *copy = tf_guesses_add(guesses, profile);

  for (guint c = 0; c < profile->width; c++)
    copy->roles[c] = guess->roles[c] == TF_COLUMN_VALUE ? TF_COLUMN_ANNOTATION : guess->roles[c];
  copy->id_split = guess->id_split;
  copy->partner_split = guess->partner_split;
  return copy;
}

static void
add_values(GPtrArray *guesses, TfGuess *guess, const TfTableProfile *profile,
           const TfReadOptions *options, gboolean is_link, gboolean other_values)
{
  g_autofree double *ratings = g_new(double, profile->width);
  guint n_numeric = 0;
  guint best = 0;

  if (options->value_column) {
    if (options->value_column <= profile->width)
      guess->roles[options->value_column - 1] = TF_COLUMN_VALUE;
    return;
  }
  for (guint c = profile->first; c < profile->width; c++)
    n_numeric += tf_column_is_numeric(&profile->columns[c]) && !profile->columns[c].holds_ids;
  for (guint c = 0; c < profile->width; c++) {
    ratings[c] = rate_value(profile, guess->roles, c, n_numeric, is_link);
    best = ratings[c] > ratings[best] ? c : best;
  }
  if (ratings[best] > 0)
    guess->roles[best] = TF_COLUMN_VALUE;
  /* One score among many numbers may be about anything, and a concentration is low where the link
   * is strong. */
  const TfColumnProfile *value = &profile->columns[best];
  if (ratings[best] > 0 && other_values &&
      (value->words.preference == tf_heading_classify("IC50").preference
           ? value->highest > LARGE_SCORE
           : value->words.meaning == TF_HEADING_WEIGHT && n_numeric > MOST_VALUES &&
                 !follows_sides(profile, guess->roles, best))) {
    add_copy(guesses, profile, guess);
    guess->is_doubtful = TRUE;
  }
  for (guint c = 0, offered = 0; other_values && c < profile->width && offered < MOST_VALUES; c++)
    if (ratings[c] >= 0 && guess->roles[c] != TF_COLUMN_VALUE && !is_flag(&profile->columns[c]) &&
        (profile->columns[c].words.meaning || n_numeric <= MOST_VALUES) &&
        !tf_column_is_constant(&profile->columns[c])) {
      add_copy(guesses, profile, guess)->roles[c] = TF_COLUMN_VALUE;
      guess->is_doubtful |= profile->columns[c].words.meaning
                                ? ratings[best] <= 0
                                : ratings[best] > 0 && !profile->columns[best].words.meaning;
      offered++;
    }
}

/* Returns whether a column after the first holds numbers, or has a heading that says what it is. */
static gboolean
has_headed_column(const TfTableProfile *profile)
{
  for (guint c = profile->first + 1; c < profile->width; c++)
    if (tf_column_is_numeric(&profile->columns[c]) || profile->columns[c].words.meaning ||
        profile->columns[c].entity > TF_ENTITY_GENE)
      return TRUE;
  return !profile->has_header;
}

/* The partners may be spread over columns such as "member 1" to "member 5", or over a column of
 * lists for each species. */
static void
add_more_partners(TfGuess *guess, const TfTableProfile *profile, guint partner)
{
  const TfColumnProfile *first = &profile->columns[partner];
  guint in_series = 0;
  guint lists = 0;

  for (guint c = profile->first; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    in_series += !guess->roles[c] && tf_headings_are_in_series(first->heading, column->heading);
    lists += column->split && !column->words.entity && !column->words.meaning &&
             column->entity <= TF_ENTITY_GENE;
  }

  gboolean are_all_lists = first->split && lists > 2 &&
                           2 * lists >= profile->width - profile->first && !first->words.entity &&
                           !has_headed_column(profile);
  for (guint c = profile->first; c < profile->width && (in_series > 1 || are_all_lists); c++)
    if (!guess->roles[c] &&
        (are_all_lists || tf_headings_are_in_series(first->heading, profile->headings[c])))
      guess->roles[c] = guess->roles[partner];
}

TfGuess *
tf_guess_pair(GPtrArray *guesses, const TfTableProfile *profile, const TfSidePair *pair,
              const TfReadOptions *options, gboolean other_values)
{
  TfGuess *guess = tf_guesses_add(guesses, profile);

  guess->id_split = profile->columns[pair->rows->id].split;
  guess->partner_split = profile->columns[pair->partner].split;
  guess->roles[pair->rows->id] = TF_COLUMN_ID;
  guess->roles[pair->partner] = guess->partner_split ? TF_COLUMN_PARTNER_LIST : TF_COLUMN_PARTNER;
  tf_side_assign_names(pair->rows, profile, guess->roles, TF_COLUMN_NAME, TF_COLUMN_ALIAS);
  tf_side_assign_names(pair->columns, profile, guess->roles, TF_COLUMN_PARTNER_NAME,
                       TF_COLUMN_PARTNER_ALIAS);
  if (!options->partner_column && !pair->is_link && pair->columns->entity != TF_ENTITY_PAPER &&
      tf_column_is_text(&profile->columns[pair->partner]))
    add_more_partners(guess, profile, pair->partner);
  add_qualifiers(guess, profile);
  add_values(guesses, guess, profile, options, pair->is_link, other_values);
  return guess;
}

/* The kind of link in the brackets takes few values. */
static gboolean
holds_links(const TfColumnProfile *column)
{
  g_autoptr(GHashTable) kinds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint count = column->values ? MIN(column->values->len, FEW_QUALIFIERS) : 0;

  for (guint i = 0; i < count; i++) {
    const char *cell = column->values->pdata[i];

    if (!tf_cell_matches(cell, LINK))
      return FALSE;
    cell = strstr(cell, " (");
    g_hash_table_add(kinds, g_strndup(cell, strcspn(cell, ")")));
  }
  return count > 1 && 2 * g_hash_table_size(kinds) <= count &&
         tf_column_get_distinct_share(column) > 0.5 && (column->entity <= TF_ENTITY_ANY);
}

gboolean
tf_guess_link_column(GPtrArray *guesses, const TfTableProfile *profile,
                     const TfReadOptions *options)
{
  for (guint c = 0; c < profile->width; c++)
    if (holds_links(&profile->columns[c])) {
      TfGuess *guess = tf_guesses_add(guesses, profile);

      guess->roles[c] = TF_COLUMN_LINK;
      add_values(guesses, guess, profile, options, TRUE, TRUE);
      return TRUE;
    }
  return FALSE;
}
