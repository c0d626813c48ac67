/* Profiles the columns of a table from its sampled lines: what each holds, and how two of them
 * relate. */

#pragma once

#include "io/parse/reader.h"
#include "io/vocabulary/vocabulary.h"

/* Fewer lines may repeat an ID, or fail to, by chance. */
#define TF_TELLING_ROWS 8

typedef struct {
  const char *heading; /* cleaned, or "" */
  TfHeading words;
  guint texts;
  guint numbers;
  guint wholes; /* of the numbers, those without a fraction or sign, which could be IDs */
  guint fractions;
  guint truths; /* of the numbers, those that are words such as TRUE and no */
  guint tiny;   /* of the numbers, those that are positive and as small as only p-values are */
  double lowest;
  double highest;

  /* The rest is known only for text, and for numbers that could be IDs. */
  GPtrArray *values; /* the distinct cells, borrowed; NULL if they were not collected */
  GHashTable *codes; /* each of them to its index plus one */
  guint *cells;      /* for each row that code, or 0 if the cell is empty or missing */
  const TfIdKind *kind;
  TfEntity entity;   /* by its heading or its kind */
  const char *split; /* if cells list several IDs, how to split them */
  gboolean is_prose;
  gboolean is_abbreviation; /* a letter or two */
  gboolean has_negation;
  guint no_ids;       /* cells such as NA */
  double known_share; /* of its distinct cells, those that the study's other files hold */
  gboolean holds_ids; /* it could be a side; tf_profile_find_ids() decides */
} TfColumnProfile;

typedef struct {
  GPtrArray *rows; /* of TfCells, borrowed from the sample, in the order of the file */
  guint width;
  gboolean has_header;
  gboolean starts_with_counters; /* such as N_unmapped, which are not among the rows */
  GStrv headings;
  TfColumnProfile *columns;
  guint first; /* the first column that is no margin and holds no line numbers */
} TfTableProfile;

/* Returns a new profile of the sampled lines from the reader's `data_line` on. It borrows from the
 * reader's sample. */
TfTableProfile *tf_profile_new(TfReader *reader);
void tf_profile_free(TfTableProfile *profile);

/* Collects the distinct cells of a column, unless that was done. */
void tf_profile_collect_values(TfTableProfile *profile, guint column);

static inline guint
tf_column_count_filled(const TfColumnProfile *column)
{
  return column->texts + column->numbers;
}

static inline gboolean
tf_column_is_text(const TfColumnProfile *column)
{
  return column->texts > column->numbers;
}

static inline gboolean
tf_column_is_numeric(const TfColumnProfile *column)
{
  return column->numbers > 0 && !tf_column_is_text(column);
}

/* Returns whether the column is numeric, and all its numbers are whole. */
static inline gboolean
tf_column_is_whole(const TfColumnProfile *column)
{
  return tf_column_is_numeric(column) && column->wholes == column->numbers;
}

static inline gboolean
tf_column_holds_p_values(const TfColumnProfile *column)
{
  return column->words.meaning == TF_HEADING_P_VALUE ||
         column->words.meaning == TF_HEADING_ADJUSTED_P_VALUE;
}

/* Returns the whole number in a cell, or 0. */
static inline double
tf_profile_get_number(const TfTableProfile *profile, guint row, guint column)
{
  return g_ascii_strtod(tf_cells_get(profile->rows->pdata[row], column), NULL);
}

/* Returns the number of distinct cells per filled one, or 1 if that is not known. */
double tf_column_get_distinct_share(const TfColumnProfile *column);
gboolean tf_column_is_constant(const TfColumnProfile *column);

/* Returns whether `column` has different cells on two lines with the same ID in column `ids`, whose
 * values must have been collected. */
gboolean tf_profile_varies_within(const TfTableProfile *profile, guint column, guint ids);

/* How two columns relate on the lines where both are filled. */
typedef struct {
  gboolean determines;    /* nearly every cell of the first always has the same second beside it */
  gboolean is_determined; /* likewise the other way round */
  guint repeats;          /* lines beyond the distinct cells, which could have shown otherwise */
  gboolean is_copy;       /* most lines have the same text in both */
  gboolean overlaps;      /* they share IDs, but not on the same lines */
} TfColumnRelation;

/* The values of both columns must have been collected. */
TfColumnRelation tf_profile_relate(const TfTableProfile *profile, guint first, guint second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTableProfile, tf_profile_free)
