/* Places pairs that are not the target's among its objects: those that its file excludes, and those
 * of a later time. */

#include "matrix/reshape.h"
#include "study/align/assembly.h"
#include "study/align/index-map.h"
#include "study/align/lineages.h"
#include "study/align/transform.h"

#include <math.h>

static TfSparse *
map_side(const TfAssembly *assembly, guint extra, guint which, const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  const TfTypePart *type = &assembly->types[tf_source_part_get_side(assembly->target, which)->type];
  g_autoptr(TfSparse) relatives = NULL;
  TfLineages lineages = {.objects =
                             problem->types[which == TF_ROWS ? target->rows : target->columns].ids};

  if (type->ancestors) {
    lineages.ontology = type->ontology->ontology;
    lineages.relatives = relatives =
        tf_sparse_transpose_if(extra == TF_EXCLUSION_NEGATED, type->ancestors);
  }
  return tf_lineages_map(&lineages, assembly->extras[extra].ids[which]);
}

static double
mark_value(guint row, guint column, double value, gpointer data)
{
  return !isnan(value);
}

/* Returns `marks` moved by two index maps, as the target would hold them. */
static TfSparse *
place_pairs(const TfSourcePart *target, TfSparse *marks, const TfSparse *rows,
            const TfSparse *columns)
{
  g_autoptr(TfSparse) placed = tf_reindex(marks, rows, columns, TF_AGGREGATE_STRONGEST, NULL);

  if (target->n_sides == 1)
    tf_values_drop_diagonal(&placed);
  return target->result->is_symmetric ? tf_sparse_symmetrize(placed) : g_steal_pointer(&placed);
}

TfSparse *
tf_assembly_place_extra(const TfAssembly *assembly, guint extra, TfSparse *pairs,
                        const TfProblem *problem)
{
  g_autoptr(TfSparse) marks = tf_sparse_map(pairs, mark_value, NULL);
  g_autoptr(TfSparse) rows = map_side(assembly, extra, TF_ROWS, problem);
  g_autoptr(TfSparse) columns = map_side(assembly, extra, TF_COLUMNS, problem);

  return place_pairs(assembly->target, marks, rows, columns);
}

/* Returns the pairs of the lines that were left out for the reason `kind`, or NULL. */
static TfSparse *
place_excluded(const TfAssembly *assembly, TfExclusion kind)
{
  const TfTable *table = assembly->extras[kind].table;

  return table ? tf_assembly_place_extra(assembly, kind, table->values, assembly->whole) : NULL;
}

/* Returns all pairs that the file states or implies if a threshold dropped some, or else NULL. */
static TfSparse *
place_before_threshold(const TfAssembly *assembly)
{
  const TfSourcePart *target = assembly->target;
  const TfAnnotations *annotations = &assembly->whole->annotations;

  if (target->result->transform != TF_TRANSFORM_THRESHOLD)
    return NULL;

  g_autoptr(TfSparse) marks = tf_sparse_map(target->stated, mark_value, NULL);
  if (target->n_sides == 1)
    return place_pairs(target, marks, target->sides[TF_ROWS].index_map,
                       target->sides[TF_ROWS].index_map);

  g_autoptr(TfSparse) direct =
      tf_reindex(marks, target->sides[TF_ROWS].stated_map, target->sides[TF_COLUMNS].stated_map,
                 TF_AGGREGATE_STRONGEST, NULL);
  return tf_annotations_close(annotations, direct);
}

/* Returns those of `pairs`, which may be NULL, that are not `known`, or NULL if there is none. */
static TfSparse *
keep_unknown(const TfSparse *pairs, const TfSparse *known)
{
  g_autoptr(TfSparse) rest = pairs ? tf_sparse_without(pairs, known) : NULL;

  return rest && tf_sparse_count(rest) > 0 ? g_steal_pointer(&rest) : NULL;
}

void
tf_assembly_find_exclusions(TfAssembly *assembly)
{
  const TfSourcePart *target = assembly->target;
  TfAnnotations *annotations = &assembly->whole->annotations;

  if (!target || !target->result->values || target->is_measured)
    return;

  g_autoptr(TfSparse) negated = place_excluded(assembly, TF_EXCLUSION_NEGATED);
  annotations->negated = keep_unknown(negated, target->result->values);

  g_autoptr(TfSparse) filtered = place_excluded(assembly, TF_EXCLUSION_FILTERED);
  g_autoptr(TfSparse) stated = place_before_threshold(assembly);
  if (!filtered && !stated)
    return;

  g_autoptr(TfSparse) both = filtered && stated ? tf_sparse_union(filtered, stated)
                                                : tf_sparse_ref(filtered ? filtered : stated);
  g_autoptr(TfSparse) known = tf_problem_close_target(assembly->whole);
  annotations->filtered_out = keep_unknown(both, known);
}
