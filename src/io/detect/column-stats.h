#pragma once

#include "io/parse/sample.h"

/* What one column of the sample holds below the first row, which may be a header. */
typedef struct {
  guint texts;
  guint numbers;
  guint wholes; /* of the numbers, those that are only digits and so could be IDs */
} TfColumnStats;

typedef struct {
  const TfSample *sample;
  guint first; /* the rows of the body that were counted */
  guint end;
  guint width; /* up to the last cell that holds anything, in any row */
  TfColumnStats *columns;
} TfTableStats;

TfTableStats *tf_table_stats_new(const TfSample *sample, guint first);
void tf_table_stats_free(TfTableStats *stats);

/* These accept a column beyond the width. */
gboolean tf_table_stats_is_text(const TfTableStats *stats, guint column);
gboolean tf_table_stats_is_numeric(const TfTableStats *stats, guint column);
gboolean tf_table_stats_is_fractional(const TfTableStats *stats, guint column);

/* Whether it is text nearly throughout. One word among numbers is a mistake to report, not a reason
 * to drop its column. */
gboolean tf_table_stats_holds_descriptions(const TfTableStats *stats, guint column);

/* The share of its cells that repeat none above them. */
double tf_table_stats_distinct_share(const TfTableStats *stats, guint column);

/* Whether its cells are whole numbers that rise from row to row, as line numbers do. */
gboolean tf_table_stats_rises(const TfTableStats *stats, guint column);

/* How much `cell` looks like the name of that column rather than one of its cells: from -3 for a
 * cell like the others, to 3. */
int tf_table_stats_rate_heading(const TfTableStats *stats, guint column, const char *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTableStats, tf_table_stats_free)
