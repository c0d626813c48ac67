#include "evaluate/calibrate-private.h"

#include "base/random.h"
#include "fit/score.h"

#define SAMPLED_PAIRS 400000
#define LEAST_SAMPLED_ROWS 32
#define LEAST_TAIL 16 /* pairs above the highest quantile that is matched */
#define LEAST_HITS_PER_KNOT 10

/* Returns a random sample of the rows that both models treat alike: those that are annotated in
 * both for a hold-out of pairs, and in neither for a hold-out of objects. */
static GArray *
sample_rows(const TfSparse *training, const TfSparse *all, TfHoldoutKind kind)
{
  TfRandom random = tf_random_make(0, 0);
  g_autofree guint *order = tf_random_permutation(&random, all->rows);
  guint wanted = MAX(SAMPLED_PAIRS / all->columns, LEAST_SAMPLED_ROWS);
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < all->rows && rows->len < wanted; i++)
    if (kind == TF_HOLDOUT_PAIRS ? tf_sparse_count_in_row(training, order[i]) > 0
                                 : tf_sparse_count_in_row(all, order[i]) == 0)
      g_array_append_val(rows, order[i]);
  return rows;
}

/* The sorted scores of the pairs in `rows` that `all` does not hold. */
static float *
score_unknown(const TfModel *model, const GArray *rows, const TfSparse *all, gsize *count)
{
  float *scores = g_new(float, MAX((gsize)rows->len * all->columns, 1));

  for (guint first = 0; first < rows->len; first += TF_SCORE_BLOCK)
    tf_model_score_rows(model, &g_array_index(rows, guint, first),
                        MIN(TF_SCORE_BLOCK, rows->len - first),
                        scores + (gsize)first * all->columns);
  *count = 0;
  for (guint i = 0; i < rows->len; i++)
    for (guint c = 0; c < all->columns; c++)
      if (tf_sparse_get(all, g_array_index(rows, guint, i), c) == 0)
        scores[(*count)++] = scores[(gsize)i * all->columns + c];
  tf_scores_sort(scores, *count);
  return scores;
}

/* A fit to fewer pairs scores everything lower, so its hit rates would flatter the full model.
 * Both score the same unknown pairs, which needs no label, and a least-squares line through their
 * quantiles 1/2, 3/4, 7/8, … maps one scale to the other where the candidates lie. Without enough
 * such pairs, or if they all score alike, the scale stays. */
void
tf_calibrate_rescale(GArray *blocks, const TfModel *held_out, const TfModel *full,
                     TfHoldoutKind kind)
{
  const TfSparse *all = tf_problem_get_target(full->problem)->values;
  g_autoptr(GArray) rows = sample_rows(tf_problem_get_target(held_out->problem)->values, all, kind);
  gsize count;
  g_autofree float *from = score_unknown(held_out, rows, all, &count);
  g_autofree float *to = score_unknown(full, rows, all, &count);
  double n = 0, sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0;

  for (gsize tail = count / 2; tail >= LEAST_TAIL; tail /= 2) {
    double x = from[count - tail];
    double y = to[count - tail];

    n++;
    sum_x += x;
    sum_y += y;
    sum_xx += x * x;
    sum_xy += x * y;
  }

  double variation = n * sum_xx - sum_x * sum_x;
  double covariation = n * sum_xy - sum_x * sum_y;
  if (variation <= FLT_EPSILON * n * sum_xx || covariation <= 0)
    return;
  for (guint i = 0; i < blocks->len; i++) {
    float *score = &g_array_index(blocks, TfRankBlock, i).score;

    *score = (float)(sum_y / n + covariation / variation * (*score - sum_x / n));
  }
}

typedef struct {
  double score_sum; /* over the hits */
  double hits;
  double misses;
} Bin;

static void
merge(Bin *bin, const Bin *other)
{
  bin->score_sum += other->score_sum;
  bin->hits += other->hits;
  bin->misses += other->misses;
}

/* Half a hit and half a miss are added (Jeffreys' prior), so that no rate claims certainty. */
static double
get_rate(const Bin *bin, double hit_weight)
{
  double hits = hit_weight * (bin->hits + 0.5);

  return hits / (hits + bin->misses + 0.5);
}

static int
compare_blocks(gconstpointer left, gconstpointer right)
{
  const TfRankBlock *a = left;
  const TfRankBlock *b = right;

  return (a->score > b->score) - (a->score < b->score);
}

/* Fills bins of about equally many hits, by rising score, and returns their number. The blocks that
 * are left over join the last bin. */
static guint
fill_bins(const GArray *blocks, Bin *bins)
{
  double total = 0;
  guint count = 0;
  Bin open = {0};

  for (guint i = 0; i < blocks->len; i++)
    total += g_array_index(blocks, TfRankBlock, i).hits;
  double size = MAX(ceil(total / TF_CALIBRATION_KNOTS), LEAST_HITS_PER_KNOT);

  for (guint i = 0; i < blocks->len; i++) {
    const TfRankBlock *block = &g_array_index(blocks, TfRankBlock, i);

    merge(&open, &(Bin){block->score * block->hits, block->hits, block->tied + block->above});
    if (open.hits >= size && (i + 1 == blocks->len || block[1].score > block->score)) {
      bins[count++] = open;
      open = (Bin){0};
    }
  }
  if (count > 0)
    merge(&bins[count - 1], &open);
  return count;
}

/* Isotonic regression by pooling adjacent violators (Zadrozny and Elkan, KDD 2002), on bins rather
 * than single pairs and joined by straight lines, which smooths its steps. O(n log n). With fewer
 * hits than one bin needs there is no curve. */
TfHitCurve
tf_calibrate_fit(GArray *blocks, double hit_weight)
{
  Bin bins[TF_CALIBRATION_KNOTS];
  TfHitCurve curve = {0};

  g_array_sort(blocks, compare_blocks);
  guint count = fill_bins(blocks, bins);
  for (guint b = 0; b < count; b++) {
    bins[curve.count++] = bins[b];
    for (; curve.count > 1 && get_rate(&bins[curve.count - 2], hit_weight) >=
                                  get_rate(&bins[curve.count - 1], hit_weight);
         curve.count--)
      merge(&bins[curve.count - 2], &bins[curve.count - 1]);
  }
  for (guint b = 0; b < curve.count; b++) {
    curve.scores[b] = (float)(bins[b].score_sum / bins[b].hits);
    curve.rates[b] = (float)get_rate(&bins[b], hit_weight);
  }
  return curve;
}
