#include "fit/interactions/link-neighbours-private.h"

#include "base/parallel.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"

typedef struct {
  const TfNeighbourIndex *index;
  TfObjects objects;
  gboolean are_new;
  const guint *rows;
  TfRowNeighbours **found;
  const TfProgress *progress;
} Search;

static gboolean
search_block(gsize block, gpointer data, GError **error)
{
  const Search *search = data;
  gsize first = block * TF_SCORE_BLOCK;

  tf_neighbour_index_search_rows(
      search->index, search->objects, search->are_new, search->rows + first,
      (guint)MIN(TF_SCORE_BLOCK, search->objects.count - first), search->found + first);
  return tf_progress_check(search->progress, error);
}

static TfSparse *
gather_list(TfRowNeighbours *const *found, guint count, guint list)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint row = 0; row < count; row++) {
    const TfSparse *lists = found[row]->lists;

    for (gsize e = lists->starts[list]; e < lists->starts[list + 1]; e++)
      tf_entries_add(entries, row, lists->indices[e], lists->values[e]);
  }
  return tf_entries_finish(entries, count, found[0]->lists->columns, TF_MERGE_SUM, NULL);
}

GPtrArray *
tf_link_neighbours_find(const TfNeighbourIndex *index, TfObjects objects, gboolean are_new,
                        float *closeness, const TfProgress *progress, GError **error)
{
  g_return_val_if_fail(objects.count > 0, NULL);

  g_autoptr(GArray) rows = tf_list_range(objects.count);
  g_autofree TfRowNeighbours **found = g_new0(TfRowNeighbours *, objects.count);
  GPtrArray *matrices = NULL;

  if (tf_parallel_try((objects.count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, search_block,
                      &(Search){index, objects, are_new, (guint *)rows->data, found, progress},
                      error)) {
    matrices = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);
    for (guint list = 0; list < found[0]->lists->rows; list++)
      g_ptr_array_add(matrices, gather_list(found, objects.count, list));
    for (guint row = 0; row < objects.count; row++)
      closeness[row] = found[row]->closeness[TF_VIEW_SIDE];
  }
  for (guint row = 0; row < objects.count; row++)
    g_clear_pointer(&found[row], tf_row_neighbours_free);
  return matrices;
}
