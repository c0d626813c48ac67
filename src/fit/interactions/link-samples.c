#include "fit/interactions/link-samples-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/target-split.h"
#include "fit/interactions/link-values-private.h"

#define OBJECT_FOLDS 20
#define ENOUGH_HITS 12000 /* where a symmetric link counts from both of its ends */
#define MISSES_PER_HIT 6
#define UNIFORM_SHARE 0.3 /* of the draws; the others go by the fixed weighing */

/* These bound the work of all folds together: the pairs among which neighbours are sought, and
 * those whose features are computed. */
#define MOST_COMPARED_PAIRS 2e8
#define MOST_VISITED_PAIRS 6e7

#define BLOCK_ROWS 64
#define SPLIT_STREAM 0x11a5

typedef struct {
  const TfLinkFeatures *features;
  const TfTargetSplit *split;
  guint8 *kinds; /* per object: the TfLinkPairKind that it brings about, or TF_N_PAIR_KINDS */
  GArray *rows;  /* of guint */
  guint64 seed;
  TfSamples *parts; /* per block and kind */
  const TfProgress *progress;
} Collection;

typedef struct {
  const Collection *collection;
  const guint *rows;
  TfSamples *samples;
  TfRandom random;
  float *evidence; /* per column; negative if the pair is no miss */
} Drawing;

/* Misses with much evidence are the hardest to tell from hits, so they are drawn more often. */
static void
draw_misses(Drawing *drawing, guint row, const TfDense *values, TfLinkPairKind kind, double wanted)
{
  const guint8 *kinds = drawing->collection->kinds;
  double total = FLT_MIN, count = 0;

  for (guint c = 0; c < values->columns; c++)
    if (drawing->evidence[c] >= 0 && MAX(kinds[row], kinds[c]) == kind) {
      total += drawing->evidence[c];
      count++;
    }
  for (guint c = 0; c < values->columns; c++)
    if (drawing->evidence[c] >= 0 && MAX(kinds[row], kinds[c]) == kind) {
      double chance =
          wanted * (UNIFORM_SHARE / count + (1 - UNIFORM_SHARE) * drawing->evidence[c] / total);

      if (tf_random_unit(&drawing->random) < chance)
        tf_samples_add(&drawing->samples[kind], values, c, 0, 1 / MIN(chance, 1));
    }
  drawing->samples[kind].n_rows += count > 0;
}

static void
draw_row(guint place, const TfDense *values, gpointer data)
{
  Drawing *drawing = data;
  const Collection *collection = drawing->collection;
  const TfSparse *known = collection->split->known, *hidden = collection->split->hidden;
  guint row = drawing->rows[place];
  guint hits[TF_N_PAIR_KINDS] = {0};

  tf_link_values_weigh(collection->features, values, drawing->evidence);
  for (guint c = 0; c < values->columns; c++)
    drawing->evidence[c] = c == row ? -1 : fabsf(drawing->evidence[c]);
  for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++)
    drawing->evidence[known->indices[e]] = -1;
  for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++) {
    guint kind = MAX(collection->kinds[row], collection->kinds[hidden->indices[e]]);

    drawing->evidence[hidden->indices[e]] = -1;
    tf_samples_add(&drawing->samples[kind], values, hidden->indices[e], hidden->values[e], 1);
    hits[kind]++;
  }
  for (guint kind = 0; kind < TF_N_PAIR_KINDS; kind++)
    draw_misses(drawing, row, values, kind,
                MISSES_PER_HIT * (hits[kind] + (double)tf_sparse_count(hidden) / hidden->rows));
}

static gboolean
collect_block(gsize index, gpointer data, GError **error)
{
  const Collection *collection = data;
  const TfLinkFeatures *features = collection->features;
  TfLinkQuery query = {features, TF_ROWS, features->ends[TF_ROWS],
                       (const guint *)collection->rows->data + index * BLOCK_ROWS,
                       MIN(BLOCK_ROWS, collection->rows->len - index * BLOCK_ROWS)};
  g_autofree float *evidence = g_new(float, collection->split->known->columns);

  tf_link_values_visit(query, draw_row,
                       &(Drawing){collection, query.objects,
                                  &collection->parts[index * TF_N_PAIR_KINDS],
                                  tf_random_make(collection->seed, index + 1), evidence});
  return tf_progress_check(collection->progress, error);
}

/* An object that has no link in the whole target is one that nobody has studied, and no example. */
static guint8 *
classify_objects(const TfLinkFeatures *features, const TfTargetSplit *split)
{
  g_autofree guint *incoming = tf_sparse_count_in_columns(split->hidden);
  guint8 *kinds = g_new(guint8, split->known->rows);

  for (guint object = 0; object < split->known->rows; object++) {
    gboolean is_linked = tf_link_features_is_linked(features, object);
    gboolean has_lost = incoming[object] + tf_sparse_count_in_row(split->hidden, object) > 0;

    kinds[object] = is_linked ? TF_PAIR_OF_LINKED : TF_PAIR_OF_UNLINKED;
    if (!has_lost && !(is_linked && split->is_judged[TF_ROWS][object]))
      kinds[object] = TF_N_PAIR_KINDS;
  }
  return kinds;
}

/* Returns at most `most` random examples, up to the first that gives each kind enough hits. */
static GArray *
choose_rows(const TfSparse *hidden, const guint8 *kinds, double most, guint64 seed)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  TfRandom random = tf_random_make(seed, 0);
  g_autofree guint *order = tf_random_permutation(&random, hidden->rows);
  guint hits = 0;

  for (guint i = 0; i < hidden->rows && rows->len < most && hits < TF_N_PAIR_KINDS * ENOUGH_HITS;
       i++)
    if (kinds[order[i]] < TF_N_PAIR_KINDS) {
      g_array_append_val(rows, order[i]);
      hits += tf_sparse_count_in_row(hidden, order[i]);
    }
  return rows;
}

static gboolean
collect_fold(const TfScaledProblem *scaled_problem, TfFold fold, TfSamples *samples,
             const TfProgress *progress, GError **error)
{
  TfRandom random = tf_random_make(scaled_problem->plan->fit.seed, SPLIT_STREAM);
  TfFold objects = {fold.index, scaled_problem->n_side_sources > 0 ? OBJECT_FOLDS : 0};
  g_autoptr(TfTargetSplit) split =
      tf_target_split_new(scaled_problem->problem, objects, (TfFold){fold.index, TF_LINK_FOLDS},
                          tf_random_next(&random));
  g_autoptr(TfLinkFeatures) features =
      tf_link_features_new(scaled_problem, split->known, progress, error);

  if (!features)
    return FALSE;

  guint64 seed = tf_random_next(&random) + fold.index;
  g_autofree guint8 *kinds = classify_objects(features, split);
  g_autoptr(GArray) rows =
      choose_rows(split->hidden, kinds, MOST_VISITED_PAIRS / fold.count / split->known->rows, seed);
  guint n_blocks = (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS;
  guint n_parts = n_blocks * TF_N_PAIR_KINDS;
  g_autofree TfSamples *parts = g_new(TfSamples, n_parts + 1);

  for (guint p = 0; p < n_parts; p++)
    tf_samples_init(&parts[p], features->list->len);

  gboolean is_done =
      tf_parallel_try(n_blocks, collect_block,
                      &(Collection){features, split, kinds, rows, seed, parts, progress}, error);
  for (guint p = 0; p < n_parts; p++)
    tf_samples_take(&samples[p % TF_N_PAIR_KINDS], &parts[p]);
  return is_done;
}

gboolean
tf_link_samples_collect(const TfScaledProblem *scaled_problem, TfSamples samples[TF_N_PAIR_KINDS],
                        const TfProgress *progress, GError **error)
{
  const TfSparse *links = scaled_problem->target->values;
  double wanted = (double)ENOUGH_HITS * TF_LINK_FOLDS / (double)MAX(tf_sparse_count(links), 1);
  double affordable = MOST_COMPARED_PAIRS / links->rows / links->rows;
  guint count = (guint)ceil(fmin(fmin(wanted, affordable), TF_LINK_FOLDS));

  for (guint fold = 0; fold < count; fold++) {
    if (!collect_fold(scaled_problem, (TfFold){fold, count}, samples, progress, error))
      return FALSE;
    tf_progress_report(progress, NULL, (fold + 1.0) / count);
  }
  return TRUE;
}
