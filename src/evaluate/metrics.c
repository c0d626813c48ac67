#include "evaluate/metrics.h"

#include "base/parallel.h"
#include "fit/score.h"

/* The first pass over the scores finds those of the hidden pairs, and the second counts the misses
 * around them. Up to this many scores wait for the second pass; the rest are computed again. */
#define MOST_KEPT_SCORES ((gsize)32 << 20)

#define CHANCE_DEVIATIONS 2

typedef struct {
  const TfModel *model;
  const TfProgress *progress;
  TfSparse *known; /* all that the fit knew or could infer, which is neither hit nor miss */
  const guint8 *is_column_judged; /* or NULL if all are */
  const GArray *rows;             /* the rows to evaluate */
  TfSparse *hidden; /* their hidden pairs; the first pass replaces the values by the scores */
  guint columns;
  gsize n_blocks;
  float **kept_scores; /* per block: its scores from the first pass, or NULL */

  /* There is one TfRankCounts per column, and then one for all columns together. Their arrays are
   * parts of `hits` and `misses`. */
  TfRankCounts *counts;
  float *hits;
  guint64 *misses;
  gsize n_slots;
  guint n_workers;
  GMutex lock;
} Evaluator;

static void
evaluator_clear(Evaluator *evaluator)
{
  for (gsize b = 0; b < evaluator->n_blocks; b++)
    g_free(evaluator->kept_scores[b]);
  g_free(evaluator->kept_scores);
  g_free(evaluator->counts);
  g_free(evaluator->hits);
  g_free(evaluator->misses);
  tf_sparse_unref(evaluator->known);
  tf_sparse_unref(evaluator->hidden);
  g_mutex_clear(&evaluator->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Evaluator, evaluator_clear)

static const guint *
get_block(const Evaluator *evaluator, gsize block, guint *count)
{
  gsize first = block * TF_SCORE_BLOCK;

  *count = (guint)MIN(TF_SCORE_BLOCK, evaluator->rows->len - first);
  return &g_array_index(evaluator->rows, guint, first);
}

static float *
score_block(const Evaluator *evaluator, const guint *rows, guint count)
{
  float *scores = g_new(float, (gsize)count * evaluator->columns);

  tf_model_score_rows(evaluator->model, rows, count, scores);
  return scores;
}

static gboolean
score_hidden(gsize block, gpointer data, GError **error)
{
  Evaluator *evaluator = data;
  TfSparse *hidden = evaluator->hidden;
  guint count;
  const guint *rows = get_block(evaluator, block, &count);

  if (!tf_progress_check(evaluator->progress, error))
    return FALSE;
  g_autofree float *scores = score_block(evaluator, rows, count);
  for (guint i = 0; i < count; i++)
    for (gsize e = hidden->starts[rows[i]]; e < hidden->starts[rows[i] + 1]; e++)
      hidden->values[e] = scores[(gsize)i * evaluator->columns + hidden->indices[e]];
  if ((block + 1) * TF_SCORE_BLOCK * evaluator->columns <= MOST_KEPT_SCORES)
    evaluator->kept_scores[block] = g_steal_pointer(&scores);
  return TRUE;
}

static void
make_rank_counts(Evaluator *evaluator)
{
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(evaluator->hidden);
  gsize total = tf_sparse_count(by_column);

  evaluator->n_slots = 4 * total + evaluator->columns + 1;
  evaluator->misses = g_new0(guint64, evaluator->n_slots);
  evaluator->hits = g_new(float, MAX(2 * total, 1));
  evaluator->counts = g_new(TfRankCounts, (gsize)evaluator->columns + 1);
  for (gsize e = 0; e < total; e++)
    evaluator->hits[e] = evaluator->hits[total + e] = (float)by_column->values[e];
  for (guint c = 0; c <= evaluator->columns; c++) {
    gsize first = by_column->starts[c];
    gsize count = c < evaluator->columns ? tf_sparse_count_in_row(by_column, c) : total;

    tf_scores_sort(evaluator->hits + first, count);
    evaluator->counts[c] =
        (TfRankCounts){count, evaluator->hits + first, evaluator->misses + 2 * first + c};
  }
}

/* Returns whether the entry of `row` at `*next` is in `column`, and if so advances `*next`. */
static inline gboolean
passes_entry(const TfSparse *matrix, guint row, guint column, gsize *next)
{
  gboolean is_entry = *next < matrix->starts[row + 1] && matrix->indices[*next] == column;

  *next += is_entry;
  return is_entry;
}

static void
count_row(const Evaluator *evaluator, guint row, const float *scores, guint64 *misses)
{
  const TfRankCounts *all = &evaluator->counts[evaluator->columns];
  gsize next_known = evaluator->known->starts[row];
  gsize next_hidden = evaluator->hidden->starts[row];

  for (guint c = 0; c < evaluator->columns; c++) {
    const TfRankCounts *term = &evaluator->counts[c];

    if (passes_entry(evaluator->known, row, c, &next_known) ||
        passes_entry(evaluator->hidden, row, c, &next_hidden) ||
        (evaluator->is_column_judged && !evaluator->is_column_judged[c]))
      continue;
    misses[term->misses - evaluator->misses + tf_rank_counts_find_slot(term, scores[c])]++;
    misses[all->misses - evaluator->misses + tf_rank_counts_find_slot(all, scores[c])]++;
  }
}

/* Each worker counts into an array of its own, since most misses fall in the same few slots. */
static gboolean
count_misses(gsize worker, gpointer data, GError **error)
{
  Evaluator *evaluator = data;
  g_autofree guint64 *misses = g_new0(guint64, evaluator->n_slots);

  for (gsize block = worker; block < evaluator->n_blocks; block += evaluator->n_workers) {
    guint count;
    const guint *rows = get_block(evaluator, block, &count);
    g_autofree float *scores = g_steal_pointer(&evaluator->kept_scores[block]);

    if (!tf_progress_check(evaluator->progress, error))
      return FALSE;
    if (!scores)
      scores = score_block(evaluator, rows, count);
    for (guint i = 0; i < count; i++)
      count_row(evaluator, rows[i], scores + (gsize)i * evaluator->columns, misses);
  }

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&evaluator->lock);
  for (gsize slot = 0; slot < evaluator->n_slots; slot++)
    evaluator->misses[slot] += misses[slot];
  return TRUE;
}

/* A weighted mean that passes over NaN. */
typedef struct {
  double sum;
  double weight;
} Mean;

static void
mean_add(Mean *mean, double value, double weight)
{
  if (isnan(value))
    return;
  mean->sum += value * weight;
  mean->weight += weight;
}

static double
mean_get(const Mean *mean)
{
  return mean->weight > 0 ? mean->sum / mean->weight : NAN;
}

/* `counts` has one entry per column and then one for all columns. `terms` may be NULL. */
static TfMeasures
summarize(const TfRankCounts *counts, guint columns, TfTermMeasures *terms)
{
  TfRankingMetrics all = tf_rank_counts_measure(&counts[columns], TF_TOP_K);
  TfMeasures measures = {.average_precision = all.average_precision,
                         .balanced_f1 = all.balanced_f1};
  Mean auroc = {0};
  Mean top = {0};

  for (guint c = 0; c < columns; c++) {
    TfRankingMetrics term = tf_rank_counts_measure(&counts[c], TF_TOP_K);

    if (terms)
      terms[c] = (TfTermMeasures){(guint)counts[c].count, term.average_precision, term.auroc,
                                  term.top_precision, term.balanced_f1};
    if (counts[c].count >= TF_LEAST_HIDDEN_PER_TERM) {
      mean_add(&auroc, term.auroc, 1);
      mean_add(&top, term.top_precision, 1);
    }
  }
  measures.auroc = mean_get(&auroc);
  measures.top_precision = mean_get(&top);
  tf_rank_counts_get_curves(&counts[columns], measures.precision, measures.recall);
  return measures;
}

/* Rewrites the rank counts for term frequency, which gives a whole column one score. */
static void
count_baseline(Evaluator *evaluator)
{
  const TfRankCounts *all = &evaluator->counts[evaluator->columns];
  g_autofree float *frequencies = g_new0(float, evaluator->columns);
  float *all_hits = evaluator->hits + all->count;

  for (gsize e = 0; e < tf_sparse_count(evaluator->known); e++)
    frequencies[evaluator->known->indices[e]] += evaluator->known->values[e] > 0;
  for (guint c = 0, at = 0; c < evaluator->columns; c++)
    for (gsize i = 0; i < evaluator->counts[c].count; i++, at++)
      evaluator->hits[at] = all_hits[at] = frequencies[c];
  tf_scores_sort(all_hits, all->count);
  memset(all->misses, 0, tf_rank_counts_count_slots(all->count) * sizeof(guint64));

  for (guint c = 0; c < evaluator->columns; c++) {
    const TfRankCounts *term = &evaluator->counts[c];
    guint64 misses = 0;

    for (gsize slot = 0; slot < tf_rank_counts_count_slots(term->count); slot++) {
      misses += term->misses[slot];
      term->misses[slot] = 0;
    }
    term->misses[tf_rank_counts_find_slot(term, frequencies[c])] = misses;
    all->misses[tf_rank_counts_find_slot(all, frequencies[c])] += misses;
  }
}

/* The misses below every hit join the last block. */
static void
export_blocks(const TfRankCounts *counts, GArray *blocks)
{
  TfRankBlock block;

  for (gsize left = counts->count; tf_rank_counts_next_block(counts, &left, &block);) {
    if (left == 0)
      block.tied += (double)counts->misses[0];
    g_array_append_val(blocks, block);
  }
}

static double
keep_judged(guint row, guint column, double value, gpointer data)
{
  const Evaluator *evaluator = data;
  gboolean is_judged = !evaluator->is_column_judged || evaluator->is_column_judged[column];

  return is_judged && tf_sparse_get(evaluator->known, row, column) == 0 ? value : 0;
}

gboolean
tf_holdout_metrics_measure(TfHoldoutMetrics *metrics, const TfModel *model,
                           const TfHoldout *holdout, TfHoldoutKind kind, GArray *blocks,
                           const TfProgress *progress, GError **error)
{
  g_auto(Evaluator) evaluator = {
      .model = model,
      .progress = progress,
      .known = tf_problem_close_target(holdout->problem),
      .is_column_judged = holdout->is_column_judged,
      .rows = holdout->rows[kind],
      .columns = holdout->hidden[kind]->columns,
      .n_blocks = (holdout->rows[kind]->len + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK,
  };

  g_mutex_init(&evaluator.lock);
  evaluator.hidden = tf_sparse_map(holdout->hidden[kind], keep_judged, &evaluator);
  evaluator.kept_scores = g_new0(float *, evaluator.n_blocks);
  evaluator.n_workers = (guint)MIN(tf_parallel_get_threads(), evaluator.n_blocks);
  *metrics =
      (TfHoldoutMetrics){.hidden = tf_sparse_count(evaluator.hidden), .n_terms = evaluator.columns};
  if (!tf_parallel_try(evaluator.n_blocks, score_hidden, &evaluator, error))
    return FALSE;
  make_rank_counts(&evaluator);
  if (!tf_parallel_try(evaluator.n_workers, count_misses, &evaluator, error))
    return FALSE;

  metrics->terms = g_new(TfTermMeasures, evaluator.columns);
  metrics->model = summarize(evaluator.counts, evaluator.columns, metrics->terms);
  if (blocks)
    export_blocks(&evaluator.counts[evaluator.columns], blocks);
  count_baseline(&evaluator);
  metrics->baseline = summarize(evaluator.counts, evaluator.columns, NULL);
  return TRUE;
}

static TfMeasures
pool_measures(const TfHoldoutMetrics *folds, guint count, gboolean is_baseline)
{
  Mean average_precision = {0}, auroc = {0}, top = {0}, f1 = {0};
  Mean precision[TF_CURVE_POINTS] = {{0}};
  Mean recall[TF_CURVE_POINTS] = {{0}};

  for (guint f = 0; f < count; f++) {
    const TfMeasures *fold = is_baseline ? &folds[f].baseline : &folds[f].model;
    double weight = (double)folds[f].hidden;

    mean_add(&average_precision, fold->average_precision, weight);
    mean_add(&auroc, fold->auroc, weight);
    mean_add(&top, fold->top_precision, weight);
    mean_add(&f1, fold->balanced_f1, weight);
    for (guint p = 0; p < TF_CURVE_POINTS; p++) {
      mean_add(&precision[p], fold->precision[p], weight);
      mean_add(&recall[p], fold->recall[p], weight);
    }
  }

  TfMeasures pooled = {
      mean_get(&average_precision), mean_get(&auroc), mean_get(&top), mean_get(&f1), {0}, {0}};
  for (guint p = 0; p < TF_CURVE_POINTS; p++) {
    pooled.precision[p] = (float)mean_get(&precision[p]);
    pooled.recall[p] = (float)mean_get(&recall[p]);
  }
  return pooled;
}

static TfTermMeasures
pool_term(const TfHoldoutMetrics *folds, guint count, guint column)
{
  Mean average_precision = {0}, auroc = {0}, top = {0}, f1 = {0};
  guint hidden = 0;

  for (guint f = 0; f < count; f++) {
    const TfTermMeasures *term = &folds[f].terms[column];

    hidden += term->hidden;
    mean_add(&average_precision, term->average_precision, term->hidden);
    mean_add(&auroc, term->auroc, term->hidden);
    mean_add(&top, term->top_precision, term->hidden);
    mean_add(&f1, term->balanced_f1, term->hidden);
  }
  return (TfTermMeasures){hidden, mean_get(&average_precision), mean_get(&auroc), mean_get(&top),
                          mean_get(&f1)};
}

TfHoldoutMetrics
tf_holdout_metrics_pool(const TfHoldoutMetrics *folds, guint count, guint n_terms)
{
  TfHoldoutMetrics pooled = {
      .model = pool_measures(folds, count, FALSE),
      .baseline = pool_measures(folds, count, TRUE),
      .n_terms = n_terms,
      .terms = g_new(TfTermMeasures, n_terms),
  };

  for (guint f = 0; f < count; f++)
    pooled.hidden += folds[f].hidden;
  for (guint c = 0; c < n_terms; c++)
    pooled.terms[c] = pool_term(folds, count, c);
  return pooled;
}

void
tf_holdout_metrics_clear(TfHoldoutMetrics *metrics)
{
  g_clear_pointer(&metrics->terms, g_free);
}

/* Each average precision is given the variance of a proportion of the hidden pairs (the binomial
 * interval of Boyd, Eng and Page, ECML 2013). The two rise and fall together, so this is
 * cautious. */
gboolean
tf_holdout_metrics_beats_baseline(const TfHoldoutMetrics *metrics)
{
  double model = metrics->model.average_precision;
  double baseline = metrics->baseline.average_precision;
  double variance = MAX(model * (1 - model) + baseline * (1 - baseline), 0);

  return metrics->hidden > 0 &&
         model - baseline > CHANCE_DEVIATIONS * sqrt(variance / (double)metrics->hidden);
}
