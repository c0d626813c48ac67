/* Counts the texts and numbers in each column of a file's sample, and tells from them what a column
 * holds and whether a cell is its heading. */

#pragma once

#include "io/parse/sample.h"

/* These are the counts of one column's cells. */
typedef struct {
  guint texts;
  guint numbers;
  guint wholes; /* of the numbers, those that are only digits and so could be IDs */
} TfColumnStats;

typedef struct {
  const TfSample *sample;
  guint first; /* the rows of the body from `first` up to, but not including, `end` were counted */
  guint end;
  guint width; /* up to the last cell that holds anything, in any row */
  TfColumnStats *columns;
} TfTableStats;

/* Returns new statistics, which borrow `sample`, of the body's rows from `first` on. A `first` of 1
 * skips a possible header. */
TfTableStats *tf_table_stats_new(const TfSample *sample, guint first);
void tf_table_stats_free(TfTableStats *stats);

/* A column is text if it has more texts than numbers, and otherwise numeric if it has any number. A
 * numeric column is fractional if some number is not just digits. A `column` beyond the width
 * counts as empty. */
gboolean tf_table_stats_is_text(const TfTableStats *stats, guint column);
gboolean tf_table_stats_is_numeric(const TfTableStats *stats, guint column);
gboolean tf_table_stats_is_fractional(const TfTableStats *stats, guint column);

/* Returns whether the column is text nearly throughout. One word among numbers is a mistake to
 * report, not a reason to drop its column. */
gboolean tf_table_stats_holds_descriptions(const TfTableStats *stats, guint column);

/* Returns the number of distinct cells in the column divided by the number of rows, or 1 if there
 * are no rows. */
double tf_table_stats_distinct_share(const TfTableStats *stats, guint column);

/* Rates how much `cell` looks like the heading of the column, from -3 for a cell like the others to
 * 3 for a sure heading. */
int tf_table_stats_rate_heading(const TfTableStats *stats, guint column, const char *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTableStats, tf_table_stats_free)
