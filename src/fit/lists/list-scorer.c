#include "fit/lists/list-scorer.h"

#include "base/argsort.h"
#include "fit/lists/list-weights-private.h"
#include "fit/lists/score-curve-private.h"
#include "matrix/elementwise.h"

/* What is kept of the fit to one list. Its arrays have an entry for each source. */
typedef struct {
  TfDense **coefficients; /* a column: the weighted sum over the kinds and the folds */
  double fame_weight;
  double *shares;
  TfScoreCurve curve;
  GArray *members;      /* of guint, rising */
  GArray *member_parts; /* of float, for each member and source, without the member's fold */
} List;

typedef struct {
  TfScorer scorer;
  TfListSources sources;
  List *lists;
  guint n_lists;
} ListScorer;

static TfDense *
sum_coefficients(const TfListSignals *signals, guint source, const double *weights)
{
  TfDense *sum = tf_dense_new(signals->sources[source].values->columns, 1, TF_SINGLE);

  for (guint signal = source * TF_N_LIST_KINDS; signal < (source + 1) * TF_N_LIST_KINDS; signal++)
    for (guint c = 0; c < sum->rows; c++)
      for (guint fold = 0; fold < TF_LIST_FOLDS; fold++)
        sum->singles[c] +=
            (float)(weights[signal] * tf_dense_get(signals->coefficients[signal], c, fold));
  return sum;
}

/* Returns a new matrix of the sources by the objects, whose columns add up to the weighted sums. */
static TfDense *
split_sums(const TfListSignals *signals, const TfDense *sums, const double *weights)
{
  TfDense *parts = tf_dense_new(signals->n_sources, signals->count, TF_SINGLE);

  for (guint s = 0; s < signals->n_sources; s++) {
    const TfListSource *source = &signals->sources[s];
    TfDense part = tf_dense_view_rows(parts, s, 1);

    for (guint row = 0; row < signals->count; row++)
      part.singles[row] = (float)(weights[sums->rows - 1] *
                                  tf_list_source_measure_fame(source, source->values, row));
    for (guint signal = s * TF_N_LIST_KINDS; signal < (s + 1) * TF_N_LIST_KINDS; signal++) {
      TfDense values = tf_dense_view_rows(sums, signal, 1);

      tf_add(weights[signal], &values, &part);
    }
  }
  return parts;
}

static double *
measure_shares(const TfDense *parts)
{
  double *shares = g_new(double, parts->rows);
  double total = 0;

  for (guint s = 0; s < parts->rows; s++) {
    shares[s] = tf_list_measure_spread(tf_dense_view_rows(parts, s, 1).singles, parts->columns);
    total += shares[s];
  }
  for (guint s = 0; total > 0 && s < parts->rows; s++)
    shares[s] /= total;
  return shares;
}

static List
fit_list(const TfListSignals *signals)
{
  g_autoptr(TfDense) sums = tf_list_signals_sum(signals, TF_LIST_NO_FOLD);
  g_autofree float *totals = g_new(float, signals->count);
  g_autofree double *weights = tf_list_weights_learn(signals, sums, TF_LIST_NO_FOLD, totals);
  g_autoptr(TfDense) parts = split_sums(signals, sums, weights);
  List list = {g_new(TfDense *, signals->n_sources),
               weights[sums->rows - 1],
               measure_shares(parts),
               tf_score_curve_fit(signals, TF_LIST_NO_FOLD, totals),
               g_array_new(FALSE, FALSE, sizeof(guint)),
               g_array_new(FALSE, FALSE, sizeof(float))};

  for (guint s = 0; s < signals->n_sources; s++)
    list.coefficients[s] = sum_coefficients(signals, s, weights);
  for (guint row = 0; row < signals->count; row++) {
    if (signals->folds[row] == TF_LIST_NO_FOLD)
      continue;
    g_array_append_val(list.members, row);
    for (gsize s = 0; s < signals->n_sources; s++)
      g_array_append_val(list.member_parts, parts->singles[s * signals->count + row]);
  }
  return list;
}

/* Returns the part of source `s` in the sum of an object that is no member. */
static double
compute_part(const ListScorer *self, const List *list, guint s, TfObjects objects, guint row)
{
  const TfSparse *values =
      s < self->sources.scaled_problem->n_side_sources ? objects.side_matrices[s] : objects.known;
  double part =
      list->fame_weight * tf_list_source_measure_fame(&self->sources.items[s], values, row);

  for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
    part += values->values[e] * list->coefficients[s]->singles[values->indices[e]];
  return part;
}

/* Returns the weighted sum of a pair's signals, and fills `parts` by source unless it is NULL. */
static double
sum_parts(const ListScorer *self, TfObjects objects, guint row, guint column, double *parts)
{
  const List *list = &self->lists[column];
  guint member = 0;
  gboolean is_member = tf_sparse_get(objects.known, row, column) > 0 &&
                       g_array_binary_search(list->members, &row, tf_compare_guints, &member);
  double sum = 0;

  for (guint s = 0; s < self->sources.count; s++) {
    double part = is_member ? g_array_index(list->member_parts, float,
                                            (gsize)member * self->sources.count + s)
                            : compute_part(self, list, s, objects, row);

    sum += part;
    if (parts)
      parts[s] = part;
  }
  return sum;
}

static float
score_pair(const ListScorer *self, TfObjects objects, guint row, guint column)
{
  return (float)tf_score_curve_apply(&self->lists[column].curve,
                                     sum_parts(self, objects, row, column, NULL));
}

static TfObjects
get_own_objects(const ListScorer *self)
{
  const TfScaledProblem *scaled_problem = self->sources.scaled_problem;
  const TfSparse *known = scaled_problem->target->values;

  return (TfObjects){scaled_problem->side_matrices, known, known->rows};
}

static void
score(const TfScorer *scorer, TfBlock block, float *out)
{
  const ListScorer *self = (const ListScorer *)scorer;

  for (guint i = 0; i < block.count; i++)
    for (guint c = 0; c < block.width; c++)
      *out++ = score_pair(self, get_own_objects(self), block.rows[i], block.first + c);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const ListScorer *self = (const ListScorer *)scorer;

  for (guint row = 0; row < objects.count; row++)
    for (guint column = 0; column < self->n_lists; column++)
      *out++ = score_pair(self, objects, row, column);
}

/* Divides what the score has gained over that of an object without data in proportion to the parts
 * of the sum. */
static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const ListScorer *self = (const ListScorer *)scorer;
  const TfScoreCurve *curve = &self->lists[column].curve;
  g_autofree double *parts = g_new0(double, self->sources.count + 1);
  double sum = sum_parts(self, get_own_objects(self), row, column, parts);
  double gain = tf_score_curve_apply(curve, sum) - tf_score_curve_apply(curve, 0);

  for (guint s = 0; sum != 0 && s < self->sources.count; s++)
    by_source[self->sources.items[s].source] += gain * parts[s] / sum;
  return 0;
}

static void
free_scorer(TfScorer *scorer)
{
  ListScorer *self = (ListScorer *)scorer;

  for (guint column = 0; column < self->n_lists; column++) {
    List *list = &self->lists[column];

    for (guint s = 0; s < self->sources.count; s++)
      tf_dense_unref(list->coefficients[s]);
    g_free(list->coefficients);
    g_free(list->shares);
    g_array_unref(list->members);
    g_array_unref(list->member_parts);
  }
  g_free(self->lists);
  tf_list_sources_clear(&self->sources);
  g_free(self);
}

TfScorer *
tf_list_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                   GError **error)
{
  guint columns = scaled_problem->target->values->columns;
  ListScorer *self = g_new(ListScorer, 1);
  g_autoptr(TfScorer) scorer = &self->scorer;

  *self = (ListScorer){{score, score_new, attribute, free_scorer, NULL},
                       tf_list_sources_make(scaled_problem),
                       g_new(List, columns),
                       0};
  for (guint column = 0; column < columns; column++) {
    g_autoptr(TfListSignals) signals = tf_list_signals_new(&self->sources, column, progress, error);

    if (!signals)
      return NULL;
    self->lists[self->n_lists++] = fit_list(signals);
    tf_progress_report(progress, NULL, (column + 1.0) / columns);
  }
  /* Scoring reads the scaled problem's matrices, so the copies can go. */
  for (guint s = 0; s < self->sources.count; s++)
    tf_list_source_clear(&self->sources.items[s]);
  return g_steal_pointer(&scorer);
}

void
tf_list_scorer_get_weights(const TfScorer *scorer, guint column, double *by_source)
{
  const ListScorer *self = (const ListScorer *)scorer;

  memset(by_source, 0, self->sources.scaled_problem->problem->n_sources * sizeof *by_source);
  for (guint s = 0; s < self->sources.count; s++)
    by_source[self->sources.items[s].source] = self->lists[column].shares[s];
}
