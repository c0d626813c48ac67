#include "fit/stacking/training-samples-private.h"

#include "base/parallel.h"
#include "base/random.h"

#define BLOCK_ROWS 24U
#define SAMPLES_PER_TASK 4096U

#define MISSES_PER_HIT 16
#define MOST_MISSES 250000

/* The share of the draws that ignores the evidence. */
#define UNIFORM_SHARE 0.3

typedef struct {
  const TfFeatureContext *context;
  const TfTargetSplit *split;
  const TfSparse *smoothed;
  const GArray *rows;
  const GArray *unjudged; /* columns */
  double misses_per_row;
  guint64 seed;
  TfSamples *parts; /* per block */
  const TfProgress *progress;
} Collection;

/* The pairs that were drawn in one row. Each array has room for all columns. */
typedef struct {
  TfSamples *samples;
  guint row;
  guint count;
  guint *columns;
  double *values;
  float *weights;
} Drawing;

static void
add_pair(Drawing *drawing, guint column, double value, float weight)
{
  drawing->columns[drawing->count] = column;
  drawing->values[drawing->count] = value;
  drawing->weights[drawing->count++] = weight;
}

/* The misses are drawn systematically: one is taken whenever the sum of the chances passes another
 * whole number, from a random start. That needs one random number for the row. */
static void
draw_row(const Collection *collection, float *evidence, TfRandom *random, Drawing *drawing)
{
  const TfSparse *hidden = collection->split->hidden, *known = collection->split->known;
  guint row = drawing->row;
  gsize width = known->columns;
  double total = FLT_MIN;

  for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++)
    evidence[known->indices[e]] = -1;
  for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++) {
    evidence[hidden->indices[e]] = -1;
    add_pair(drawing, hidden->indices[e], hidden->values[e], 1);
  }
  for (guint i = 0; i < collection->unjudged->len; i++)
    evidence[g_array_index(collection->unjudged, guint, i)] = -1;
  for (gsize c = 0; c < width; c++)
    total += MAX(evidence[c], 0);

  float uniform = (float)(collection->misses_per_row * UNIFORM_SHARE / (double)width);
  float informed = (float)fmin(collection->misses_per_row * (1 - UNIFORM_SHARE) / total, FLT_MAX);
  double sum = 0, next = tf_random_unit(random);
  for (guint c = 0; c < width; c++) {
    float chance = evidence[c] < 0 ? 0 : MIN(uniform + informed * evidence[c], 1);

    sum += chance;
    if (G_UNLIKELY(sum > next && chance > 0)) {
      add_pair(drawing, c, 0, 1 / chance);
      next++;
    }
  }
}

static void
keep_drawn(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const Drawing *drawing = data;

  for (guint i = 0; i < drawing->count; i++) {
    float *extras =
        tf_samples_add(drawing->samples, values, i, drawing->values[i], drawing->weights[i]);

    memcpy(extras + TF_SAMPLE_PAIR, &(TfSamplePair){drawing->row, drawing->columns[i]},
           sizeof(TfSamplePair));
  }
}

static gboolean
collect_block(gsize index, gpointer data, GError **error)
{
  const Collection *collection = data;
  const guint *rows = (const guint *)collection->rows->data + index * BLOCK_ROWS;
  guint count = (guint)MIN(BLOCK_ROWS, collection->rows->len - index * BLOCK_ROWS);
  gsize width = collection->split->hidden->columns;
  g_autofree float *evidence = g_new(float, count *width);
  g_autofree guint *columns = g_new(guint, width);
  g_autofree double *values = g_new(double, width);
  g_autofree float *weights = g_new(float, width);
  TfRandom random = tf_random_make(collection->seed, index);

  tf_feature_context_screen(collection->context, collection->smoothed, rows, count, evidence);
  for (guint i = 0; i < count; i++) {
    Drawing drawing = {&collection->parts[index], rows[i], 0, columns, values, weights};

    draw_row(collection, evidence + i * width, &random, &drawing);
    tf_feature_context_visit(collection->context, NULL, 0,
                             (TfBlock){&rows[i], 1, 0, drawing.count, columns}, keep_drawn,
                             &drawing);
  }
  return tf_progress_check(collection->progress, error);
}

static GArray *
list_unjudged_columns(const TfTargetSplit *split)
{
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint column = 0; column < split->known->columns; column++)
    if (!split->is_judged[TF_COLUMNS][column])
      g_array_append_val(columns, column);
  return columns;
}

static double
count_misses_per_row(const TfSparse *hidden, const GArray *rows)
{
  double hits = 0;

  for (guint i = 0; i < rows->len; i++)
    hits += tf_sparse_count_in_row(hidden, g_array_index(rows, guint, i));
  return MIN(hits * MISSES_PER_HIT, MOST_MISSES) / MAX(rows->len, 1);
}

gboolean
tf_samples_collect(TfSamples *samples, const TfFeatureContext *context, const TfTargetSplit *split,
                   const TfSparse *smoothed, const GArray *rows, guint64 seed,
                   const TfProgress *progress, GError **error)
{
  guint n_blocks = (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS;
  g_autofree TfSamples *parts = g_new(TfSamples, n_blocks + 1);
  g_autoptr(GArray) unjudged = list_unjudged_columns(split);
  Collection collection = {context, split,    smoothed,
                           rows,    unjudged, count_misses_per_row(split->hidden, rows),
                           seed,    parts,    progress};

  for (guint b = 0; b < n_blocks; b++)
    tf_samples_init(&parts[b], samples->n_features);

  gboolean is_done = tf_parallel_try(n_blocks, collect_block, &collection, error);
  samples->n_rows += rows->len;
  tf_samples_append(samples, parts, n_blocks);
  for (guint b = 0; b < n_blocks; b++)
    tf_samples_clear(&parts[b]);
  return is_done;
}

TfSamplePair
tf_samples_get_pair(const TfSamples *samples, gsize index)
{
  TfSamplePair pair;

  memcpy(&pair, tf_samples_get(samples, index) + samples->n_features + TF_SAMPLE_PAIR, sizeof pair);
  return pair;
}

typedef struct {
  TfSamples *samples;
  const TfFeatureContext *context;
  const TfMember *members;
  guint n_members;
} Estimation;

static void
estimate_part(gsize index, gpointer data)
{
  const Estimation *estimation = data;
  const TfSamples *samples = estimation->samples;
  gsize first = index * SAMPLES_PER_TASK;
  gsize count = MIN(SAMPLES_PER_TASK, tf_samples_count(samples) - first);
  guint of_estimate = tf_feature_set_find(estimation->context->features, TF_FEATURE_ESTIMATE);
  guint of_lift = tf_feature_set_find(estimation->context->features, TF_FEATURE_LIFT);
  g_autofree guint *rows = g_new(guint, count);
  g_autofree guint *columns = g_new(guint, count);
  g_autofree double *estimates = g_new(double, count);

  for (gsize i = 0; i < count; i++) {
    TfSamplePair pair = tf_samples_get_pair(samples, first + i);

    rows[i] = pair.row;
    columns[i] = pair.column;
  }
  tf_members_estimate_pairs(estimation->members, estimation->n_members,
                            (TfPairs){rows, columns, count}, estimates);
  for (gsize i = 0; i < count; i++) {
    float *sample = tf_samples_get(samples, first + i);

    sample[of_estimate] = (float)estimates[i];
    sample[of_lift] =
        tf_feature_context_find_lift(estimation->context, columns[i], (float)estimates[i]);
  }
}

void
tf_samples_set_estimates(TfSamples *samples, const TfFeatureContext *context,
                         const TfMember *members, guint n_members)
{
  tf_parallel_for((tf_samples_count(samples) + SAMPLES_PER_TASK - 1) / SAMPLES_PER_TASK,
                  estimate_part, &(Estimation){samples, context, members, n_members});
}
