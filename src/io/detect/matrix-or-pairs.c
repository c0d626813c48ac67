/* Decides whether a table with two columns of IDs and some of numbers is a matrix with annotations,
 * or a list of pairs with attributes. */

#include "io/detect/choice-private.h"
#include "io/detect/heading-context.h"
#include "io/detect/numeric-ids.h"

#define MANY_COLUMNS 4
#define VERY_MANY_COLUMNS 12
#define FEW_TEXTS 4 /* columns that may describe the lines of a matrix */

/* What the matrix would have. */
typedef struct {
  guint count; /* of measurements with numbers */
  guint last;
  TfHeadingMeaning meaning; /* of the last */
  gboolean is_series;       /* the last two are headed like replicates */
  gboolean has_fractions;
  double distinct; /* the share of distinct IDs */
} Matrix;

static Matrix
measure(const TfShapeChoice *choice, const TfGuess *guess)
{
  const TfTableProfile *profile = choice->profile;
  Matrix matrix = {.distinct =
                       tf_column_get_distinct_share(tf_choice_get_ids(choice, choice->subject))};

  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (guess->roles[c] != TF_COLUMN_MEASUREMENT || column->numbers == 0)
      continue;
    matrix.is_series = matrix.count++ > 0 &&
                       tf_headings_are_in_series(profile->headings[matrix.last], column->heading);
    matrix.has_fractions |= column->fractions > 0 && column->texts == 0;
    matrix.meaning = column->words.meaning;
    matrix.last = c;
  }
  return matrix;
}

static gboolean
has_unit(const Matrix *matrix)
{
  return matrix->meaning == TF_HEADING_FOLD_CHANGE || matrix->meaning == TF_HEADING_ABUNDANCE;
}

/* The subject of a long table repeats, with another partner each time. */
static gboolean
is_long_table(const TfShapeChoice *choice)
{
  const TfSidePair *pair = choice->best;

  return pair->strength >= TF_WEAK_PAIR && tf_side_is_classed(pair->columns) &&
         tf_side_is_classed(pair->rows) && !tf_choice_get_ids(choice, pair->columns)->split &&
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

/* As the result of an enrichment analysis does. */
static gboolean
lists_genes(const TfShapeChoice *choice)
{
  const TfSidePair *pair = choice->best;

  return tf_choice_get_ids(choice, pair->columns)->split &&
         pair->columns->entity == TF_ENTITY_GENE && pair->rows->entity != TF_ENTITY_GENE &&
         choice->subject != pair->columns;
}

/* A line may be repeated, with the same values, for each annotation of its gene. */
static gboolean
repeats_lines(const TfShapeChoice *choice, const Matrix *matrix)
{
  return matrix->count > 1 && has_unit(matrix) && matrix->distinct < 0.9 &&
         choice->profile->rows->len > TF_TELLING_ROWS &&
         !tf_profile_varies_within(choice->profile, matrix->last, choice->subject->id);
}

/* Nothing marks the table as either, so the numbers of columns and of repeated IDs decide. */
static gboolean
has_more_of_matrix(const TfShapeChoice *choice, const Matrix *matrix, gboolean is_doubtful)
{
  const TfTableProfile *profile = choice->profile;
  const TfSide *partner = choice->best->columns;
  guint n_sides = choice->sides->sides->len;
  gboolean is_unique = matrix->distinct >= TF_UNIQUE_SHARE;

  if (has_unit(matrix))
    return is_unique ? matrix->count > 1 || profile->width > 3
                     : matrix->count > 1 && matrix->distinct > 0.5;
  /* The partner is a category of the line, such as its chromosome. */
  if (is_unique && profile->width > profile->first + 3 && !tf_side_is_classed(partner) &&
      tf_column_get_distinct_share(tf_choice_get_ids(choice, partner)) < 0.1)
    return TRUE;
  /* An export with more annotations than numbers is about the annotations. */
  if (tf_side_is_classed(partner) && !matrix->is_series &&
      (is_doubtful || (matrix->count + 2 < n_sides && matrix->count < MANY_COLUMNS)))
    return FALSE;
  if (matrix->count >= MANY_COLUMNS)
    return matrix->distinct > (matrix->count >= n_sides ? 0.5 : 0.9);
  return matrix->count > 1 && matrix->distinct > 0.9 && !matrix->meaning &&
         (matrix->is_series || profile->rows->len >= TF_TELLING_ROWS);
}

gboolean
tf_choice_prefers_matrix(const TfShapeChoice *choice, const TfGuess *guess)
{
  const TfTableProfile *profile = choice->profile;
  const TfReadOptions *options = choice->options;
  const TfSidePair *pair = choice->best;
  Matrix matrix = measure(choice, guess);

  /* A table of IDs and remarks has a few numbers too, such as dates. */
  if (matrix.count > 0 && matrix.count + FEW_TEXTS < count_texts(profile) &&
      matrix.meaning < TF_HEADING_FOLD_CHANGE && !matrix.is_series && !matrix.has_fractions)
    return FALSE;
  if (!pair || matrix.count == 0)
    return !pair;
  if (options->network && matrix.count < 2)
    return FALSE;
  if (pair->strength < TF_WEAK_PAIR)
    return matrix.distinct > 0.5 || matrix.count >= MANY_COLUMNS;
  /* As the hits of a sequence search are. */
  if (!profile->has_header && tf_profile_has_p_values(profile))
    return FALSE;
  if (repeats_lines(choice, &matrix) || (matrix.count >= VERY_MANY_COLUMNS && !options->network &&
                                         (!pair->is_link || matrix.distinct >= TF_UNIQUE_SHARE)))
    return TRUE;
  return !pair->is_link && !options->network && !options->value_column && !lists_genes(choice) &&
         !is_long_table(choice) && has_more_of_matrix(choice, &matrix, guess->is_doubtful);
}

gboolean
tf_choice_keeps_matrix(const TfShapeChoice *choice, const TfGuess *guess)
{
  Matrix matrix = measure(choice, guess);

  return matrix.count > 1 && matrix.distinct > 0.9 && choice->profile->has_header &&
         choice->profile->rows->len >= TF_TELLING_ROWS && !choice->options->network &&
         !(choice->best && (choice->best->is_link || lists_genes(choice)));
}

gboolean
tf_guess_is_mostly_text(const TfTableProfile *profile, const TfGuess *matrix)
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
