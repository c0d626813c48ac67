/* Finds the sources that repeat the target, and so give its hidden pairs away. Types are known
 * only by their IDs here, since a copy may be attached under any names and either way round. */

#include "config.h"

#include "base/parallel.h"
#include "matrix/reshape.h"
#include "study/align/assembly.h"
#include "study/align/index-map.h"
#include "study/align/overlap.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

#define MOST_VERSIONS 2

/* A form of the target that a source may repeat. */
typedef struct {
  const TfIds *ids[TF_N_SIDES];
  TfSparse *measurements; /* the values, if they are measurements; or NULL */
  /* The known pairs, with the side at this index as their rows. They are NULL for measurements that
   * no threshold has made into pairs. */
  TfSparse *pairs[TF_N_SIDES];
  TfSparse *counted;          /* like the first of these, but only those that shape the target */
  guint8 *counts[TF_N_SIDES]; /* per ID, whether it leads to an object of the target */
} Version;

typedef struct {
  TfAssembly *assembly;
  Version versions[MOST_VERSIONS];
  guint n_versions;
} Comparison;

/* How much of the target a source repeats. */
typedef struct {
  double by_id;
  double renamed; /* an estimate, which is best from the last version */
} Shares;

static double
keep_counted(guint row, guint column, double value, gpointer data)
{
  const Version *version = data;

  return version->counts[TF_ROWS][row] && version->counts[TF_COLUMNS][column];
}

static void
set_pairs(Version *version, TfSparse *values)
{
  if (tf_values_are_measurements(values))
    return;
  version->pairs[TF_ROWS] = tf_sparse_select_sign(values, 1);
  version->pairs[TF_COLUMNS] = tf_sparse_transpose(version->pairs[TF_ROWS]);
  version->counted = tf_sparse_map(version->pairs[TF_ROWS], keep_counted, version);
}

static void
add_final_version(Comparison *comparison)
{
  const TfAssembly *assembly = comparison->assembly;
  TfSparse *values = assembly->target->result->values;
  Version *version = &comparison->versions[comparison->n_versions++];

  for (guint which = 0; which < TF_N_SIDES; which++) {
    version->ids[which] =
        assembly->types[tf_source_part_get_side(assembly->target, which)->type].result->ids;

    guint count = tf_ids_count(version->ids[which]);
    version->counts[which] = memset(g_malloc(count), TRUE, count);
  }
  if (assembly->target->is_measured || tf_values_are_measurements(values))
    version->measurements = tf_sparse_ref(values);
  else
    set_pairs(version, values);
}

/* Returns the index map from the IDs of the target's file to those of `version`, which it sets. */
static TfSparse *
start_stated_side(const TfAssembly *assembly, guint which, Version *version)
{
  const TfSourceSide *side = tf_source_part_get_side(assembly->target, which);
  const TfHierarchy *hierarchy = assembly->whole->annotations.hierarchies[which];
  g_autoptr(TfSparse) destinations =
      hierarchy
          ? tf_reindex(side->stated_map, NULL, hierarchy->implied, TF_AGGREGATE_STRONGEST, NULL)
          : tf_sparse_ref(side->index_map);

  version->ids[which] = assembly->types[side->type].matched_objects.ids;
  version->counts[which] = g_new0(guint8, tf_ids_count(version->ids[which]));
  for (guint i = 0; i < destinations->rows; i++)
    version->counts[which][side->id_column.objects[i]] |=
        tf_sparse_count_in_row(destinations, i) > 0;
  return tf_index_map_new(side->id_column.objects, destinations->rows,
                          tf_ids_count(version->ids[which]));
}

static gboolean
has_stated_measurements(const TfSourcePart *target)
{
  return target->is_measured || tf_values_are_measurements(target->stated);
}

/* This is the target as its file states it, before propagation and the filters of its types. */
static void
add_stated_version(Comparison *comparison)
{
  const TfSourcePart *target = comparison->assembly->target;
  Version *version = &comparison->versions[comparison->n_versions++];
  g_autoptr(TfSparse) rows = start_stated_side(comparison->assembly, TF_ROWS, version);
  g_autoptr(TfSparse) columns = start_stated_side(comparison->assembly, TF_COLUMNS, version);
  g_autoptr(TfSparse) values =
      tf_reindex(target->stated, rows, columns, TF_AGGREGATE_STRONGEST, NULL);

  if (has_stated_measurements(target))
    version->measurements = tf_sparse_ref(values);
  if (!comparison->versions[0].counted)
    return;
  tf_values_transform(&values, target->result->transform, &target->result->threshold);
  tf_values_drop_missing(&values, TRUE);
  set_pairs(version, values);
}

static void
clear_version(Version *version)
{
  g_clear_pointer(&version->measurements, tf_sparse_unref);
  g_clear_pointer(&version->counted, tf_sparse_unref);
  for (guint which = 0; which < TF_N_SIDES; which++) {
    g_clear_pointer(&version->pairs[which], tf_sparse_unref);
    g_free(version->counts[which]);
  }
}

/* Returns the index map between equal IDs, or NULL if there are none. */
static TfSparse *
map_equal_ids(const TfIds *from, const TfIds *to)
{
  guint count = tf_ids_count(from);
  g_autofree guint *places = g_new(guint, count);
  gboolean has_any = FALSE;

  for (guint i = 0; i < count; i++) {
    places[i] = from == to ? i : tf_ids_find(to, tf_ids_get(from, i));
    has_any |= places[i] != TF_NONE;
  }
  return has_any ? tf_index_map_new(places, count, tf_ids_count(to)) : NULL;
}

/* Compares `version` with a source whose side `first` is taken for the target's rows. */
static void
compare(const Version *version, const TfProblem *whole, const TfProblemSource *source, guint first,
        Shares *shares)
{
  const TfProblemSource *target = tf_problem_get_target(whole);
  const TfIds *ids[] = {whole->types[source->rows].ids, whole->types[source->columns].ids};
  g_autoptr(TfSparse) rows = map_equal_ids(ids[first], version->ids[TF_ROWS]);
  g_autoptr(TfSparse) columns = map_equal_ids(ids[!first], version->ids[TF_COLUMNS]);
  gboolean has_pairs = version->counted && !tf_values_are_measurements(source->values);

  if (rows && columns && (has_pairs || version->measurements)) {
    g_autoptr(TfSparse) turned = tf_sparse_transpose_if(first == TF_COLUMNS, source->values);
    g_autoptr(TfSparse) moved = tf_reindex(turned, rows, columns, TF_AGGREGATE_STRONGEST, NULL);
    /* Either direction of a link gives a symmetric target's pair away. */
    g_autoptr(TfSparse) placed =
        target->is_symmetric ? tf_sparse_symmetrize(moved) : tf_sparse_ref(moved);
    g_autoptr(TfSparse) pairs = tf_sparse_select_sign(placed, 1);
    g_autoptr(TfSparse) counted = tf_sparse_map(pairs, keep_counted, (gpointer)version);
    double by_value =
        version->measurements ? tf_overlap_by_value(version->measurements, placed) : 0;
    double by_cell = has_pairs ? tf_overlap_by_cell(version->counted, counted) : 0;

    shares->by_id = MAX(shares->by_id, MAX(by_value, by_cell));
  }
  if (!has_pairs || source->is_constraint)
    return;
  for (guint which = 0; shares->by_id == 0 && which < TF_N_SIDES; which++) {
    const TfSparse *shared = which == TF_ROWS ? rows : columns;
    guint other_type = first == which ? source->columns : source->rows;

    if (!shared || other_type == (which == TF_ROWS ? target->columns : target->rows))
      continue;

    g_autoptr(TfSparse) positive = tf_sparse_select_sign(source->values, 1);
    g_autoptr(TfSparse) turned = tf_sparse_transpose_if(first != which, positive);
    g_autoptr(TfSparse) placed = tf_reindex(turned, shared, NULL, TF_AGGREGATE_STRONGEST, NULL);
    double share = tf_overlap_by_column(version->pairs[which], version->counts[!which], placed);

    shares->renamed = share > 0 ? share : shares->renamed;
  }
}

static void
report(TfSourcePart *source, Shares shares)
{
  double share = shares.by_id > 0 ? shares.by_id : shares.renamed;
  guint percent = (guint)lround(100 * share);

  source->result->repeats_target = TRUE;
  tf_findings_add(&source->findings, TF_SEVERITY_WARNING, TF_REMEDY_DISABLE,
                  shares.by_id > 0
                      ? _("This source repeats %u%% of the target’s pairs. It gives hidden pairs "
                          "away, so any check looks better than it should. Disable it.")
                      : _("This source repeats about %u%% of the target’s pairs under other IDs. "
                          "It gives hidden pairs away, so any check looks better than it should. "
                          "Disable it."),
                  percent);
}

static gboolean
is_suspect(const TfAssembly *assembly, const TfSourcePart *source)
{
  return source != assembly->target && source->result->values && source->settings->weight != 0;
}

static gboolean
repeats_by_degree(const TfAssembly *assembly, const TfSparse *target, const TfSourcePart *source)
{
  return tf_progress_check(assembly->progress, NULL) &&
         tf_overlap_by_degree(target, source->result->values) > 0;
}

static void
check_source(gsize index, gpointer data)
{
  const Comparison *comparison = data;
  const TfAssembly *assembly = comparison->assembly;
  TfSourcePart *source = &assembly->sources[index];
  Shares shares = {0};

  if (!is_suspect(assembly, source))
    return;
  for (guint v = 0; v < comparison->n_versions; v++) {
    const Version *version = &comparison->versions[v];

    for (guint first = 0; first < TF_N_SIDES && tf_progress_check(assembly->progress, NULL);
         first++)
      compare(version, assembly->whole, source->result, first, &shares);
  }
  if (comparison->versions[0].counted && !tf_values_are_measurements(source->result->values) &&
      (repeats_by_degree(assembly, assembly->target->stated, source) ||
       repeats_by_degree(assembly, assembly->target->result->values, source)))
    shares.renamed = 1;
  if (shares.by_id > 0 || shares.renamed > 0)
    report(source, shares);
}

/* Whether the target's file has pairs or values that the target has not, or the other way round. */
static gboolean
differs_from_file(const TfAssembly *assembly)
{
  const TfSourcePart *target = assembly->target;

  return tf_sparse_count(target->stated) != tf_sparse_count(target->result->values) ||
         (has_stated_measurements(target) && target->result->transform != TF_TRANSFORM_AUTOMATIC &&
          target->result->transform != TF_TRANSFORM_NONE) ||
         assembly->types[target->result->rows].is_propagated ||
         assembly->types[target->result->columns].is_propagated;
}

void
tf_assembly_find_leaks(TfAssembly *assembly)
{
  Comparison comparison = {.assembly = assembly};
  gboolean has_suspect = FALSE;

  for (guint s = 0; s < assembly->n_sources; s++)
    has_suspect |= is_suspect(assembly, &assembly->sources[s]);
  if (!has_suspect || !assembly->target || !assembly->target->result->values)
    return;
  add_final_version(&comparison);
  if (differs_from_file(assembly))
    add_stated_version(&comparison);
  tf_parallel_for(assembly->n_sources, check_source, &comparison);
  for (guint v = 0; v < comparison.n_versions; v++)
    clear_version(&comparison.versions[v]);
}
