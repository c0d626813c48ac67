#include "predict/votes-private.h"

#include "base/argsort.h"
#include "base/parallel.h"

#define ITEMS_PER_TASK 8192

struct TfVoteReference {
  const TfModel *model;
  const TfSparse *known;
  const TfTargetContext *context;
  gboolean has_percentiles;
  gboolean has_like_ends;
  guint8 *has_pair[TF_N_SIDES]; /* per row and per column, known or implied */
  guint n_members;
  TfDense *row_means; /* members by objects; NaN for an object with no known pair */
  TfDense *column_means;
  gsize *column_starts; /* column c owns known_scores from here up to the start of c + 1 */
  float *known_scores;  /* rising within a column */
};

static gsize
count_known(const TfVoteReference *reference, guint column)
{
  return reference->column_starts[column + 1] - reference->column_starts[column];
}

static void
average_member(gsize member, gpointer data)
{
  TfVoteReference *reference = data;
  const TfSparse *known = reference->known;
  double *row_means = reference->row_means->doubles + member * known->rows;
  double *column_means = reference->column_means->doubles + member * known->columns;
  g_autofree guint *rows = g_new(guint, known->columns + 1);
  g_autofree double *values = g_new(double, known->columns + 1);

  for (guint row = 0; row < known->rows; row++) {
    guint count = tf_sparse_count_in_row(known, row);
    const guint *columns = known->indices + known->starts[row];

    for (guint i = 0; i < count; i++)
      rows[i] = row;
    tf_members_estimate_pairs(&reference->model->members[member], 1,
                              (TfPairs){rows, columns, count}, values);
    for (guint i = 0; i < count; i++) {
      row_means[row] += values[i];
      column_means[columns[i]] += values[i];
    }
    row_means[row] = count ? row_means[row] / count : NAN;
  }
  for (guint column = 0; column < known->columns; column++) {
    gsize count = count_known(reference, column);

    column_means[column] = count ? column_means[column] / (double)count : NAN;
  }
}

static void
collect_known_scores(TfVoteReference *reference, const TfCandidates *scored)
{
  guint columns = reference->known->columns;
  gsize *starts = reference->column_starts = g_new0(gsize, columns + 1);

  for (gsize i = 0; i < scored->count; i++)
    starts[scored->items[i].column] += scored->items[i].is_known;
  for (guint column = 1; column <= columns; column++)
    starts[column] += starts[column - 1];

  /* The items fall by score, so filling each column from its end makes them rise. */
  reference->known_scores = g_new(float, starts[columns] + 1);
  for (gsize i = 0; i < scored->count; i++)
    if (scored->items[i].is_known)
      reference->known_scores[--starts[scored->items[i].column]] = scored->items[i].score;
}

static void
note_pairs(TfVoteReference *reference, const TfSparse *pairs)
{
  for (guint row = 0; pairs && row < pairs->rows; row++)
    for (gsize at = pairs->starts[row]; at < pairs->starts[row + 1]; at++)
      reference->has_pair[TF_ROWS][row] = reference->has_pair[TF_COLUMNS][pairs->indices[at]] =
          TRUE;
}

TfVoteReference *
tf_vote_reference_new(const TfModel *model, const TfCandidates *scored)
{
  TfVoteReference *reference = g_new0(TfVoteReference, 1);

  reference->model = model;
  reference->known = tf_problem_get_target(model->problem)->values;
  reference->context = scored->context;
  reference->has_percentiles = tf_question_has_votes(scored->question);
  reference->has_like_ends = scored->question == TF_QUESTION_INTERACTIONS || scored->is_symmetric;
  reference->has_pair[TF_ROWS] = g_new0(guint8, reference->known->rows);
  reference->has_pair[TF_COLUMNS] = g_new0(guint8, reference->known->columns);
  note_pairs(reference, reference->known);
  note_pairs(reference, model->problem->annotations.implied);
  reference->n_members = MIN(model->n_members, scored->n_members);
  reference->row_means = tf_dense_new(reference->n_members, reference->known->rows, TF_DOUBLE);
  reference->column_means =
      tf_dense_new(reference->n_members, reference->known->columns, TF_DOUBLE);
  collect_known_scores(reference, scored);
  tf_parallel_for(reference->n_members, average_member, reference);
  return reference;
}

void
tf_vote_reference_free(TfVoteReference *reference)
{
  tf_dense_unref(reference->row_means);
  tf_dense_unref(reference->column_means);
  g_free(reference->has_pair[TF_ROWS]);
  g_free(reference->has_pair[TF_COLUMNS]);
  g_free(reference->column_starts);
  g_free(reference->known_scores);
  g_free(reference);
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

/* Returns the percentage of the column's known pairs that score lower, where a tie counts half. */
static float
find_percentile(const TfVoteReference *reference, const TfCandidate *item)
{
  const float *scores = reference->known_scores + reference->column_starts[item->column];
  gsize count = count_known(reference, item->column);
  gsize below = count_below(scores, count, item->score);
  gsize up_to = count_below(scores, count, nextafterf(item->score, INFINITY));

  return count ? (float)(50.0 * (double)(below + up_to) / (double)count) : NAN;
}

/* The mean of a row or a column with no known pair is NaN, and the other one then decides. */
static void
cast_votes(const TfVoteReference *reference, TfCandidate *items, gsize count)
{
  g_autofree guint *rows = g_new(guint, count);
  g_autofree guint *columns = g_new(guint, count);
  g_autofree double *values = g_new(double, count);

  for (gsize i = 0; i < count; i++) {
    rows[i] = items[i].row;
    columns[i] = items[i].column;
  }
  for (gsize member = 0; member < reference->n_members; member++) {
    const double *row_means = reference->row_means->doubles + member * reference->known->rows;
    const double *column_means =
        reference->column_means->doubles + member * reference->known->columns;

    tf_members_estimate_pairs(&reference->model->members[member], 1,
                              (TfPairs){rows, columns, count}, values);
    for (gsize i = 0; i < count; i++) {
      double of_row = row_means[rows[i]], of_column = column_means[columns[i]];
      guint8 by_row = values[i] > (isnan(of_row) ? of_column : of_row);
      guint8 by_column = values[i] > (isnan(of_column) ? of_row : of_column);

      items[i].votes[TF_RULE_ROW] += by_row;
      items[i].votes[TF_RULE_COLUMN] += by_column;
      items[i].votes[TF_RULE_BOTH] += by_row & by_column;
    }
  }
}

static gboolean
is_linked(const TfVoteReference *reference, guint object)
{
  return reference->has_pair[TF_ROWS][object] || reference->has_pair[TF_COLUMNS][object];
}

static void
set_flags(const TfVoteReference *reference, TfCandidate *item)
{
  const guint8 *is_little_studied =
      reference->context ? reference->context->is_little_studied : NULL;

  item->is_known = tf_sparse_get(reference->known, item->row, item->column) != 0;
  tf_candidate_mark(item, reference->context);
  if (reference->has_like_ends) {
    item->is_annotated = is_linked(reference, item->row) && is_linked(reference, item->column);
    item->is_little_studied |= is_little_studied && is_little_studied[item->column];
  } else {
    item->is_annotated = reference->has_pair[TF_ROWS][item->row];
    item->is_column_new = !reference->has_pair[TF_COLUMNS][item->column];
  }
}

typedef struct {
  const TfVoteReference *reference;
  TfCandidate *items;
  const guint *order;
  gsize count;
  const TfProgress *progress;
} VoteJob;

static gboolean
vote_on_block(gsize task, gpointer data, GError **error)
{
  const VoteJob *job = data;
  const TfVoteReference *reference = job->reference;
  gsize first = task * ITEMS_PER_TASK;
  gsize count = MIN(ITEMS_PER_TASK, job->count - first);
  g_autofree TfCandidate *items = g_new0(TfCandidate, count);

  for (gsize i = 0; i < count; i++) {
    const TfCandidate *given = &job->items[job->order[first + i]];

    items[i].row = given->row;
    items[i].column = given->column;
    items[i].score = given->score;
    items[i].percentile = reference->has_percentiles ? find_percentile(reference, given) : NAN;
    set_flags(reference, &items[i]);
  }
  cast_votes(reference, items, count);
  for (gsize i = 0; i < count; i++)
    memcpy(&job->items[job->order[first + i]], &items[i], sizeof *items);

  tf_progress_report(job->progress, NULL, (double)first / (double)job->count);
  return tf_progress_check(job->progress, error);
}

gboolean
tf_votes_compute(const TfVoteReference *reference, TfCandidate *items, gsize count,
                 const TfProgress *progress, GError **error)
{
  g_autofree guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *rows = g_new(guint32, count);
  VoteJob job = {reference, items, order, count, progress};

  /* Going row by row keeps a row's profile in the cache. */
  for (gsize i = 0; i < count; i++)
    rows[i] = items[i].row;
  tf_argsort(order, rows, count);
  return tf_parallel_try((count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK, vote_on_block, &job, error);
}
