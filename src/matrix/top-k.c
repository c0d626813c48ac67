#include "matrix/top-k.h"

#include "matrix/entries.h"

TfLeaders *
tf_leaders_new(guint rows, guint width)
{
  TfLeaders *leaders = g_new(TfLeaders, 1);

  *leaders = (TfLeaders){rows, width, g_new0(guint, MAX(rows, 1)),
                         g_new(TfLeader, MAX((gsize)rows * width, 1))};
  return leaders;
}

void
tf_leaders_free(TfLeaders *leaders)
{
  g_free(leaders->counts);
  g_free(leaders->items);
  g_free(leaders);
}

/* A row is a heap with its smallest value first. */
static float
find_threshold(const TfLeaders *leaders, guint row)
{
  return leaders->counts[row] < leaders->width ? 0 : tf_leaders_get(leaders, row)[0].value;
}

static void
admit(TfLeaders *leaders, guint row, TfLeader newcomer)
{
  TfLeader *heap = tf_leaders_get(leaders, row);
  guint at = 0;

  if (leaders->counts[row] < leaders->width) {
    for (at = leaders->counts[row]++; at > 0 && heap[(at - 1) / 2].value > newcomer.value;
         at = (at - 1) / 2)
      heap[at] = heap[(at - 1) / 2];
  } else {
    for (guint child = 1; child < leaders->width; at = child, child = 2 * at + 1) {
      child += child + 1 < leaders->width && heap[child + 1].value < heap[child].value;
      if (heap[child].value >= newcomer.value)
        break;
      heap[at] = heap[child];
    }
  }
  heap[at] = newcomer;
}

void
tf_leaders_offer(TfLeaders *leaders, guint row, guint index, float value)
{
  if (value > find_threshold(leaders, row))
    admit(leaders, row, (TfLeader){index, value});
}

void
tf_leaders_offer_all(TfLeaders *leaders, guint row, const float *values, guint count)
{
  float threshold = find_threshold(leaders, row);

  for (guint i = 0; i < count; i++)
    if (G_UNLIKELY(values[i] > threshold)) {
      admit(leaders, row, (TfLeader){i, values[i]});
      threshold = find_threshold(leaders, row);
    }
}

TfSparse *
tf_leaders_to_sparse(const TfLeaders *leaders, guint columns)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint row = 0; row < leaders->rows; row++) {
    const TfLeader *items = tf_leaders_get(leaders, row);

    for (guint i = 0; i < leaders->counts[row]; i++)
      tf_entries_add(entries, row, items[i].index, items[i].value);
  }
  return tf_entries_finish(entries, leaders->rows, columns, TF_MERGE_SUM, NULL);
}
