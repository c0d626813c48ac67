/* Builds a type's initial factor from the start table that the user attached. */

#include "config.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/assembly.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

static gboolean
check_table(TfTypePart *type, const TfSparse *table)
{
  g_autofree char *name = g_filename_display_basename(type->settings->start);
  TfValueRange range = tf_values_range(table);

  if (range.negative > 0 || range.missing > 0) {
    tf_findings_add(&type->findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
                    _("The start table “%s” has negative or missing values, which a factor cannot "
                      "have. Remove it or choose another."),
                    name);
    return FALSE;
  }
  if (type->settings->rank > 0 && type->settings->rank != table->columns) {
    tf_findings_add(&type->findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
                    _("The rank is %u, but the start table “%s” is for a rank of %u. Set the rank "
                      "to automatic, or remove the table."),
                    type->settings->rank, name, table->columns);
    return FALSE;
  }
  return TRUE;
}

/* Objects that the table lacks start from its column means: from zero they could never move. */
void
tf_assembly_place_start(TfTypePart *type)
{
  guint count = tf_ids_count(type->result->ids);

  if (!type->start_rows || count == 0 || !check_table(type, type->start->table->values))
    return;

  const TfSparse *table = type->start->table->values;
  g_autofree double *means = g_new0(double, table->columns);
  guint lacking = 0;

  for (gsize e = 0; e < tf_sparse_count(table); e++)
    means[table->indices[e]] += table->values[e] / table->rows;
  type->result->rank = table->columns;
  type->result->start = tf_dense_new(count, table->columns, TF_DOUBLE);
  for (guint object = 0; object < count; object++) {
    guint row = type->start_rows[object];

    lacking += row == TF_NONE;
    for (guint c = 0; c < table->columns; c++)
      tf_dense_set(type->result->start, object, c,
                   row == TF_NONE ? means[c] : tf_sparse_get(table, row, c));
  }

  g_autofree char *noun = tf_inflect(type->settings->name, count);
  if (lacking == count)
    tf_findings_add(&type->findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
                    _("The start table has none of this type’s IDs. Remove it or choose another."));
  else if (lacking > 0)
    tf_findings_add(&type->findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                    _("The start table lacks %s of the %s %s; its average stands in."),
                    tf_text_count(lacking).text, tf_text_count(count).text, noun);
}
