#include "runs/store/stored-context-private.h"

#include "runs/store/stored-matrices-private.h"

/* A matrix's shape follows from the target and the stated terms. */
#define MATRIX TF_PATTERN_TYPE
/* The stated terms, their labels with "" for none, what they imply, and the objects' ancestors. */
#define HIERARCHY "(asas" MATRIX MATRIX ")"
/* A hierarchy for each side; the direct, implied, filtered-out and negated pairs; and a flag for
 * each row that is little studied, or none at all. */
#define STORED_START "(m" HIERARCHY "m" HIERARCHY "m" MATRIX "m" MATRIX "m" MATRIX "m" MATRIX "ay"
/* Version 4 adds the measured cells, with their values. */
#define MEASURED TF_SPARSE_TYPE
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
serialize_hierarchy(const TfHierarchy *hierarchy)
{
  GVariantBuilder ids = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);
  GVariantBuilder labels = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);

  for (guint i = 0; i < tf_ids_count(hierarchy->terms); i++) {
    const char *label = g_ptr_array_index(hierarchy->labels, i);

    g_variant_builder_add(&ids, "s", tf_ids_get(hierarchy->terms, i));
    g_variant_builder_add(&labels, "s", label ? label : "");
  }
  return g_variant_new("(asas**)", &ids, &labels, tf_pattern_serialize(hierarchy->implied),
                       tf_pattern_serialize(hierarchy->ancestors));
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
                          matrices[i] ? tf_pattern_serialize(matrices[i]) : NULL);
  g_variant_builder_add_value(
      &builder, g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, context->is_little_studied,
                                          context->is_little_studied ? rows : 0, 1));
  g_variant_builder_add(&builder, "m@" MEASURED,
                        context->measured ? tf_sparse_serialize(context->measured) : NULL);
  return g_variant_builder_end(&builder);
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
  hierarchy->implied = tf_pattern_restore(implied, tf_ids_count(hierarchy->terms), n_objects);
  hierarchy->ancestors = tf_pattern_restore(ancestors, n_objects, n_objects);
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

  *matrix = content ? tf_pattern_restore(content, shape[TF_ROWS], shape[TF_COLUMNS]) : NULL;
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
  g_autoptr(TfSparse) measured = content ? tf_sparse_restore(content, rows, columns) : NULL;

  if (measured)
    tf_target_context_set_measured(context, measured);
  return !content || measured;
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
