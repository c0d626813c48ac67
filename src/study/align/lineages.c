#include "study/align/lineages.h"

void
tf_lineages_add(const TfLineages *lineages, const char *id, guint skipped, TfEntries *entries,
                guint row)
{
  const TfSparse *relatives = lineages->relatives;
  guint term = tf_ids_find(lineages->ontology->terms, id);

  if (term == TF_NONE)
    return;
  for (gsize e = relatives->starts[term]; e < relatives->starts[term + 1]; e++) {
    guint object = tf_ids_find(lineages->objects,
                               tf_ids_get(lineages->ontology->terms, relatives->indices[e]));

    if (object != TF_NONE && object != skipped)
      tf_entries_add(entries, row, object, 1);
  }
}

TfSparse *
tf_lineages_map(const TfLineages *lineages, GStrv ids)
{
  g_autoptr(TfEntries) entries = tf_entries_new();
  guint count = g_strv_length(ids);

  for (guint i = 0; i < count; i++) {
    guint object = tf_ids_find(lineages->objects, ids[i]);

    if (object != TF_NONE)
      tf_entries_add(entries, i, object, 1);
    if (lineages->relatives)
      tf_lineages_add(lineages, ids[i], object, entries, i);
  }
  return tf_entries_finish(entries, count, tf_ids_count(lineages->objects), TF_MERGE_LARGEST, NULL);
}
