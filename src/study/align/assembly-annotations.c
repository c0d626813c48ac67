/* Derives the target's direct annotations, and what follows from them, from the ontologies of its
 * types. */

#include "config.h"

#include "matrix/reshape.h"
#include "study/align/assembly.h"
#include "study/align/index-map.h"
#include "study/align/lineages.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

static TfSparse *
list_ancestors(const TfLineages *lineages)
{
  guint count = tf_ids_count(lineages->objects);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint object = 0; object < count; object++)
    tf_lineages_add(lineages, tf_ids_get(lineages->objects, object), object, entries, object);
  return tf_entries_finish(entries, count, count, TF_MERGE_LARGEST, NULL);
}

/* Fills `hierarchy`, and returns the index map from the file's IDs to its stated terms. */
static TfSparse *
fill_hierarchy(TfHierarchy *hierarchy, const TfLineages *lineages, const TfSourceSide *side,
               const TfIds *matched)
{
  const TfSparse *index_map = side->index_map;
  g_autofree guint *places = g_new(guint, index_map->rows + 1);
  g_autoptr(TfEntries) listed = tf_entries_new();
  g_autoptr(TfEntries) implied = tf_entries_new();

  for (guint i = 0; i < index_map->rows; i++) {
    guint object = side->id_column.objects[i];
    const char *id = object == TF_NONE ? NULL : tf_ids_get(matched, object);

    places[i] = id ? tf_ids_add(hierarchy->terms, id) : TF_NONE;
    if (places[i] != hierarchy->labels->len)
      continue;
    g_ptr_array_add(hierarchy->labels,
                    g_strdup(g_hash_table_lookup(lineages->ontology->names, id)));
    tf_lineages_add(lineages, id, TF_NONE, implied, places[i]);
    for (gsize e = index_map->starts[i]; e < index_map->starts[i + 1]; e++) {
      tf_entries_add(listed, places[i], index_map->indices[e], 1);
      tf_entries_add(implied, places[i], index_map->indices[e], 1);
    }
  }

  guint count = tf_ids_count(hierarchy->terms);
  hierarchy->listed = tf_entries_finish(listed, count, index_map->columns, TF_MERGE_LARGEST, NULL);
  hierarchy->implied =
      tf_entries_finish(implied, count, index_map->columns, TF_MERGE_LARGEST, NULL);
  hierarchy->ancestors = list_ancestors(lineages);
  return tf_index_map_new(places, index_map->rows, count);
}

/* Returns the index map from the file's IDs on one side to that side of the direct annotations. */
static TfSparse *
order_side(TfAssembly *assembly, guint which)
{
  const TfSourceSide *side = &assembly->target->sides[which];
  TfTypePart *type = &assembly->types[side->type];
  const TfOntology *ontology = type->ontology ? type->ontology->ontology : NULL;
  g_autoptr(GError) error = NULL;
  const TfSparse *ancestors = type->ancestors =
      ontology ? tf_ontology_ancestors(ontology, assembly->progress, &error) : NULL;

  if (error)
    tf_findings_add(&type->findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                    /* Translators: %s is a whole sentence, the cause. */
                    _("Pairs that follow from the ontology cannot be told from new ones. %s"),
                    error->message);
  if (!ancestors)
    return tf_sparse_ref(side->index_map);

  TfHierarchy *hierarchy = assembly->whole->annotations.hierarchies[which] = tf_hierarchy_new();
  return fill_hierarchy(hierarchy, &(TfLineages){ontology, ancestors, type->result->ids}, side,
                        type->matched_objects.ids);
}

static double
scale_value(guint row, guint column, double value, gpointer data)
{
  const TfProblemSource *target = data;

  return target->divisor > 0 ? MIN(value / target->divisor, 1) : value;
}

/* A link within a type implies nothing about an ancestor. Nor does a measurement, which a signed or
 * standardized value is. */
static gboolean
holds_annotations(const TfSourcePart *target)
{
  return target->result->values && target->stated && tf_source_part_propagates(target) &&
         target->result->transform != TF_TRANSFORM_STANDARDIZE &&
         tf_values_range(target->result->values).negative == 0;
}

void
tf_assembly_find_annotations(TfAssembly *assembly)
{
  TfAnnotations *annotations = &assembly->whole->annotations;

  if (!assembly->target || !holds_annotations(assembly->target))
    return;

  TfProblemSource *target = assembly->target->result;
  const TfSparse *rows = assembly->target->sides[TF_ROWS].stated_map =
      order_side(assembly, TF_ROWS);
  const TfSparse *columns = assembly->target->sides[TF_COLUMNS].stated_map =
      order_side(assembly, TF_COLUMNS);
  if (!annotations->hierarchies[TF_ROWS] && !annotations->hierarchies[TF_COLUMNS])
    return;

  g_autoptr(TfSparse) stated = tf_sparse_ref(assembly->target->stated);
  tf_values_transform(&stated, target->transform, &target->threshold);
  annotations->direct = tf_reindex(stated, rows, columns, TF_AGGREGATE_STRONGEST, NULL);
  tf_values_drop_missing(&annotations->direct, TRUE);
  tf_values_map(&annotations->direct, scale_value, target);

  g_autoptr(TfSparse) closed = tf_annotations_close(annotations, annotations->direct);
  annotations->implied = tf_sparse_without(closed, target->values);
}
