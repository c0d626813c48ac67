#include "runs/store/stored-context-private.h"

#include <math.h>

/* A matrix is the number of entries in each row, and the entries' columns. Its values are not kept,
 * and its shape follows from the target and the stated terms. */
#define MATRIX "(auau)"
/* The stated terms, their labels with "" for none, what they imply, and the objects' ancestors. */
#define HIERARCHY "(asas" MATRIX MATRIX ")"
/* A hierarchy for each side; the direct, implied, filtered-out and negated pairs; and a flag for
 * each row that is little studied, or none at all. */
#define STORED_START "(m" HIERARCHY "m" HIERARCHY "m" MATRIX "m" MATRIX "m" MATRIX "m" MATRIX "ay"
/* Version 4 adds the measured cells, with their values. */
#define MEASURED "(" MATRIX "ad)"
#define STORED_TYPE STORED_START "m" MEASURED ")"

enum {
  DIRECT_CHILD = TF_N_SIDES,
  IMPLIED_CHILD,
  FILTERED_OUT_CHILD,
  NEGATED_CHILD,
  LITTLE_STUDIED_CHILD,
  MEASURED_CHILD,
};

static GVariant *
serialize_matrix(const TfSparse *matrix)
{
  g_autofree guint32 *counts = g_new(guint32, matrix->rows + 1);

  for (guint row = 0; row < matrix->rows; row++)
    counts[row] = tf_sparse_count_in_row(matrix, row);
  return g_variant_new(
      "(@au@au)",
      g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, counts, matrix->rows, sizeof(guint32)),
      g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, matrix->indices, tf_sparse_count(matrix),
                                sizeof(guint32)));
}

static GVariant *
serialize_hierarchy(const TfHierarchy *hierarchy)
{
  GVariantBuilder ids = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);
  GVariantBuilder labels = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);

  for (guint i = 0; i < tf_ids_count(hierarchy->terms); i++) {
    const char *label = g_ptr_array_index(hierarchy->labels, i);

    g_variant_builder_add(&ids, "s", tf_ids_get(hierarchy->terms, i));
    g_variant_builder_add(&labels, "s", label ? label : "");
  }
  return g_variant_new("(asas**)", &ids, &labels, serialize_matrix(hierarchy->implied),
                       serialize_matrix(hierarchy->ancestors));
}

static GVariant *
serialize_measured(const TfSparse *measured)
{
  return g_variant_new("(*@ad)", serialize_matrix(measured),
                       g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, measured->values,
                                                 tf_sparse_count(measured), sizeof(double)));
}

GVariant *
tf_target_context_serialize(const TfTargetContext *context, guint rows)
{
  const TfAnnotations *annotations = &context->annotations;
  const TfSparse *matrices[] = {annotations->direct, annotations->implied,
                                annotations->filtered_out, annotations->negated};
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE(STORED_TYPE));

  for (guint side = 0; side < TF_N_SIDES; side++) {
    const TfHierarchy *hierarchy = annotations->hierarchies[side];

    g_variant_builder_add(&builder, "m@" HIERARCHY,
                          hierarchy ? serialize_hierarchy(hierarchy) : NULL);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(matrices); i++)
    g_variant_builder_add(&builder, "m@" MATRIX,
                          matrices[i] ? serialize_matrix(matrices[i]) : NULL);
  g_variant_builder_add_value(
      &builder, g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, context->is_little_studied,
                                          context->is_little_studied ? rows : 0, 1));
  g_variant_builder_add(&builder, "m@" MEASURED,
                        context->measured ? serialize_measured(context->measured) : NULL);
  return g_variant_builder_end(&builder);
}

static TfSparse *
restore_matrix(GVariant *stored, guint rows, guint columns)
{
  g_autoptr(GVariant) stored_counts = g_variant_get_child_value(stored, 0);
  g_autoptr(GVariant) stored_indices = g_variant_get_child_value(stored, 1);
  gsize n_rows, n_entries;
  const guint32 *counts = g_variant_get_fixed_array(stored_counts, &n_rows, sizeof(guint32));
  const guint32 *indices = g_variant_get_fixed_array(stored_indices, &n_entries, sizeof(guint32));

  if (n_rows != rows)
    return NULL;

  g_autoptr(TfSparse) matrix = tf_sparse_new(rows, columns, n_entries + 1);
  for (guint row = 0; row < rows; row++) {
    gsize first = matrix->starts[row];

    if (counts[row] > n_entries - first)
      return NULL;
    matrix->starts[row + 1] = first + counts[row];
    for (gsize at = first; at < matrix->starts[row + 1]; at++) {
      if (indices[at] >= columns || (at > first && indices[at] <= indices[at - 1]))
        return NULL;
      matrix->indices[at] = indices[at];
      matrix->values[at] = 1;
    }
  }
  return tf_sparse_count(matrix) == n_entries ? g_steal_pointer(&matrix) : NULL;
}

static TfHierarchy *
restore_hierarchy(GVariant *stored, guint n_objects)
{
  g_autoptr(TfHierarchy) hierarchy = tf_hierarchy_new();
  g_autofree const char **ids = NULL;
  g_autofree const char **labels = NULL;
  g_autoptr(GVariant) implied = NULL;
  g_autoptr(GVariant) ancestors = NULL;

  g_variant_get(stored, "(^a&s^a&s**)", &ids, &labels, &implied, &ancestors);
  for (guint i = 0; ids[i]; i++) {
    if (!labels[i] || tf_ids_add(hierarchy->terms, ids[i]) != i)
      return NULL;
    g_ptr_array_add(hierarchy->labels, *labels[i] ? g_strdup(labels[i]) : NULL);
  }
  hierarchy->implied = restore_matrix(implied, tf_ids_count(hierarchy->terms), n_objects);
  hierarchy->ancestors = restore_matrix(ancestors, n_objects, n_objects);
  return hierarchy->implied && hierarchy->ancestors ? g_steal_pointer(&hierarchy) : NULL;
}

/* Returns a new reference to the content of an optional child, or NULL if it has none. */
static GVariant *
get_optional(GVariant *stored, guint child)
{
  g_autoptr(GVariant) maybe = g_variant_get_child_value(stored, child);

  return g_variant_get_maybe(maybe);
}

/* Returns FALSE if the child is there, but not sound. */
static gboolean
restore_optional(GVariant *stored, guint child, const guint *shape, TfSparse **matrix)
{
  g_autoptr(GVariant) content = get_optional(stored, child);

  *matrix = content ? restore_matrix(content, shape[TF_ROWS], shape[TF_COLUMNS]) : NULL;
  return !content || *matrix;
}

static gboolean
restore_annotations(GVariant *stored, const guint *shape, TfAnnotations *annotations)
{
  guint stated[TF_N_SIDES];

  for (guint side = 0; side < TF_N_SIDES; side++) {
    g_autoptr(GVariant) content = get_optional(stored, side);
    TfHierarchy *hierarchy = content ? restore_hierarchy(content, shape[side]) : NULL;

    if (content && !hierarchy)
      return FALSE;
    annotations->hierarchies[side] = hierarchy;
    stated[side] = hierarchy ? tf_ids_count(hierarchy->terms) : shape[side];
  }
  return restore_optional(stored, DIRECT_CHILD, stated, &annotations->direct) &&
         restore_optional(stored, IMPLIED_CHILD, shape, &annotations->implied) &&
         restore_optional(stored, FILTERED_OUT_CHILD, shape, &annotations->filtered_out) &&
         restore_optional(stored, NEGATED_CHILD, shape, &annotations->negated);
}

static gboolean
restore_measured(GVariant *stored, guint rows, guint columns, TfTargetContext *context)
{
  g_autoptr(GVariant) content =
      g_variant_n_children(stored) > MEASURED_CHILD ? get_optional(stored, MEASURED_CHILD) : NULL;
  gsize count;

  if (!content)
    return TRUE;

  g_autoptr(GVariant) cells = g_variant_get_child_value(content, 0);
  g_autoptr(GVariant) stored_values = g_variant_get_child_value(content, 1);
  g_autoptr(TfSparse) measured = restore_matrix(cells, rows, columns);
  const double *values = g_variant_get_fixed_array(stored_values, &count, sizeof(double));
  if (!measured || count != tf_sparse_count(measured))
    return FALSE;
  for (gsize at = 0; at < count; at++) {
    if (!isfinite(values[at]) || values[at] == 0)
      return FALSE;
    measured->values[at] = values[at];
  }
  tf_target_context_set_measured(context, measured);
  return TRUE;
}

TfTargetContext *
tf_target_context_restore(GVariant *stored, guint rows, guint columns)
{
  g_auto(TfAnnotations) annotations = {0};
  gsize count;

  if (!(g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_TYPE)) ||
        g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START ")"))) ||
      !restore_annotations(stored, (guint[]){rows, columns}, &annotations))
    return NULL;

  g_autoptr(GVariant) child = g_variant_get_child_value(stored, LITTLE_STUDIED_CHILD);
  const guint8 *flags = g_variant_get_fixed_array(child, &count, 1);
  if (count != 0 && count != rows)
    return NULL;

  g_autoptr(TfTargetContext) context =
      tf_target_context_new_from_parts(&annotations, g_memdup2(flags, count));
  return restore_measured(stored, rows, columns, context) ? g_steal_pointer(&context) : NULL;
}
