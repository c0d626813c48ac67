#include "predict/votes-private.h"

#include "base/argsort.h"
#include "base/parallel.h"
#include "fit/score.h"

#define ITEMS_PER_TASK 8192

struct TfVoteReference {
  const TfModel *model;
  const TfSparse *known;
  guint n_members;
  TfDense *row_means; /* members by objects; NaN for an object with no known pair */
  TfDense *column_means;
  gsize *column_starts; /* column c owns known_scores from here up to the start of c + 1 */
  float *known_scores;  /* rising within a column */
};

static gsize
count_known(const TfVoteReference *vote_reference, guint column)
{
  return vote_reference->column_starts[column + 1] - vote_reference->column_starts[column];
}

static void
average_member(gsize member, gpointer data)
{
  TfVoteReference *vote_reference = data;
  const TfSparse *known = vote_reference->known;
  double *row_means = vote_reference->row_means->doubles + member * known->rows;
  double *column_means = vote_reference->column_means->doubles + member * known->columns;

  for (guint row = 0; row < known->rows; row++) {
    guint count = tf_sparse_row_count(known, row);

    for (gsize at = known->starts[row]; at < known->starts[row + 1]; at++) {
      double value = tf_model_vote_score(vote_reference->model, member, row, known->indices[at]);

      row_means[row] += value;
      column_means[known->indices[at]] += value;
    }
    row_means[row] = count ? row_means[row] / count : NAN;
  }
  for (guint column = 0; column < known->columns; column++) {
    gsize count = count_known(vote_reference, column);

    column_means[column] = count ? column_means[column] / (double)count : NAN;
  }
}

static void
collect_known_scores(TfVoteReference *vote_reference, const TfCandidates *scored)
{
  guint columns = vote_reference->known->columns;
  gsize *starts = vote_reference->column_starts = g_new0(gsize, columns + 1);

  for (gsize i = 0; i < scored->count; i++)
    starts[scored->items[i].column] += scored->items[i].is_known;
  for (guint column = 1; column <= columns; column++)
    starts[column] += starts[column - 1];

  /* The items fall by score, so filling each column from its end makes them rise. */
  vote_reference->known_scores = g_new(float, starts[columns] + 1);
  for (gsize i = 0; i < scored->count; i++)
    if (scored->items[i].is_known)
      vote_reference->known_scores[--starts[scored->items[i].column]] = scored->items[i].score;
}

TfVoteReference *
tf_vote_reference_new(const TfModel *model, const TfCandidates *scored)
{
  TfVoteReference *vote_reference = g_new0(TfVoteReference, 1);

  vote_reference->model = model;
  vote_reference->known = tf_problem_get_target(model->problem)->values;
  vote_reference->n_members = MIN(model->n_members, scored->n_members);
  vote_reference->row_means =
      tf_dense_new(vote_reference->n_members, vote_reference->known->rows, TF_DOUBLE);
  vote_reference->column_means =
      tf_dense_new(vote_reference->n_members, vote_reference->known->columns, TF_DOUBLE);
  collect_known_scores(vote_reference, scored);
  tf_parallel_for(vote_reference->n_members, average_member, vote_reference);
  return vote_reference;
}

void
tf_vote_reference_free(TfVoteReference *vote_reference)
{
  tf_dense_unref(vote_reference->row_means);
  tf_dense_unref(vote_reference->column_means);
  g_free(vote_reference->column_starts);
  g_free(vote_reference->known_scores);
  g_free(vote_reference);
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
find_percentile(const TfVoteReference *vote_reference, const TfCandidate *item)
{
  const float *scores = vote_reference->known_scores + vote_reference->column_starts[item->column];
  gsize count = count_known(vote_reference, item->column);
  gsize below = count_below(scores, count, item->score);
  gsize up_to = count_below(scores, count, nextafterf(item->score, INFINITY));

  return count ? (float)(50.0 * (double)(below + up_to) / (double)count) : NAN;
}

static void
cast_vote(const TfVoteReference *vote_reference, guint member, TfCandidate *item)
{
  double value = tf_model_vote_score(vote_reference->model, member, item->row, item->column);
  gboolean by_column = value > tf_dense_get(vote_reference->column_means, member, item->column);
  gboolean by_row = item->is_annotated
                        ? value > tf_dense_get(vote_reference->row_means, member, item->row)
                        : by_column;

  item->votes[TF_RULE_ROW] += by_row;
  item->votes[TF_RULE_COLUMN] += by_column;
  item->votes[TF_RULE_BOTH] += by_row && by_column;
}

typedef struct {
  const TfVoteReference *vote_reference;
  TfCandidate *items;
  const guint *order;
  gsize count;
  const TfProgress *progress;
} VoteJob;

static gboolean
vote_on_block(gsize task, gpointer data, GError **error)
{
  const VoteJob *vote_job = data;
  const TfVoteReference *vote_reference = vote_job->vote_reference;
  gsize first = task * ITEMS_PER_TASK;
  gsize count = MIN(ITEMS_PER_TASK, vote_job->count - first);
  g_autofree TfCandidate *items = g_new0(TfCandidate, count);

  for (gsize i = 0; i < count; i++) {
    const TfCandidate *given = &vote_job->items[vote_job->order[first + i]];

    items[i].row = given->row;
    items[i].column = given->column;
    items[i].score = given->score;
    items[i].is_known = tf_sparse_get(vote_reference->known, given->row, given->column) != 0;
    items[i].is_annotated = tf_sparse_row_count(vote_reference->known, given->row) > 0;
    items[i].percentile = find_percentile(vote_reference, given);
  }
  for (guint member = 0; member < vote_reference->n_members; member++)
    for (gsize i = 0; i < count; i++)
      cast_vote(vote_reference, member, &items[i]);
  for (gsize i = 0; i < count; i++)
    memcpy(&vote_job->items[vote_job->order[first + i]], &items[i], sizeof *items);

  tf_progress_report(vote_job->progress, NULL, (double)first / (double)vote_job->count);
  return tf_progress_check(vote_job->progress, error);
}

gboolean
tf_votes_compute(const TfVoteReference *vote_reference, TfCandidate *items, gsize count,
                 const TfProgress *progress, GError **error)
{
  g_autofree guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *rows = g_new(guint32, count);
  VoteJob vote_job = {vote_reference, items, order, count, progress};

  /* Going row by row keeps a row's profile in the cache. */
  for (gsize i = 0; i < count; i++)
    rows[i] = items[i].row;
  tf_argsort(order, rows, count);
  return tf_parallel_try((count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK, vote_on_block, &vote_job,
                         error);
}
