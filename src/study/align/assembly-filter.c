/* Removes the objects that a type's keep rule, keep list or limits on links exclude. */

#include "config.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/assembly.h"
#include "study/align/index-map.h"

#include <glib/gi18n.h>

static gboolean
is_relation_of(const TfSourcePart *source, guint type)
{
  const TfProblemSource *result = source->result;

  return result->values && !result->is_constraint &&
         (result->rows == type || result->columns == type);
}

static void
add_links(const TfAssembly *assembly, const TfProblemSource *source, guint type, guint *links)
{
  const TfSparse *values = source->values;
  const guint8 *rows_kept = assembly->types[source->rows].is_kept;
  const guint8 *columns_kept = assembly->types[source->columns].is_kept;

  for (guint r = 0; r < values->rows; r++)
    for (gsize e = values->starts[r]; e < values->starts[r + 1]; e++) {
      if (!rows_kept[r] || !columns_kept[values->indices[e]] || isnan(values->values[e]))
        continue;
      if (source->rows == type)
        links[r]++;
      if (source->columns == type && !source->is_symmetric)
        links[values->indices[e]]++;
    }
}

/* Returns each object's new index, or TF_NONE if it is removed. Links count only towards objects
 * that the other types' rules and lists keep, but before those types' own limits on links apply, so
 * the order of the types does not matter. */
static guint *
choose_places(const TfAssembly *assembly, guint index, guint *kept)
{
  const TfTypePart *type = &assembly->types[index];
  const TfStudyType *settings = type->settings;
  gboolean is_in_target = assembly->target && is_relation_of(assembly->target, index);
  guint count = tf_ids_count(type->result->ids);
  g_autofree guint *links = g_new0(guint, count);
  guint *places = g_new(guint, count);

  for (guint s = 0; (settings->min_links || settings->max_links) && s < assembly->n_sources; s++) {
    const TfSourcePart *source = &assembly->sources[s];

    if (is_in_target ? source == assembly->target : is_relation_of(source, index))
      add_links(assembly, source->result, index, links);
  }
  *kept = 0;
  for (guint object = 0; object < count; object++) {
    gboolean is_within = links[object] >= settings->min_links &&
                         (!settings->max_links || links[object] <= settings->max_links);

    places[object] = is_within && type->is_kept[object] ? (*kept)++ : TF_NONE;
  }
  return places;
}

static void
shrink_type(TfTypePart *type, const TfSparse *index_map)
{
  TfProblemType *result = type->result;
  g_autoptr(TfIds) ids = g_steal_pointer(&result->ids);
  g_autoptr(GPtrArray) labels = g_steal_pointer(&result->labels);
  g_autofree char *noun = tf_inflect(result->name, index_map->rows);

  result->ids = tf_ids_new();
  result->labels = labels ? g_ptr_array_new_with_free_func(g_free) : NULL;
  for (guint object = 0; object < index_map->rows; object++) {
    if (tf_sparse_count_in_row(index_map, object) == 0)
      continue;

    guint place = tf_ids_add(result->ids, tf_ids_get(ids, object));
    if (labels)
      g_ptr_array_add(result->labels, g_steal_pointer(&labels->pdata[object]));
    if (type->start_rows)
      type->start_rows[place] = type->start_rows[object];
  }
  if (index_map->columns == 0)
    tf_findings_add(&type->findings, TF_SEVERITY_WARNING, TF_REMEDY_CLEAR_FILTERS,
                    ngettext("The filters do not keep the %s %s.",
                             "The filters keep none of the %s %s.", index_map->rows),
                    tf_text_count(index_map->rows).text, noun);
  else if (index_map->columns + type->n_obsolete < index_map->rows)
    tf_findings_add(&type->findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    _("The filters keep %s of the %s %s."), tf_text_count(index_map->columns).text,
                    tf_text_count(index_map->rows).text, noun);
}

static void
reindex_in_place(TfSparse **matrix, const TfSparse *rows, const TfSparse *columns,
                 const TfProgress *progress)
{
  g_autoptr(TfSparse) before = *matrix;

  *matrix = tf_reindex(before, rows, columns, TF_AGGREGATE_STRONGEST, progress);
}

void
tf_assembly_filter(TfAssembly *assembly)
{
  g_autofree TfSparse **index_maps = g_new0(TfSparse *, assembly->n_types);

  for (guint t = 0; t < assembly->n_types; t++) {
    guint count = tf_ids_count(assembly->types[t].result->ids);
    guint kept;
    g_autofree guint *places = choose_places(assembly, t, &kept);

    if (kept < count)
      index_maps[t] = tf_index_map_new(places, count, kept);
  }
  for (guint s = 0; s < assembly->n_sources; s++) {
    TfSourcePart *source = &assembly->sources[s];

    if (!source->result->values)
      continue;
    reindex_in_place(&source->result->values, index_maps[source->result->rows],
                     index_maps[source->result->columns], assembly->progress);
    for (guint i = 0; i < source->n_sides; i++)
      reindex_in_place(&source->sides[i].index_map, NULL, index_maps[source->sides[i].type], NULL);
  }
  for (guint t = 0; t < assembly->n_types; t++)
    if (index_maps[t]) {
      shrink_type(&assembly->types[t], index_maps[t]);
      tf_sparse_unref(index_maps[t]);
    }
}
