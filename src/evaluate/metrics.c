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
  const TfSparse *known;
  const GArray *rows; /* those that are judged */
  TfSparse *hidden;   /* their hidden pairs; the first pass replaces the values by the scores */
  guint columns;
  gsize n_blocks;
  float **kept;

  /* A tally per column and then one for them all, whose arrays are parts of the next two. */
  TfRankCounts *tallies;
  float *hits;
  guint64 *misses;
  gsize n_slots;
  guint n_lanes;
  GMutex lock;
} Judge;

static void
judge_clear(Judge *judge)
{
  for (gsize b = 0; b < judge->n_blocks; b++)
    g_free(judge->kept[b]);
  g_free(judge->kept);
  g_free(judge->tallies);
  g_free(judge->hits);
  g_free(judge->misses);
  tf_sparse_unref(judge->hidden);
  g_mutex_clear(&judge->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Judge, judge_clear)

static const guint *
get_block(const Judge *judge, gsize block, guint *count)
{
  gsize first = block * TF_SCORE_BLOCK;

  *count = (guint)MIN(TF_SCORE_BLOCK, judge->rows->len - first);
  return &g_array_index(judge->rows, guint, first);
}

static float *
score_block(const Judge *judge, const guint *rows, guint count)
{
  float *scores = g_new(float, (gsize)count * judge->columns);

  tf_model_score_rows(judge->model, rows, count, scores);
  return scores;
}

static gboolean
score_hidden(gsize block, gpointer data, GError **error)
{
  Judge *judge = data;
  TfSparse *hidden = judge->hidden;
  guint count;
  const guint *rows = get_block(judge, block, &count);

  if (!tf_progress_check(judge->progress, error))
    return FALSE;
  g_autofree float *scores = score_block(judge, rows, count);
  for (guint i = 0; i < count; i++)
    for (gsize e = hidden->starts[rows[i]]; e < hidden->starts[rows[i] + 1]; e++)
      hidden->values[e] = scores[(gsize)i * judge->columns + hidden->indices[e]];
  if ((block + 1) * TF_SCORE_BLOCK * judge->columns <= MOST_KEPT_SCORES)
    judge->kept[block] = g_steal_pointer(&scores);
  return TRUE;
}

static void
make_tallies(Judge *judge)
{
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(judge->hidden);
  gsize total = tf_sparse_count(by_column);

  judge->n_slots = 4 * total + judge->columns + 1;
  judge->misses = g_new0(guint64, judge->n_slots);
  judge->hits = g_new(float, MAX(2 * total, 1));
  judge->tallies = g_new(TfRankCounts, (gsize)judge->columns + 1);
  for (gsize e = 0; e < total; e++)
    judge->hits[e] = judge->hits[total + e] = (float)by_column->values[e];
  for (guint c = 0; c <= judge->columns; c++) {
    gsize first = by_column->starts[c];
    gsize count = c < judge->columns ? tf_sparse_row_count(by_column, c) : total;

    tf_scores_sort(judge->hits + first, count);
    judge->tallies[c] = (TfRankCounts){count, judge->hits + first, judge->misses + 2 * first + c};
  }
}

/* Whether `column` is the entry at `*next` of this row, which then moves on. */
static inline gboolean
passes_entry(const TfSparse *matrix, guint row, guint column, gsize *next)
{
  gboolean is_entry = *next < matrix->starts[row + 1] && matrix->indices[*next] == column;

  *next += is_entry;
  return is_entry;
}

static void
count_row(const Judge *judge, guint row, const float *scores, guint64 *misses)
{
  const TfRankCounts *all = &judge->tallies[judge->columns];
  gsize next_known = judge->known->starts[row];
  gsize next_hidden = judge->hidden->starts[row];

  for (guint c = 0; c < judge->columns; c++) {
    const TfRankCounts *term = &judge->tallies[c];

    if (passes_entry(judge->known, row, c, &next_known) ||
        passes_entry(judge->hidden, row, c, &next_hidden))
      continue;
    misses[term->misses - judge->misses + tf_rank_counts_find_slot(term, scores[c])]++;
    misses[all->misses - judge->misses + tf_rank_counts_find_slot(all, scores[c])]++;
  }
}

/* Each lane counts apart, since most misses fall in the same few slots. */
static gboolean
count_misses(gsize lane, gpointer data, GError **error)
{
  Judge *judge = data;
  g_autofree guint64 *misses = g_new0(guint64, judge->n_slots);

  for (gsize block = lane; block < judge->n_blocks; block += judge->n_lanes) {
    guint count;
    const guint *rows = get_block(judge, block, &count);
    g_autofree float *scores = g_steal_pointer(&judge->kept[block]);

    if (!tf_progress_check(judge->progress, error))
      return FALSE;
    if (!scores)
      scores = score_block(judge, rows, count);
    for (guint i = 0; i < count; i++)
      count_row(judge, rows[i], scores + (gsize)i * judge->columns, misses);
  }

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&judge->lock);
  for (gsize slot = 0; slot < judge->n_slots; slot++)
    judge->misses[slot] += misses[slot];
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

/* `tallies` has one per column and then one for them all. `terms` may be NULL. */
static TfMeasures
summarize(const TfRankCounts *tallies, guint columns, TfTermMeasures *terms)
{
  TfRankingMetrics all = tf_rank_counts_measure(&tallies[columns], TF_TOP_K);
  TfMeasures measures = {.average_precision = all.average_precision,
                         .balanced_f1 = all.balanced_f1};
  Mean auroc = {0};
  Mean top = {0};

  for (guint c = 0; c < columns; c++) {
    TfRankingMetrics term = tf_rank_counts_measure(&tallies[c], TF_TOP_K);

    if (terms)
      terms[c] = (TfTermMeasures){(guint)tallies[c].count, term.average_precision, term.auroc,
                                  term.top_precision, term.balanced_f1};
    if (tallies[c].count >= TF_LEAST_HIDDEN_PER_TERM) {
      mean_add(&auroc, term.auroc, 1);
      mean_add(&top, term.top_precision, 1);
    }
  }
  measures.auroc = mean_get(&auroc);
  measures.top_precision = mean_get(&top);
  tf_rank_counts_get_curves(&tallies[columns], measures.precision, measures.recall);
  return measures;
}

/* Rewrites the tallies for term frequency, which gives a whole column one score. */
static void
count_baseline(Judge *judge)
{
  const TfRankCounts *all = &judge->tallies[judge->columns];
  g_autofree float *frequencies = g_new0(float, judge->columns);
  float *all_hits = judge->hits + all->count;

  for (gsize e = 0; e < tf_sparse_count(judge->known); e++)
    frequencies[judge->known->indices[e]] += judge->known->values[e] > 0;
  for (guint c = 0, at = 0; c < judge->columns; c++)
    for (gsize i = 0; i < judge->tallies[c].count; i++, at++)
      judge->hits[at] = all_hits[at] = frequencies[c];
  tf_scores_sort(all_hits, all->count);
  memset(all->misses, 0, tf_rank_counts_count_slots(all->count) * sizeof(guint64));

  for (guint c = 0; c < judge->columns; c++) {
    const TfRankCounts *term = &judge->tallies[c];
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
export_blocks(const TfRankCounts *rank_counts, GArray *blocks)
{
  TfRankBlock block;

  for (gsize left = rank_counts->count; tf_rank_counts_next_block(rank_counts, &left, &block);) {
    if (left == 0)
      block.tied += (double)rank_counts->misses[0];
    g_array_append_val(blocks, block);
  }
}

gboolean
tf_holdout_metrics_measure(TfHoldoutMetrics *holdout_metrics, const TfModel *model,
                           const TfHoldout *split, TfHoldoutKind holdout_kind, GArray *blocks,
                           const TfProgress *progress, GError **error)
{
  g_auto(Judge) judge = {
      .model = model,
      .progress = progress,
      .known = tf_problem_get_target(split->problem)->values,
      .rows = split->rows[holdout_kind],
      .hidden = tf_sparse_copy(split->hidden[holdout_kind]),
      .columns = split->hidden[holdout_kind]->columns,
      .n_blocks = (split->rows[holdout_kind]->len + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK,
  };

  g_mutex_init(&judge.lock);
  judge.kept = g_new0(float *, judge.n_blocks);
  judge.n_lanes = (guint)MIN(tf_parallel_get_threads(), judge.n_blocks);
  *holdout_metrics =
      (TfHoldoutMetrics){.hidden = tf_sparse_count(judge.hidden), .n_terms = judge.columns};
  if (!tf_parallel_try(judge.n_blocks, score_hidden, &judge, error))
    return FALSE;
  make_tallies(&judge);
  if (!tf_parallel_try(judge.n_lanes, count_misses, &judge, error))
    return FALSE;

  holdout_metrics->terms = g_new(TfTermMeasures, judge.columns);
  holdout_metrics->model = summarize(judge.tallies, judge.columns, holdout_metrics->terms);
  if (blocks)
    export_blocks(&judge.tallies[judge.columns], blocks);
  count_baseline(&judge);
  holdout_metrics->baseline = summarize(judge.tallies, judge.columns, NULL);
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
tf_holdout_metrics_clear(TfHoldoutMetrics *holdout_metrics)
{
  g_clear_pointer(&holdout_metrics->terms, g_free);
}

/* Each average precision is given the variance of a proportion of the hidden pairs (the binomial
 * interval of Boyd, Eng and Page, ECML 2013). The two rise and fall together, so this is
 * cautious. */
gboolean
tf_holdout_metrics_beats_baseline(const TfHoldoutMetrics *holdout_metrics)
{
  double model = holdout_metrics->model.average_precision;
  double baseline = holdout_metrics->baseline.average_precision;
  double variance = MAX(model * (1 - model) + baseline * (1 - baseline), 0);

  return holdout_metrics->hidden > 0 &&
         model - baseline > CHANCE_DEVIATIONS * sqrt(variance / (double)holdout_metrics->hidden);
}
