/* Guesses which columns of numbers are the measurements of a matrix. A program's output has several
 * families of them, such as TPM and read counts, beside statistics that are none. */

#include "base/argsort.h"
#include "io/detect/guess-private.h"
#include "io/detect/numeric-ids.h"
#include "io/parse/cell-lists.h"

#define MOST_FAMILIES 4
#define MOST_PROPERTIES 60
#define MOST_SETTINGS 4
#define MANY_SAMPLES 8

/* A family is the preference of its headings, or one of these. */
#define NO_FAMILY TF_NONE
#define PLAIN (TF_NONE - 1)
#define SCORE (TF_NONE - 2)

typedef struct {
  const TfTableProfile *profile;
  const TfSide *subject;
  guint *families;    /* for each column */
  GArray *order;      /* the distinct families, the likeliest first */
  gboolean is_output; /* of a program that reports more than its measurements */
} Matrix;

/* One word among numbers is a mistake to report, not a reason to drop its column. */
static gboolean
could_hold_values(const TfTableProfile *profile, guint c)
{
  const TfColumnProfile *column = &profile->columns[c];
  gboolean is_description =
      column->texts > 4 * column->numbers && (column->texts > 1 || profile->rows->len == 1);

  return c >= profile->first && !is_description && !column->split &&
         !(column->holds_ids && !tf_column_is_text(column));
}

/* As "a" stands beside "a_LFQ". */
static gboolean
has_plain_twin(const TfTableProfile *profile, guint index)
{
  for (guint c = profile->first; c < profile->width; c++) {
    const char *plain = profile->headings[c];

    if (*plain && tf_column_is_numeric(&profile->columns[c]) &&
        !profile->columns[c].words.meaning && g_str_has_prefix(profile->headings[index], plain) &&
        !g_ascii_isalnum(profile->headings[index][strlen(plain)]))
      return TRUE;
  }
  return FALSE;
}

static gboolean
recognize_output(const TfTableProfile *profile)
{
  guint unit = NO_FAMILY;
  gboolean has_statistics = FALSE;
  gboolean has_change = FALSE;

  for (guint c = profile->first; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (!tf_column_is_numeric(column))
      continue;
    if (tf_column_holds_p_values(column) || (column->words.meaning == TF_HEADING_ABUNDANCE &&
                                             unit != NO_FAMILY && unit != column->words.preference))
      return TRUE;
    if (column->words.meaning == TF_HEADING_ABUNDANCE && unit == NO_FAMILY &&
        has_plain_twin(profile, c))
      return TRUE;
    if (column->words.meaning == TF_HEADING_ABUNDANCE)
      unit = column->words.preference;
    has_statistics |= column->words.meaning == TF_HEADING_STATISTIC;
    has_change |= column->words.meaning == TF_HEADING_FOLD_CHANGE;
  }
  return has_change || (has_statistics && unit != NO_FAMILY);
}

/* A number that is the same on every line, ahead of the samples, is a setting of the program. */
static gboolean
is_setting(const TfTableProfile *profile, guint c)
{
  const TfColumnProfile *column = &profile->columns[c];

  return c < profile->first + MOST_SETTINGS &&
         profile->width > profile->first + 2 * MOST_SETTINGS && profile->has_header &&
         column->numbers >= TF_TELLING_ROWS && tf_column_is_constant(column) &&
         column->lowest != 0 && column->lowest != 1 &&
         !tf_headings_are_in_series(column->heading, profile->columns[c + 1].heading);
}

static guint
find_family(const Matrix *matrix, guint c)
{
  const TfColumnProfile *column = &matrix->profile->columns[c];

  if (!could_hold_values(matrix->profile, c) || is_setting(matrix->profile, c) ||
      (matrix->subject && c == matrix->subject->id) ||
      (matrix->is_output && column->numbers == 0 && column->words.meaning < TF_HEADING_FOLD_CHANGE))
    return NO_FAMILY;
  switch (column->words.meaning) {
  case TF_HEADING_UNSTATED:
  case TF_HEADING_QUANTITY:
    return column->numbers == 0 && (column->words.is_label || column->words.is_id) ? NO_FAMILY
                                                                                   : PLAIN;
  case TF_HEADING_FOLD_CHANGE:
  case TF_HEADING_ABUNDANCE:
    return matrix->is_output ? column->words.preference : PLAIN;
  case TF_HEADING_WEIGHT:
  case TF_HEADING_VALUE:
    return PLAIN;
  case TF_HEADING_STATISTIC:
    return matrix->is_output || column->numbers == 0 || tf_column_is_constant(column) ? NO_FAMILY
                                                                                      : PLAIN;
  case TF_HEADING_REMARK:
  case TF_HEADING_LINK_KIND:
    return matrix->is_output || column->numbers == 0 ? NO_FAMILY : PLAIN;
  default:
    return NO_FAMILY;
  }
}

static guint
count_members(const Matrix *matrix, guint family, gboolean only_unstated)
{
  guint count = 0;

  for (guint c = 0; c < matrix->profile->width; c++)
    count += matrix->families[c] == family &&
             !(only_unstated && matrix->profile->columns[c].words.meaning);
  return count;
}

/* Many samples come before the few columns that sum them up, and a unit that each sample has
 * before one that only a total has. */
static void
order_families(Matrix *matrix)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *order = matrix->order;

  for (guint c = 0; c < matrix->profile->width; c++)
    if (matrix->families[c] != NO_FAMILY &&
        g_hash_table_add(seen, GUINT_TO_POINTER(matrix->families[c])))
      g_array_append_val(order, matrix->families[c]);
  g_array_sort(order, tf_compare_guints);

  guint size = order->len ? count_members(matrix, g_array_index(order, guint, 0), FALSE) : 0;
  for (guint i = 1; i < order->len; i++) {
    guint family = g_array_index(order, guint, i);
    guint count = count_members(matrix, family, family == PLAIN);

    if (count > 2 * size && (family == PLAIN ? count >= MANY_SAMPLES : size == 1 && count > 3)) {
      g_array_prepend_val(g_array_remove_index(order, i), family);
      break;
    }
  }
}

/* MaxQuant's "Intensity" is the sum of "Intensity a" and "Intensity b". */
static void
drop_totals(Matrix *matrix)
{
  char *const *headings = matrix->profile->headings;
  guint width = matrix->profile->width;

  for (guint c = 0; c < width; c++)
    for (guint other = c - MIN(c, MANY_SAMPLES);
         matrix->families[c] < PLAIN && other < MIN(c + MANY_SAMPLES, width); other++)
      if (matrix->families[other] == matrix->families[c] &&
          g_str_has_prefix(headings[other], headings[c]) &&
          headings[other][strlen(headings[c])] == ' ')
        matrix->families[c] = NO_FAMILY;
}

static void
add_names(TfGuess *guess, const Matrix *matrix)
{
  const TfTableProfile *profile = matrix->profile;

  tf_side_assign_names(matrix->subject, profile, guess->roles, TF_COLUMN_NAME, TF_COLUMN_ALIAS);
  if (tf_column_roles_find(guess->roles, profile->width, TF_COLUMN_NAME) != TF_NONE)
    return;
  /* Several probes share a symbol, which is a name all the same. */
  for (guint c = 0; c < profile->width; c++)
    if (!guess->roles[c] && tf_column_is_text(&profile->columns[c]) &&
        profile->columns[c].words.is_label && !profile->columns[c].words.meaning &&
        profile->columns[c].entity <= MAX(matrix->subject->entity, TF_ENTITY_GENE)) {
      guess->roles[c] = TF_COLUMN_NAME;
      return;
    }
}

static void
exclude_decoys(TfGuess *guess, const TfTableProfile *profile)
{
  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];
    const char *mark = "+";

    if (column->words.meaning != TF_HEADING_DECOY)
      continue;
    for (guint i = 0; column->values && i < column->values->len; i++)
      if (tf_cell_is_negation(column->values->pdata[i]))
        mark = column->values->pdata[i];

    g_autofree char *test = g_strconcat("!=", mark, NULL);
    tf_guess_add_condition(guess, profile, c, test);
  }
}

static gboolean
differ_in_first(const TfColumnProfile *ids)
{
  g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < ids->values->len; i++)
    g_hash_table_add(firsts, g_strndup(ids->values->pdata[i],
                                       strcspn(ids->values->pdata[i], TF_SPLIT_PUNCTUATION)));
  return g_hash_table_size(firsts) == ids->values->len;
}

static TfGuess *
add_guess(GPtrArray *guesses, const Matrix *matrix, guint family)
{
  const TfTableProfile *profile = matrix->profile;
  TfGuess *guess = tf_guesses_add(guesses, profile);

  for (guint c = 0; c < profile->width; c++)
    if (matrix->families[c] == family)
      guess->roles[c] = TF_COLUMN_MEASUREMENT;
  if (matrix->subject) {
    const TfColumnProfile *ids = &profile->columns[matrix->subject->id];

    guess->roles[matrix->subject->id] = TF_COLUMN_ID;
    /* A group of proteins is named by its first, unless that would merge groups. */
    if (ids->split && ids->entity == TF_ENTITY_GENE && strchr(ids->split, ';') &&
        differ_in_first(ids))
      guess->id_split = TF_SPLIT_FIRST;
    add_names(guess, matrix);
  }
  exclude_decoys(guess, profile);
  return guess;
}

/* Falls back on statistics, or on a matrix of p-values, which the user is warned of. */
static void
guess_other_numbers(GPtrArray *guesses, Matrix *matrix, gboolean any_numbers)
{
  const TfTableProfile *profile = matrix->profile;
  guint statistics = 0;
  guint p_values = 0;

  for (guint c = 0; c < profile->width; c++)
    if (could_hold_values(profile, c) && profile->columns[c].numbers > 0) {
      statistics += profile->columns[c].words.meaning == TF_HEADING_STATISTIC;
      p_values += tf_column_holds_p_values(&profile->columns[c]);
    }
  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (could_hold_values(profile, c) && column->numbers > 0 &&
        (!matrix->subject || c != matrix->subject->id) &&
        (any_numbers || (p_values > 2 && statistics == 0 && tf_column_holds_p_values(column))))
      matrix->families[c] = PLAIN;
  }
  if (count_members(matrix, PLAIN, FALSE) > 0)
    add_guess(guesses, matrix, PLAIN)->is_doubtful = !any_numbers;
}

/* Returns whether the columns of no family could be samples, which stand together. */
static gboolean
are_samples(const Matrix *matrix)
{
  guint runs = 0;

  for (guint c = 0; c < matrix->profile->width; c++)
    runs += matrix->families[c] == PLAIN && (c == 0 || matrix->families[c - 1] != PLAIN);
  return runs == 1 || count_members(matrix, PLAIN, TRUE) == count_members(matrix, PLAIN, FALSE);
}

/* Samples are numbers of one sort. Flags beside values, or years beside scores, are a table of
 * properties, in which the user may want only one. */
static gboolean
are_mixed(const Matrix *matrix)
{
  enum {
    FLAGS,
    SHARES,
    COUNTS,
    STATED,
    N_SORTS
  };
  guint counts[N_SORTS] = {0};
  guint total = 0;
  gboolean has_tiny = FALSE;

  for (guint c = 0; c < matrix->profile->width; c++)
    has_tiny |= matrix->families[c] == PLAIN && matrix->profile->columns[c].tiny > 0 &&
                matrix->profile->columns[c].highest <= 1;

  for (guint c = 0; c < matrix->profile->width; c++) {
    const TfColumnProfile *column = &matrix->profile->columns[c];

    if (matrix->families[c] != PLAIN || column->numbers == 0)
      continue;
    total++;
    counts[FLAGS] += column->truths > 0;
    counts[SHARES] += column->fractions > 0 && column->lowest >= 0 && column->highest <= 1;
    counts[COUNTS] += (column->fractions == 0 || has_tiny) && column->highest > MANY_SAMPLES;
    counts[STATED] += column->words.meaning && column->words.meaning != TF_HEADING_ABUNDANCE &&
                      column->words.meaning != TF_HEADING_QUANTITY;
  }
  return total <= MOST_PROPERTIES &&
         ((total > 2 && counts[FLAGS] > 0 && counts[FLAGS] < total) ||
          (counts[STATED] > 0 && counts[STATED] < total &&
           MANY_SAMPLES * counts[STATED] >= total) ||
          (MANY_SAMPLES * MIN(counts[SHARES], counts[COUNTS]) >= total &&
           matrix->profile->rows->len >= TF_TELLING_ROWS));
}

/* Guesses the first column that is called a score, alone. */
static void
guess_score(GPtrArray *guesses, Matrix *matrix)
{
  for (guint c = 0; c < matrix->profile->width; c++)
    if (matrix->families[c] == PLAIN &&
        matrix->profile->columns[c].words.meaning == TF_HEADING_WEIGHT) {
      matrix->families[c] = SCORE;
      add_guess(guesses, matrix, SCORE);
      return;
    }
}

/* STAR counts one sample in three ways, and writes no header. */
static gboolean
has_strands(const Matrix *matrix)
{
  return matrix->profile->starts_with_counters && !matrix->profile->has_header &&
         count_members(matrix, PLAIN, FALSE) == 3;
}

void
tf_guess_matrices(GPtrArray *guesses, const TfTableProfile *profile, const TfSide *subject,
                  gboolean any_numbers)
{
  g_autofree guint *families = g_new(guint, profile->width + 1);
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  Matrix matrix = {profile, subject, families, order, recognize_output(profile)};
  guint with_numbers = 0;

  for (guint c = 0; c < profile->width; c++) {
    families[c] = find_family(&matrix, c);
    with_numbers += families[c] != NO_FAMILY && profile->columns[c].numbers > 0;
  }
  if (with_numbers == 0 && !(any_numbers && count_members(&matrix, PLAIN, FALSE) > 0)) {
    guess_other_numbers(guesses, &matrix, any_numbers);
    return;
  }
  if (has_strands(&matrix))
    for (guint c = 0; c < profile->width; c++)
      families[c] = families[c] == PLAIN ? c : NO_FAMILY;
  drop_totals(&matrix);
  order_families(&matrix);
  for (guint i = 0; i < MIN(order->len, MOST_FAMILIES); i++) {
    guint family = g_array_index(order, guint, i);

    if (i == 0 || family != PLAIN || are_samples(&matrix))
      add_guess(guesses, &matrix, family)->is_doubtful =
          i == 0 && !any_numbers &&
          (family == PLAIN ? matrix.is_output || are_mixed(&matrix)
                           : count_members(&matrix, PLAIN, TRUE) > 1 && are_samples(&matrix));
  }
  if (guesses->len > 0 && ((TfGuess *)guesses->pdata[0])->is_doubtful &&
      g_array_index(order, guint, 0) == PLAIN && count_members(&matrix, PLAIN, FALSE) > 1)
    guess_score(guesses, &matrix);
}
