#include "config.h"

#include "io/parse/shape-warnings.h"

#include "base/text.h"
#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

#define FEWEST_PAIRS 3
#define MOST_PAIRS_EACH 1.05

static gboolean
is_one_to_one(const TfTable *table)
{
  const TfSparse *values = table->values;
  gsize count = tf_sparse_count(values);

  return !tf_layout_is_grid(table->layout) && table->layout != TF_LAYOUT_OBO &&
         table->layout != TF_LAYOUT_MATRIX_MARKET && table->layout != TF_LAYOUT_SIF &&
         count >= (table->rows == table->columns ? 2 : 1) * (gsize)FEWEST_PAIRS &&
         count >= MAX(values->rows, values->columns) &&
         (double)count <= MOST_PAIRS_EACH * MIN(values->rows, values->columns);
}

static void
warn_of_lost_lines(TfReader *reader)
{
  static const TfWarningKind losses[] = {
      TF_WARNING_NEGATED,  TF_WARNING_NO_DATA, TF_WARNING_NO_ID,   TF_WARNING_NO_SCORE,
      TF_WARNING_NO_VALUE, TF_WARNING_COMMENT, TF_WARNING_SUMMARY,
  };
  guint64 lines = reader->n_lines + reader->warning_counts[TF_WARNING_COMMENT].count;
  guint64 lost = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(losses); i++)
    lost += reader->warning_counts[losses[i]].count;
  if (2 * lost > lines && lost <= lines)
    tf_reader_warn(
        reader,
        _("Most of its lines were left out: %s of %s. Check that the right columns were read."),
        tf_text_count(lost).text, tf_text_count(lines).text);
}

void
tf_reader_warn_of_shape(TfReader *reader)
{
  const TfTable *table = reader->table;

  warn_of_lost_lines(reader);
  if (is_one_to_one(table))
    tf_reader_warn(reader, _("It is one to one: each object has a single partner, so there is "
                             "nothing to learn from. It may be a table of names, or the wrong "
                             "columns were read."));
  if (table->values->rows == 1) {
    g_autofree char *id = tf_clean_excerpt(tf_ids_get(table->rows, 0));

    tf_reader_warn(reader,
                   _("It has a single row, “%s”. Check the column of IDs, or swap the sides."), id);
  }
}
