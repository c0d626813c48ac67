#include "study/annotations.h"

#include "study/align/index-map.h"

TfHierarchy *
tf_hierarchy_new(void)
{
  TfHierarchy *hierarchy = g_atomic_rc_box_new0(TfHierarchy);

  hierarchy->terms = tf_ids_new();
  hierarchy->labels = g_ptr_array_new_with_free_func(g_free);
  return hierarchy;
}

TfHierarchy *
tf_hierarchy_ref(TfHierarchy *hierarchy)
{
  return g_atomic_rc_box_acquire(hierarchy);
}

static void
clear_hierarchy(gpointer data)
{
  TfHierarchy *hierarchy = data;

  tf_ids_unref(hierarchy->terms);
  g_ptr_array_unref(hierarchy->labels);
  g_clear_pointer(&hierarchy->listed, tf_sparse_unref);
  g_clear_pointer(&hierarchy->implied, tf_sparse_unref);
  g_clear_pointer(&hierarchy->ancestors, tf_sparse_unref);
}

void
tf_hierarchy_unref(TfHierarchy *hierarchy)
{
  g_atomic_rc_box_release_full(hierarchy, clear_hierarchy);
}

static TfSparse *
share(TfSparse *matrix)
{
  return matrix ? tf_sparse_ref(matrix) : NULL;
}

TfAnnotations
tf_annotations_copy(const TfAnnotations *annotations)
{
  TfAnnotations copy = {
      .direct = share(annotations->direct),
      .implied = share(annotations->implied),
      .filtered_out = share(annotations->filtered_out),
      .negated = share(annotations->negated),
  };

  for (guint side = 0; side < TF_N_SIDES; side++)
    if (annotations->hierarchies[side])
      copy.hierarchies[side] = tf_hierarchy_ref(annotations->hierarchies[side]);
  return copy;
}

void
tf_annotations_clear(TfAnnotations *annotations)
{
  for (guint side = 0; side < TF_N_SIDES; side++)
    g_clear_pointer(&annotations->hierarchies[side], tf_hierarchy_unref);
  g_clear_pointer(&annotations->direct, tf_sparse_unref);
  g_clear_pointer(&annotations->implied, tf_sparse_unref);
  g_clear_pointer(&annotations->filtered_out, tf_sparse_unref);
  g_clear_pointer(&annotations->negated, tf_sparse_unref);
}

TfSparse *
tf_annotations_list(const TfAnnotations *annotations, TfSparse *direct)
{
  const TfHierarchy *rows = annotations->hierarchies[TF_ROWS];
  const TfHierarchy *columns = annotations->hierarchies[TF_COLUMNS];

  return tf_reindex(direct, rows ? rows->listed : NULL, columns ? columns->listed : NULL,
                    TF_AGGREGATE_STRONGEST, NULL);
}

TfSparse *
tf_annotations_close(const TfAnnotations *annotations, TfSparse *direct)
{
  const TfHierarchy *rows = annotations->hierarchies[TF_ROWS];
  const TfHierarchy *columns = annotations->hierarchies[TF_COLUMNS];

  return tf_reindex(direct, rows ? rows->implied : NULL, columns ? columns->implied : NULL,
                    TF_AGGREGATE_STRONGEST, NULL);
}
