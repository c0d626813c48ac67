#include "evaluate/metrics.h"

#include "evaluate/rank-table-private.h"
#include "evaluate/student-t.h"

#include <math.h>

#define LEAST_LEAD 0.2 /* of the baseline */
#define ROUNDING 1e-9

G_STATIC_ASSERT(TF_JACKKNIFE_GROUPS <= TF_MOST_DEGREES + 1);

static const glong measure_offsets[TF_N_MEASURES] = {
    [TF_MEASURE_AVERAGE_PRECISION] = G_STRUCT_OFFSET(TfMeasures, average_precision),
    [TF_MEASURE_AUROC] = G_STRUCT_OFFSET(TfMeasures, auroc),
    [TF_MEASURE_TOP_PRECISION] = G_STRUCT_OFFSET(TfMeasures, top_precision),
    [TF_MEASURE_BALANCED_F1] = G_STRUCT_OFFSET(TfMeasures, balanced_f1),
    [TF_MEASURE_TOP_OF_ALL_TERMS] = G_STRUCT_OFFSET(TfMeasures, top_of_all_terms),
    [TF_MEASURE_TOP_OF_LESS_STUDIED] = G_STRUCT_OFFSET(TfMeasures, top_of_less_studied),
    [TF_MEASURE_FIRST_100] = G_STRUCT_OFFSET(TfMeasures, first_100),
    [TF_MEASURE_FIRST_1000] = G_STRUCT_OFFSET(TfMeasures, first_1000),
    [TF_MEASURE_TERM_AVERAGE_PRECISION] = G_STRUCT_OFFSET(TfMeasures, term_average_precision),
};

TfMeasures
tf_measures_make(void)
{
  TfMeasures measures = {0};

  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
    tf_measures_set(&measures, measure, NAN);
  for (guint p = 0; p < TF_CURVE_POINTS; p++)
    measures.precision[p] = measures.recall[p] = NAN;
  return measures;
}

double
tf_measures_get(const TfMeasures *measures, TfMeasure measure)
{
  return G_STRUCT_MEMBER(double, measures, measure_offsets[measure]);
}

void
tf_measures_set(TfMeasures *measures, TfMeasure measure, double value)
{
  G_STRUCT_MEMBER(double, measures, measure_offsets[measure]) = value;
}

double
tf_term_measures_get(const TfTermMeasures *term, TfMeasure measure)
{
  return (double[TF_N_TERM_MEASURES]){term->average_precision, term->auroc, term->top_precision,
                                      term->balanced_f1}[measure];
}

const TfMeasures *
tf_holdout_metrics_get(const TfHoldoutMetrics *metrics, TfRanker ranker)
{
  return (const TfMeasures *[TF_N_RANKERS]){&metrics->model, &metrics->baseline,
                                            &metrics->fame}[ranker];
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

static void
mean_add_top(Mean *mean, TfTopCounts top)
{
  mean->sum += top.hits;
  mean->weight += top.pairs;
}

static double
measure_first(const TfRankCounts *counts, guint depth)
{
  TfTopCounts top = tf_rank_counts_count_top(counts, depth);

  return top.hits / top.pairs;
}

static TfMeasures
summarize(const TfRankTable *table, const TfEvaluationSet *set)
{
  guint columns = set->hits->columns;
  const TfRankCounts *counts = tf_rank_table_get_all(table);
  TfRankingMetrics all = tf_rank_counts_measure(counts, TF_TOP_K);
  TfMeasures measures = tf_measures_make();
  Mean average_precision = {0}, auroc = {0}, top = {0}, all_terms = {0}, less_studied = {0};

  if (isnan(all.average_precision))
    return measures;
  for (guint c = 0; c < columns; c++) {
    const TfRankCounts *column = tf_rank_table_get_column(table, c);
    TfRankingMetrics term = tf_rank_counts_measure(column, TF_TOP_K);

    mean_add_top(&all_terms, tf_rank_counts_count_top(column, TF_TOP_K));
    mean_add_top(&less_studied, tf_rank_table_count_less_studied(table, c, TF_TOP_K));
    if (column->count >= TF_LEAST_HIDDEN_PER_TERM) {
      mean_add(&average_precision, term.average_precision, 1);
      mean_add(&auroc, term.auroc, 1);
      mean_add(&top, term.top_precision, 1);
    }
  }
  measures.average_precision = all.average_precision;
  measures.balanced_f1 = all.balanced_f1;
  measures.first_100 = measure_first(counts, 100 * set->copies);
  measures.first_1000 = measure_first(counts, 1000 * set->copies);
  measures.term_average_precision = mean_get(&average_precision);
  measures.auroc = mean_get(&auroc);
  measures.top_precision = mean_get(&top);
  measures.top_of_all_terms = mean_get(&all_terms);
  measures.top_of_less_studied = mean_get(&less_studied);
  tf_rank_counts_get_curves(counts, measures.precision, measures.recall);
  return measures;
}

static void
measure_terms(TfHoldoutMetrics *metrics, const TfRankTable *table)
{
  metrics->terms = g_new(TfTermMeasures, metrics->n_terms);
  for (guint c = 0; c < metrics->n_terms; c++) {
    const TfRankCounts *column = tf_rank_table_get_column(table, c);
    TfRankingMetrics term = tf_rank_counts_measure(column, TF_TOP_K);

    metrics->terms[c] = (TfTermMeasures){(guint)column->count, term.average_precision, term.auroc,
                                         term.top_precision, term.balanced_f1};
    metrics->judged_terms += tf_rank_counts_count_top(column, 1).pairs > 0;
    metrics->averaged_terms += column->count >= TF_LEAST_HIDDEN_PER_TERM && !isnan(term.auroc);
  }
}

/* The misses below every hit join the last block. */
static void
export_blocks(const TfRankCounts *counts, guint copies, GArray *blocks)
{
  TfRankBlock block;

  for (gsize left = counts->count; tf_rank_counts_next_block(counts, &left, &block);) {
    if (left == 0)
      block.tied += (double)counts->misses[0];
    block.hits /= copies;
    block.tied /= copies;
    block.above /= copies;
    g_array_append_val(blocks, block);
  }
}

/* The margin is NaN if leaving out some group leaves nothing to measure. */
static void
set_margin(TfLead *lead, double baseline, const TfHoldoutMetrics *metrics)
{
  const double groups = TF_JACKKNIFE_GROUPS;
  double mean = 0, squares = 0;
  guint with_hits = 0;

  for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++) {
    mean += lead->without[g] / groups;
    with_hits += metrics->groups_with_hits >> g & 1;
  }
  for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++)
    squares += pow(lead->without[g] - mean, 2);
  lead->margin =
      tf_student_t_get_quantile(MAX(with_hits, 1) - 1) * sqrt((groups - 1) / groups * squares);

  double least = metrics->is_list ? log1p(LEAST_LEAD) : LEAST_LEAD * MIN(baseline, 1 - baseline);
  if (lead->margin < least)
    lead->margin = least;
}

gboolean
tf_holdout_metrics_beats(const TfHoldoutMetrics *metrics, TfRanker baseline)
{
  const TfLead *lead = baseline == TF_RANKER_FAME ? &metrics->over_fame : &metrics->over_baseline;
  const TfMeasures *other = tf_holdout_metrics_get(metrics, baseline);
  gboolean only_orders_terms =
      metrics->model.top_of_all_terms <= other->top_of_all_terms + ROUNDING &&
      !(metrics->model.auroc > other->auroc + ROUNDING);

  return lead->difference > lead->margin && !only_orders_terms;
}

/* `model` holds the model's own average precision, with and without each group. */
static gboolean
measure_baseline(TfHoldoutMetrics *metrics, TfRanker ranker, const TfEvaluationSet *set,
                 const TfLead *model, const TfProgress *progress, GError **error)
{
  gboolean is_fame = ranker == TF_RANKER_FAME;
  TfMeasures *measures = is_fame ? &metrics->fame : &metrics->baseline;
  TfLead *lead = is_fame ? &metrics->over_fame : &metrics->over_baseline;
  g_autoptr(TfRankTable) table =
      tf_rank_table_new_baseline(set, is_fame ? set->fame : NULL, progress, error);

  if (!table)
    return FALSE;
  *measures = summarize(table, set);
  lead->difference = model->difference - tf_rank_table_measure_without(table, TF_UNTESTED_GROUP);
  for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++)
    lead->without[g] = model->without[g] - tf_rank_table_measure_without(table, g);
  set_margin(lead, measures->average_precision, metrics);
  return TRUE;
}

gboolean
tf_holdout_metrics_measure_set(TfHoldoutMetrics *metrics, const TfModel *model,
                               const TfEvaluationSet *set, GArray *blocks,
                               const TfProgress *progress, GError **error)
{
  g_autoptr(TfRankTable) table = tf_rank_table_new(set, model, progress, error);
  TfLead over_nothing;

  *metrics = tf_holdout_metrics_pool(NULL, 0, 0);
  if (!table)
    return FALSE;
  metrics->hidden = tf_sparse_count(set->hits) / set->copies;
  metrics->is_list = set->is_list;
  metrics->n_terms = set->hits->columns;
  metrics->model = summarize(table, set);
  measure_terms(metrics, table);
  if (blocks)
    export_blocks(tf_rank_table_get_all(table), set->copies, blocks);

  for (guint row = 0; row < set->hits->rows; row++)
    metrics->groups_with_hits |= (guint32)(tf_sparse_count_in_row(set->hits, row) > 0)
                                 << set->groups[row];
  over_nothing.difference = tf_rank_table_measure_without(table, TF_UNTESTED_GROUP);
  for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++)
    over_nothing.without[g] = tf_rank_table_measure_without(table, g);
  g_clear_pointer(&table, tf_rank_table_free);
  return measure_baseline(metrics, TF_RANKER_FREQUENCY, set, &over_nothing, progress, error) &&
         (!set->fame ||
          measure_baseline(metrics, TF_RANKER_FAME, set, &over_nothing, progress, error));
}

gboolean
tf_holdout_metrics_measure(TfHoldoutMetrics *metrics, const TfModel *model,
                           const TfHoldout *holdout, TfHoldoutKind kind, GArray *blocks,
                           const TfProgress *progress, GError **error)
{
  g_autoptr(TfEvaluationSet) set =
      tf_evaluation_set_new(holdout->problem, holdout->rows[kind], holdout->hidden[kind], NULL,
                            holdout->is_column_judged);
  const TfSparse *listed = tf_problem_get_target(holdout->problem)->values;

  /* A row that lost all its pairs is evaluated only because it has a hit, so any model that favours
   * empty rows would seem to know something. Around a list, all rows are evaluated. */
  for (guint row = 0; kind == TF_HOLDOUT_PAIRS && !set->is_list && row < listed->rows; row++)
    if (tf_sparse_count_in_row(listed, row) == 0)
      set->groups[row] = TF_UNTESTED_GROUP;
  return tf_holdout_metrics_measure_set(metrics, model, set, blocks, progress, error);
}

static TfMeasures
pool_measures(const TfHoldoutMetrics *folds, guint count, TfRanker ranker)
{
  Mean values[TF_N_MEASURES] = {{0}};
  Mean precision[TF_CURVE_POINTS] = {{0}};
  Mean recall[TF_CURVE_POINTS] = {{0}};
  TfMeasures pooled = {0};

  for (guint f = 0; f < count; f++) {
    const TfMeasures *fold = tf_holdout_metrics_get(&folds[f], ranker);
    double weight = (double)folds[f].hidden;

    for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
      mean_add(&values[measure], tf_measures_get(fold, measure), weight);
    for (guint p = 0; p < TF_CURVE_POINTS; p++) {
      mean_add(&precision[p], fold->precision[p], weight);
      mean_add(&recall[p], fold->recall[p], weight);
    }
  }
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
    tf_measures_set(&pooled, measure, mean_get(&values[measure]));
  for (guint p = 0; p < TF_CURVE_POINTS; p++) {
    pooled.precision[p] = (float)mean_get(&precision[p]);
    pooled.recall[p] = (float)mean_get(&recall[p]);
  }
  return pooled;
}

/* A row is in the same group in every fold, so a group leaves all the folds at once. */
static TfLead
pool_lead(const TfHoldoutMetrics *folds, guint count, TfRanker ranker,
          const TfHoldoutMetrics *whole)
{
  Mean difference = {0};
  Mean without[TF_JACKKNIFE_GROUPS] = {{0}};

  for (guint f = 0; f < count; f++) {
    const TfLead *fold = ranker == TF_RANKER_FAME ? &folds[f].over_fame : &folds[f].over_baseline;

    mean_add(&difference, fold->difference, (double)folds[f].hidden);
    for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++)
      mean_add(&without[g], fold->without[g], (double)folds[f].hidden);
  }

  TfLead pooled = {.difference = mean_get(&difference)};
  for (guint g = 0; g < TF_JACKKNIFE_GROUPS; g++)
    pooled.without[g] = mean_get(&without[g]);
  set_margin(&pooled, tf_holdout_metrics_get(whole, ranker)->average_precision, whole);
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
      .model = pool_measures(folds, count, TF_RANKER_MODEL),
      .baseline = pool_measures(folds, count, TF_RANKER_FREQUENCY),
      .fame = pool_measures(folds, count, TF_RANKER_FAME),
      .n_terms = n_terms,
      .terms = g_new(TfTermMeasures, n_terms),
  };

  for (guint f = 0; f < count; f++) {
    pooled.is_list = folds[f].is_list;
    pooled.hidden += folds[f].hidden;
    pooled.groups_with_hits |= folds[f].groups_with_hits;
    pooled.judged_terms += folds[f].judged_terms;
    pooled.averaged_terms += folds[f].averaged_terms;
  }
  pooled.judged_terms = (pooled.judged_terms + count / 2) / MAX(count, 1);
  pooled.averaged_terms = (pooled.averaged_terms + count / 2) / MAX(count, 1);
  pooled.over_baseline = pool_lead(folds, count, TF_RANKER_FREQUENCY, &pooled);
  pooled.over_fame = pool_lead(folds, count, TF_RANKER_FAME, &pooled);
  for (guint c = 0; c < n_terms; c++)
    pooled.terms[c] = pool_term(folds, count, c);
  return pooled;
}

void
tf_holdout_metrics_clear(TfHoldoutMetrics *metrics)
{
  g_clear_pointer(&metrics->terms, g_free);
}
