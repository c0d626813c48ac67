#include "predict/votes.h"

#include "base/argsort.h"
#include "base/parallel.h"
#include "fit/score.h"

#define ITEMS_PER_TASK 8192

struct TfJury {
  const TfModel *model;
  const TfSparse *known;
  guint n_members;
  TfDense *row_means; /* members by objects; NaN for an object with no known pair */
  TfDense *column_means;
  gsize *column_starts; /* column c owns known_scores from here up to the start of c + 1 */
  float *known_scores;  /* rising within a column */
};

static gsize
count_known(const TfJury *jury, guint column)
{
  return jury->column_starts[column + 1] - jury->column_starts[column];
}

static void
average_member(gsize member, gpointer data)
{
  TfJury *jury = data;
  const TfSparse *known = jury->known;
  double *row_means = jury->row_means->doubles + member * known->rows;
  double *column_means = jury->column_means->doubles + member * known->columns;

  for (guint row = 0; row < known->rows; row++) {
    guint count = tf_sparse_row_count(known, row);

    for (gsize at = known->starts[row]; at < known->starts[row + 1]; at++) {
      double value = tf_model_opine(jury->model, member, row, known->indices[at]);

      row_means[row] += value;
      column_means[known->indices[at]] += value;
    }
    row_means[row] = count ? row_means[row] / count : NAN;
  }
  for (guint column = 0; column < known->columns; column++) {
    gsize count = count_known(jury, column);

    column_means[column] = count ? column_means[column] / (double)count : NAN;
  }
}

static void
collect_known_scores(TfJury *jury, const TfCandidates *scored)
{
  guint columns = jury->known->columns;
  gsize *starts = jury->column_starts = g_new0(gsize, columns + 1);

  for (gsize i = 0; i < scored->count; i++)
    starts[scored->items[i].column] += scored->items[i].is_known;
  for (guint column = 1; column <= columns; column++)
    starts[column] += starts[column - 1];

  /* The items fall by score, so filling each column from its end makes them rise. */
  jury->known_scores = g_new(float, starts[columns] + 1);
  for (gsize i = 0; i < scored->count; i++)
    if (scored->items[i].is_known)
      jury->known_scores[--starts[scored->items[i].column]] = scored->items[i].score;
}

TfJury *
tf_jury_new(const TfModel *model, const TfCandidates *scored)
{
  TfJury *jury = g_new0(TfJury, 1);

  jury->model = model;
  jury->known = tf_problem_get_target(model->problem)->values;
  jury->n_members = MIN(model->n_members, scored->n_members);
  jury->row_means = tf_dense_new(jury->n_members, jury->known->rows, TF_DOUBLE);
  jury->column_means = tf_dense_new(jury->n_members, jury->known->columns, TF_DOUBLE);
  collect_known_scores(jury, scored);
  tf_parallel_for(jury->n_members, average_member, jury);
  return jury;
}

void
tf_jury_free(TfJury *jury)
{
  tf_dense_unref(jury->row_means);
  tf_dense_unref(jury->column_means);
  g_free(jury->column_starts);
  g_free(jury->known_scores);
  g_free(jury);
}

static gsize
count_below(const float *rising, gsize count, float score)
{
  gsize low = 0;

  for (gsize high = count; low < high;) {
    gsize middle = low + (high - low) / 2;

    if (rising[middle] < score)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* The share of the column's known pairs that score lower, a tie counting half. */
static float
find_percentile(const TfJury *jury, const TfCandidate *item)
{
  const float *scores = jury->known_scores + jury->column_starts[item->column];
  gsize count = count_known(jury, item->column);
  gsize below = count_below(scores, count, item->score);
  gsize up_to = count_below(scores, count, nextafterf(item->score, INFINITY));

  return count ? (float)(50.0 * (double)(below + up_to) / (double)count) : NAN;
}

static void
cast_vote(const TfJury *jury, guint member, TfCandidate *item)
{
  double value = tf_model_opine(jury->model, member, item->row, item->column);
  gboolean by_column = value > tf_dense_get(jury->column_means, member, item->column);
  gboolean by_row =
      item->is_annotated ? value > tf_dense_get(jury->row_means, member, item->row) : by_column;

  item->votes[TF_RULE_ROW] += by_row;
  item->votes[TF_RULE_COLUMN] += by_column;
  item->votes[TF_RULE_BOTH] += by_row && by_column;
}

typedef struct {
  const TfJury *jury;
  TfCandidate *items;
  const guint *order;
  gsize count;
  const TfWork *work;
} Hearing;

static gboolean
judge_part(gsize task, gpointer data, GError **error)
{
  const Hearing *hearing = data;
  const TfJury *jury = hearing->jury;
  gsize first = task * ITEMS_PER_TASK;
  gsize count = MIN(ITEMS_PER_TASK, hearing->count - first);
  g_autofree TfCandidate *items = g_new0(TfCandidate, count);

  for (gsize i = 0; i < count; i++) {
    const TfCandidate *given = &hearing->items[hearing->order[first + i]];

    items[i].row = given->row;
    items[i].column = given->column;
    items[i].score = given->score;
    items[i].is_known = tf_sparse_get(jury->known, given->row, given->column) != 0;
    items[i].is_annotated = tf_sparse_row_count(jury->known, given->row) > 0;
    items[i].percentile = find_percentile(jury, given);
  }
  for (guint member = 0; member < jury->n_members; member++)
    for (gsize i = 0; i < count; i++)
      cast_vote(jury, member, &items[i]);
  for (gsize i = 0; i < count; i++)
    memcpy(&hearing->items[hearing->order[first + i]], &items[i], sizeof *items);

  tf_work_report(hearing->work, NULL, (double)first / (double)hearing->count);
  return tf_work_check(hearing->work, error);
}

gboolean
tf_jury_judge(const TfJury *jury, TfCandidate *items, gsize count, const TfWork *work,
              GError **error)
{
  g_autofree guint *order = tf_order_new(count);
  g_autofree guint32 *rows = g_new(guint32, count);
  Hearing hearing = {jury, items, order, count, work};

  /* Going row by row keeps a row's profile in the cache. */
  for (gsize i = 0; i < count; i++)
    rows[i] = items[i].row;
  tf_order_sort(order, rows, count);
  return tf_parallel_try((count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK, judge_part, &hearing,
                         error);
}
