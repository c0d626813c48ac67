#include "fit/stacking/training-samples-private.h"

#include "base/parallel.h"
#include "base/random.h"

#define BLOCK_ROWS 64

/* The share of the draws that ignores the evidence. */
#define UNIFORM_SHARE 0.3

typedef struct {
  const TfFeatureContext *context;
  const TfTargetSplit *split;
  const GArray *rows;
  double misses_per_row;
  guint64 seed;
  TfSamples *parts; /* per block */
  const TfProgress *progress;
} Collection;

typedef struct {
  const Collection *collection;
  const guint *rows;
  TfSamples *samples;
  TfRandom random;
  float *evidence; /* per column */
} Drawing;

/* Lifts are left out, since they have no common scale with the rest. */
static void
sum_evidence(const TfFeatureSet *features, const TfDense *values, float *evidence)
{
  memset(evidence, 0, values->columns * sizeof *evidence);
  for (guint f = 0; f < values->rows; f++) {
    TfFeatureKind kind = g_array_index(features->list, TfFeature, f).kind;
    const float *feature = values->singles + (gsize)f * values->columns;

    if (kind >= TF_FEATURE_ESTIMATE && kind != TF_FEATURE_LIFT)
      for (guint c = 0; c < values->columns; c++)
        evidence[c] += fabsf(feature[c]);
  }
}

static void
draw_row(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  Drawing *drawing = data;
  const Collection *collection = drawing->collection;
  const TfSparse *hidden = collection->split->hidden;
  const TfSparse *known = collection->context->objects.known;
  guint row = drawing->rows[place];
  float *evidence = drawing->evidence;
  double total = FLT_MIN;

  sum_evidence(collection->context->features, values, evidence);
  for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++)
    evidence[known->indices[e]] = -1;
  for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++) {
    evidence[hidden->indices[e]] = -1;
    tf_samples_add(drawing->samples, values, hidden->indices[e], hidden->values[e], 1);
  }
  for (guint c = 0; c < values->columns; c++) {
    if (!collection->split->is_judged[TF_COLUMNS][c])
      evidence[c] = -1;
    total += MAX(evidence[c], 0);
  }

  double uniform = collection->misses_per_row * UNIFORM_SHARE / values->columns;
  double informed = collection->misses_per_row * (1 - UNIFORM_SHARE) / total;
  for (guint c = 0; c < values->columns; c++) {
    double chance = MIN(uniform + informed * evidence[c], 1);

    if (evidence[c] >= 0 && tf_random_unit(&drawing->random) < chance)
      tf_samples_add(drawing->samples, values, c, 0, 1 / chance);
  }
}

static gboolean
collect_block(gsize index, gpointer data, GError **error)
{
  const Collection *collection = data;
  TfBlock block = {(const guint *)collection->rows->data + index * BLOCK_ROWS,
                   MIN(BLOCK_ROWS, collection->rows->len - index * BLOCK_ROWS), 0,
                   collection->split->hidden->columns};
  g_autofree float *evidence = g_new(float, block.width);
  Drawing drawing = {collection, block.rows, &collection->parts[index],
                     tf_random_make(collection->seed, index), evidence};

  tf_feature_context_visit(collection->context, block, draw_row, &drawing);
  return tf_progress_check(collection->progress, error);
}

/* Makes space for `more` floats in a new array. It avoids realloc(), which copies under a lock of
 * the heap for which the window may be waiting. */
static void
reserve(GArray **list, guint more)
{
  g_autoptr(GArray) old = *list;

  *list = g_array_sized_new(FALSE, FALSE, sizeof(float), old->len + more);
  g_array_append_vals(*list, old->data, old->len);
}

gboolean
tf_samples_collect(TfSamples *samples, const TfFeatureContext *context, const TfTargetSplit *split,
                   const GArray *rows, guint misses, guint64 seed, const TfProgress *progress,
                   GError **error)
{
  guint n_blocks = (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS;
  g_autofree TfSamples *parts = g_new(TfSamples, n_blocks + 1);
  Collection collection = {context, split, rows,    (double)misses / MAX(rows->len, 1),
                           seed,    parts, progress};

  for (guint b = 0; b < n_blocks; b++)
    tf_samples_init(&parts[b], samples->n_features);

  gboolean is_done = tf_parallel_try(n_blocks, collect_block, &collection, error);
  guint missed = 0;

  for (guint b = 0; b < n_blocks; b++)
    missed += parts[b].misses->len;
  samples->n_rows += rows->len;
  reserve(&samples->misses, missed);
  for (guint b = 0; b < n_blocks; b++)
    tf_samples_take(samples, &parts[b]);
  return is_done;
}
