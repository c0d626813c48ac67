#include "io/detect/heading-context.h"

#define MANY_COLUMNS 4
#define MANY_FEATURES 12
#define VERY_MANY_FEATURES 100
#define LARGE_POSITION 100000

gboolean
tf_profile_has_p_values(const TfTableProfile *profile)
{
  for (guint c = 0; c < profile->width; c++)
    if (tf_column_holds_p_values(&profile->columns[c]) && profile->columns[c].numbers > 0)
      return TRUE;
  return FALSE;
}

/* A start and an end are large numbers that lie close together on every line. */
static gboolean
holds_interval(const TfTableProfile *profile, guint c)
{
  guint close = 0;

  if (!tf_column_is_whole(&profile->columns[c]) || !tf_column_is_whole(&profile->columns[c + 1]) ||
      profile->columns[c].highest < LARGE_POSITION || profile->rows->len < MANY_COLUMNS)
    return FALSE;
  for (guint r = 0; r < profile->rows->len; r++) {
    double start = tf_profile_get_number(profile, r, c);
    double end = tf_profile_get_number(profile, r, c + 1);

    if (end < start)
      return FALSE;
    close += start > 0 && end < 1.1 * start;
  }
  return 2 * close > profile->rows->len;
}

static gboolean
is_plain(const TfColumnProfile *column)
{
  return !tf_column_is_text(column) && !column->words.meaning && !column->words.is_id &&
         !column->words.is_label;
}

/* Annotations stand before the features of a matrix, or in a block with p-values. Any other heading
 * among many plain ones is a feature's name, whatever its words. */
static void
forget_words_among_features(TfTableProfile *profile)
{
  guint plain = 0;
  guint others = 0;
  guint seen = 0;

  for (guint c = 0; c < profile->width; c++) {
    plain += is_plain(&profile->columns[c]);
    others += !is_plain(&profile->columns[c]) && !tf_column_is_text(&profile->columns[c]);
  }
  for (guint c = 0; c < profile->width && plain >= MANY_FEATURES && plain > 2 * others; c++) {
    guint end = c;
    gboolean has_tests = FALSE;

    for (; end < profile->width && !is_plain(&profile->columns[end]); end++)
      has_tests |= tf_column_holds_p_values(&profile->columns[end]) &&
                   2 * profile->columns[end].fractions > profile->rows->len;
    for (; c < end; c++) {
      TfColumnProfile *column = &profile->columns[c];

      if (seen > 0 && !has_tests && !tf_column_is_text(column) &&
          (seen >= MANY_COLUMNS || 2 * column->numbers < profile->rows->len ||
           column->highest <= 1) &&
          (end < profile->width || plain >= VERY_MANY_FEATURES)) {
        column->words = (TfHeading){0};
        column->entity = TF_ENTITY_NONE;
      }
    }
    seen++;
  }
}

/* Where no known heading does, the numbers themselves can show p-values and positions. */
static void
judge_by_numbers(TfTableProfile *profile, guint c, guint n_texts)
{
  TfColumnProfile *column = &profile->columns[c];

  gboolean could_be_p = column->tiny > 0 && column->lowest >= 0;

  if (could_be_p && (profile->has_header
                         ? column->heading[0] == 'p' && g_ascii_isupper(column->heading[1]) &&
                               column->highest <= 1
                         : profile->width > 3 && n_texts > 1 && 4 * column->tiny > column->numbers))
    column->words.meaning = TF_HEADING_P_VALUE;
  else if (c > 0 && c < TF_TELLING_ROWS && holds_interval(profile, c))
    column->words.meaning = profile->columns[c + 1].words.meaning = TF_HEADING_POSITION;
}

void
tf_profile_correct_meanings(TfTableProfile *profile)
{
  guint letters = 0;
  guint n_texts = 0;
  gboolean has_tests = FALSE;

  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    letters += !tf_column_is_text(column) && strlen(column->heading) == 1;
    n_texts += tf_column_is_text(column);
    has_tests |= tf_column_holds_p_values(column) && column->fractions > 0;
  }
  for (guint c = 0; c < profile->width; c++) {
    TfColumnProfile *column = &profile->columns[c];
    TfHeadingMeaning *meaning = &column->words.meaning;

    if ((strlen(column->heading) == 1 && (letters > MANY_COLUMNS || tf_column_is_text(column) ||
                                          (!has_tests && *meaning != TF_HEADING_WEIGHT))) ||
        (column->lowest < -1 &&
         (*meaning == TF_HEADING_POSITION || *meaning == TF_HEADING_P_VALUE)))
      *meaning = TF_HEADING_UNSTATED;
    if (*meaning == TF_HEADING_EFFECT)
      *meaning = has_tests ? TF_HEADING_FOLD_CHANGE : TF_HEADING_UNSTATED;
    if (!*meaning && tf_column_is_numeric(column))
      judge_by_numbers(profile, c, n_texts);
  }
  forget_words_among_features(profile);
}
