#include "evaluate/rank-table-private.h"

#include "base/parallel.h"
#include "base/score-index.h"
#include "fit/score.h"

#include <math.h>

/* The first pass over the scores finds those of the hits, and the second counts the misses around
 * them. Up to this many scores wait for the second pass; the rest are computed again. */
#define MOST_KEPT_SCORES ((gsize)24 << 20)

#define N_GROUPS (TF_UNTESTED_GROUP + 1)

typedef struct {
  float score;
  guint row;
} Hit;

struct TfRankTable {
  const TfEvaluationSet *set;
  guint columns;

  /* There is one TfRankCounts per column, and then one for all columns together. Their arrays are
   * parts of `scores` and `misses`. */
  TfRankCounts *counts;
  float *scores;
  guint *hit_rows; /* the row of each of `scores` */
  guint64 *misses;
  gsize n_column_slots;

  guint64 *less_studied_misses;    /* like the columns' part of `misses` */
  guint64 *group_misses[N_GROUPS]; /* each like the last part of `misses` */
};

/* Rows of one group of the jackknife that are scored together. */
typedef struct {
  guint group;
  guint count;
  guint rows[TF_SCORE_BLOCK];
  float *kept_scores; /* from the first pass, or NULL */
} Block;

/* What scores the pairs: a model by one of its two functions, or else a baseline. */
typedef struct {
  const TfModel *model;
  void (*score)(const TfModel *model, TfBlock block, float *out);
  const float *fame;
} Scorer;

typedef struct {
  TfRankTable *table;
  Scorer scorer;
  const TfProgress *progress;
  GArray *blocks;
  GArray *columns;      /* of guint: those that are scored, which are at least the judged ones */
  guint *places;        /* per column: its place among them, or TF_NONE */
  TfScoreIndex index;   /* of all hits */
  TfSparse *hit_scores; /* the set's hits, whose values the first pass replaces by their scores */
  gsize n_kept;         /* scores that the first pass has offered to keep */
  GMutex lock;
} Counter;

static void
counter_clear(Counter *counter)
{
  for (guint b = 0; b < counter->blocks->len; b++)
    g_free(g_array_index(counter->blocks, Block, b).kept_scores);
  g_array_unref(counter->blocks);
  g_array_unref(counter->columns);
  g_free(counter->places);
  tf_score_index_clear(&counter->index);
  tf_sparse_unref(counter->hit_scores);
  g_mutex_clear(&counter->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Counter, counter_clear)

static GArray *
make_blocks(const TfEvaluationSet *set)
{
  GArray *blocks = g_array_new(FALSE, TRUE, sizeof(Block));

  for (guint group = 0; group < N_GROUPS; group++) {
    Block *block = NULL;

    for (guint i = 0; i < set->rows->len; i++) {
      guint row = g_array_index(set->rows, guint, i);

      if (set->groups[row] != group)
        continue;
      if (!block || block->count == TF_SCORE_BLOCK) {
        g_array_set_size(blocks, blocks->len + 1);
        block = &g_array_index(blocks, Block, blocks->len - 1);
        block->group = group;
      }
      block->rows[block->count++] = row;
    }
  }
  return blocks;
}

/* Leaving out a few columns would cost more than it saves. */
static void
list_columns(Counter *counter)
{
  const TfEvaluationSet *set = counter->table->set;
  const TfModel *model = counter->scorer.model;
  guint count = set->hits->columns, judged = 0;

  for (guint c = 0; c < count; c++)
    judged += set->is_column_judged[c];

  gboolean takes_all = 2 * judged > count || (model && !tf_model_scores_listed_columns(model));
  counter->columns = g_array_new(FALSE, FALSE, sizeof(guint));
  counter->places = g_new(guint, count + 1);
  for (guint c = 0; c < count; c++) {
    counter->places[c] = takes_all || set->is_column_judged[c] ? counter->columns->len : TF_NONE;
    if (counter->places[c] != TF_NONE)
      g_array_append_val(counter->columns, c);
  }
}

static float
score_by_baseline(const Counter *counter, guint row, guint column)
{
  const TfEvaluationSet *set = counter->table->set;
  float factor = counter->scorer.fame ? 1 + counter->scorer.fame[row] : 1;

  if (set->row_frequencies)
    factor *= 1 + set->row_frequencies[row];
  return factor * (1 + set->frequencies[column]);
}

static float *
score_block(const Counter *counter, const Block *block)
{
  const Scorer *scorer = &counter->scorer;
  const guint *columns = (const guint *)counter->columns->data;
  guint width = counter->columns->len;
  float *scores = g_new(float, (gsize)block->count *width + 1);

  if (scorer->model && width > 0)
    scorer->score(scorer->model,
                  (TfBlock){block->rows, block->count, 0, width,
                            width < counter->table->columns ? columns : NULL},
                  scores);
  for (gsize i = 0; !scorer->model && i < block->count; i++)
    for (gsize c = 0; c < width; c++)
      scores[i * width + c] = score_by_baseline(counter, block->rows[i], columns[c]);
  return scores;
}

static gboolean
score_hits(gsize index, gpointer data, GError **error)
{
  Counter *counter = data;
  TfSparse *hits = counter->hit_scores;
  Block *block = &g_array_index(counter->blocks, Block, index);
  gsize width = counter->columns->len;

  if (!tf_progress_check(counter->progress, error))
    return FALSE;
  g_autofree float *scores = counter->scorer.model ? score_block(counter, block) : NULL;
  for (guint i = 0; i < block->count; i++)
    for (gsize e = hits->starts[block->rows[i]]; e < hits->starts[block->rows[i] + 1]; e++)
      hits->values[e] = scores ? scores[i * width + counter->places[hits->indices[e]]]
                               : score_by_baseline(counter, block->rows[i], hits->indices[e]);
  if (scores &&
      (gsize)g_atomic_pointer_add(&counter->n_kept, block->count * width) < MOST_KEPT_SCORES)
    block->kept_scores = g_steal_pointer(&scores);
  return TRUE;
}

static int
compare_hits(const void *left, const void *right)
{
  const Hit *a = left;
  const Hit *b = right;

  return (a->score > b->score) - (a->score < b->score);
}

static void
make_counts(TfRankTable *table, const TfSparse *hit_scores)
{
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(hit_scores);
  gsize total = tf_sparse_count(by_column);
  g_autofree Hit *hits = g_new(Hit, 2 * total + 1);

  table->n_column_slots = 2 * total + table->columns;
  table->misses = g_new0(guint64, table->n_column_slots + tf_rank_counts_count_slots(total));
  table->less_studied_misses = g_new0(guint64, table->n_column_slots + 1);
  table->scores = g_new(float, 2 * total + 1);
  table->hit_rows = g_new(guint, 2 * total + 1);
  table->counts = g_new(TfRankCounts, (gsize)table->columns + 1);
  for (gsize e = 0; e < total; e++)
    hits[e] = hits[total + e] = (Hit){(float)by_column->values[e], by_column->indices[e]};
  for (guint c = 0; c <= table->columns; c++) {
    gsize first = by_column->starts[c];
    gsize count = c < table->columns ? tf_sparse_count_in_row(by_column, c) : total;

    qsort(hits + first, count, sizeof *hits, compare_hits);
    for (gsize e = first; e < first + count; e++) {
      table->scores[e] = hits[e].score;
      table->hit_rows[e] = hits[e].row;
    }
    table->counts[c] = (TfRankCounts){count, table->scores + first, table->misses + 2 * first + c};
  }
}

/* Marks the entries of one row as no misses. */
static void
strike_out(const Counter *counter, const TfSparse *matrix, guint row, float *scores)
{
  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1]; e++)
    if (counter->places[matrix->indices[e]] != TF_NONE)
      scores[counter->places[matrix->indices[e]]] = NAN;
}

/* The slots of a column's latest score. Term frequency repeats its scores, and saves the search. */
typedef struct {
  float score;
  gsize in_column;
  gsize in_all;
} Slots;

static void
count_row(const Counter *counter, guint row, float *scores, Slots *latest, guint64 *column_misses)
{
  const TfRankTable *table = counter->table;
  const TfEvaluationSet *set = table->set;
  const TfRankCounts *all = tf_rank_table_get_all(table);
  guint64 *all_misses = table->group_misses[set->groups[row]];

  strike_out(counter, set->skipped, row, scores);
  strike_out(counter, set->hits, row, scores);
  for (guint place = 0; place < counter->columns->len; place++) {
    guint c = g_array_index(counter->columns, guint, place);
    const TfRankCounts *column = &table->counts[c];
    float score = scores[place];

    if (isnan(score) || !set->is_column_judged[c])
      continue;
    if (score != latest[c].score)
      latest[c] = (Slots){
          score, column->misses - table->misses + tf_rank_counts_find_slot(column, score),
          tf_rank_counts_get_slot(all, tf_score_index_count_below(&counter->index, score), score)};
    column_misses[latest[c].in_column]++;
    all_misses[latest[c].in_all]++;
  }
}

/* Each group counts into arrays of its own, since most misses fall in the same few slots. */
static gboolean
count_misses(gsize group, gpointer data, GError **error)
{
  Counter *counter = data;
  TfRankTable *table = counter->table;
  gsize n_slots = tf_rank_counts_count_slots(tf_rank_table_get_all(table)->count);
  g_autofree guint64 *less_studied = g_new0(guint64, table->n_column_slots + 1);
  g_autofree guint64 *others = g_new0(guint64, table->n_column_slots + 1);
  g_autofree Slots *latest = g_new0(Slots, table->columns + 1);

  table->group_misses[group] = g_new0(guint64, n_slots);
  for (guint c = 0; c < table->columns; c++)
    latest[c].score = NAN;
  for (guint b = 0; b < counter->blocks->len; b++) {
    Block *block = &g_array_index(counter->blocks, Block, b);

    if (block->group != group)
      continue;
    if (!tf_progress_check(counter->progress, error))
      return FALSE;
    g_autofree float *scores =
        block->kept_scores ? g_steal_pointer(&block->kept_scores) : score_block(counter, block);
    for (guint i = 0; i < block->count; i++)
      count_row(counter, block->rows[i], scores + (gsize)i * counter->columns->len, latest,
                table->set->is_less_studied[block->rows[i]] ? less_studied : others);
  }

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&counter->lock);
  for (gsize slot = 0; slot < table->n_column_slots; slot++) {
    table->misses[slot] += less_studied[slot] + others[slot];
    table->less_studied_misses[slot] += less_studied[slot];
  }
  for (gsize slot = 0; slot < n_slots; slot++)
    table->misses[table->n_column_slots + slot] += table->group_misses[group][slot];
  return TRUE;
}

static TfRankTable *
count_ranks(const TfEvaluationSet *set, Scorer scorer, const TfProgress *progress, GError **error)
{
  g_autoptr(TfRankTable) table = g_new0(TfRankTable, 1);
  g_auto(Counter) counter = {
      .table = table,
      .scorer = scorer,
      .progress = progress,
      .blocks = make_blocks(set),
      .hit_scores = tf_sparse_copy(set->hits),
  };

  g_mutex_init(&counter.lock);
  table->set = set;
  table->columns = set->hits->columns;
  list_columns(&counter);
  if (!tf_parallel_try(counter.blocks->len, score_hits, &counter, error))
    return NULL;
  make_counts(table, counter.hit_scores);
  counter.index =
      tf_score_index_make(tf_rank_table_get_all(table)->hits, tf_rank_table_get_all(table)->count);
  if (!tf_parallel_try(N_GROUPS, count_misses, &counter, error))
    return NULL;
  return g_steal_pointer(&table);
}

TfRankTable *
tf_rank_table_new(const TfEvaluationSet *set, const TfModel *model, const TfProgress *progress,
                  GError **error)
{
  return count_ranks(set, (Scorer){model, tf_model_score_block, NULL}, progress, error);
}

TfRankTable *
tf_rank_table_new_for_factors(const TfEvaluationSet *set, const TfModel *model,
                              const TfProgress *progress, GError **error)
{
  return count_ranks(set, (Scorer){model, tf_model_estimate_block, NULL}, progress, error);
}

TfRankTable *
tf_rank_table_new_baseline(const TfEvaluationSet *set, const float *fame,
                           const TfProgress *progress, GError **error)
{
  return count_ranks(set, (Scorer){.fame = fame}, progress, error);
}

void
tf_rank_table_free(TfRankTable *table)
{
  g_free(table->counts);
  g_free(table->scores);
  g_free(table->hit_rows);
  g_free(table->misses);
  g_free(table->less_studied_misses);
  for (guint group = 0; group < N_GROUPS; group++)
    g_free(table->group_misses[group]);
  g_free(table);
}

/* Each group has two slots per hit, as have the table's three arrays and each thread's two. */
double
tf_rank_table_estimate_bytes(double hits, guint threads)
{
  double arrays = N_GROUPS + 3 + 2.0 * MIN(threads, N_GROUPS);

  return 2 * hits * (arrays * sizeof(guint64) + sizeof(Hit));
}

const TfRankCounts *
tf_rank_table_get_all(const TfRankTable *table)
{
  return &table->counts[table->columns];
}

const TfRankCounts *
tf_rank_table_get_column(const TfRankTable *table, guint column)
{
  return &table->counts[column];
}

TfTopCounts
tf_rank_table_count_less_studied(const TfRankTable *table, guint column, guint depth)
{
  TfRankCounts whole = table->counts[column];
  const guint *rows = table->hit_rows + (whole.hits - table->scores);
  g_autofree float *hits = g_new(float, whole.count + 1);
  g_autofree guint64 *misses = g_new0(guint64, tf_rank_counts_count_slots(whole.count));
  TfRankCounts part = {0, hits, misses};

  for (gsize i = 0; i < whole.count; i++)
    if (table->set->is_less_studied[rows[i]])
      hits[part.count++] = whole.hits[i];
  whole.misses = table->less_studied_misses + (whole.misses - table->misses);
  tf_rank_counts_add_misses(&part, &whole);
  return tf_rank_counts_count_top(&part, depth);
}

double
tf_rank_table_measure_without(const TfRankTable *table, guint group)
{
  const TfRankCounts *all = tf_rank_table_get_all(table);
  const guint *rows = table->hit_rows + all->count;
  gsize n_slots = tf_rank_counts_count_slots(all->count);
  g_autofree float *hits = g_new(float, all->count + 1);
  g_autofree guint64 *misses = g_new0(guint64, 2 * n_slots);
  TfRankCounts part = {0, hits, misses};
  TfRankCounts whole = {all->count, all->hits, misses + n_slots};
  gboolean keeps_misses = group == TF_UNTESTED_GROUP || table->set->is_list;

  for (gsize i = 0; i < all->count; i++)
    if (table->set->groups[rows[i]] != group && table->set->groups[rows[i]] != TF_UNTESTED_GROUP)
      hits[part.count++] = all->hits[i];
  for (gsize slot = 0; slot < n_slots; slot++)
    whole.misses[slot] = all->misses[slot] - table->group_misses[TF_UNTESTED_GROUP][slot] -
                         (keeps_misses ? 0 : table->group_misses[group][slot]);
  tf_rank_counts_add_misses(&part, &whole);
  return table->set->is_list ? tf_rank_counts_measure_log_rank(&part)
                             : tf_rank_counts_measure(&part, 1).average_precision;
}
