#include "predict/best-pairs-private.h"

#include "matrix/top-pairs.h"

/* The best new pairs in one direction. The lists hold each score times `sign`. */
typedef struct {
  float sign;
  TfTopPairs *overall;
  TfTopK *by_column; /* a list for each kind of row and each column */
} Extreme;

struct TfBestPairs {
  const TfSparse *known;
  TfSparse *closed; /* the known and the implied pairs */
  const guint8 *is_little_studied;
  gboolean is_loop;
  gboolean is_symmetric;
  guint per_row;
  guint n_extremes;
  GMutex lock;  /* guards all below */
  GArray *kept; /* of TfCandidate: the pairs of `closed` and each row's best */
  Extreme extremes[2];
};

/* One thread's pass over some rows, in one direction. Thresholds only rise, so a copy of them
 * refuses no pair that belongs in a list. */
typedef struct {
  float sign;
  float overall;
  const float *by_column;
  GArray *kept;
  GArray *passed; /* of TfScoredPair: those that reach a threshold */
} Pass;

TfBestPairs *
tf_best_pairs_new(const TfProblem *problem, const TfTargetContext *context, TfQuota quota)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  const TfSparse *known = target->values;
  TfBestPairs *best = g_new(TfBestPairs, 1);

  *best = (TfBestPairs){
      .known = known,
      .closed = tf_problem_close_target(problem),
      .is_little_studied = context->is_little_studied,
      .is_loop = tf_problem_has_loop_target(problem),
      .is_symmetric = target->is_symmetric,
      .per_row = MIN(quota.per_row, known->columns),
      .n_extremes = problem->question == TF_QUESTION_MEASUREMENTS ? 2 : 1,
  };

  gsize n_lists = TF_N_ROW_KINDS * (gsize)known->columns;
  gsize overall = MIN(quota.overall / best->n_extremes, (gsize)known->rows * known->columns);
  guint per_list = MIN(best->is_loop ? quota.per_row : quota.per_column, known->rows);
  gsize most = overall + (gsize)known->rows * best->per_row + n_lists * per_list;
  /* The array has its full size from the start. Growing it would copy it under a lock of the heap,
   * for which the window may be waiting. */
  best->kept = g_array_sized_new(FALSE, FALSE, sizeof(TfCandidate),
                                 tf_sparse_count(best->closed) + best->n_extremes * most);
  for (guint i = 0; i < best->n_extremes; i++)
    best->extremes[i] = (Extreme){i == 0 ? 1 : -1, tf_top_pairs_new(overall),
                                  tf_top_k_new(TF_TOP_K_ANY, n_lists, per_list)};
  g_mutex_init(&best->lock);
  return best;
}

void
tf_best_pairs_free(TfBestPairs *best)
{
  for (guint i = 0; i < best->n_extremes; i++) {
    tf_top_pairs_free(best->extremes[i].overall);
    tf_top_k_free(best->extremes[i].by_column);
  }
  g_clear_pointer(&best->kept, g_array_unref);
  tf_sparse_unref(best->closed);
  g_mutex_clear(&best->lock);
  g_free(best);
}

static void
keep(GArray *kept, const TfScoredPair *pairs, gsize count, float sign)
{
  for (gsize i = 0; i < count; i++) {
    TfCandidate item = {
        .row = pairs[i].row, .column = pairs[i].column, .score = sign * pairs[i].score};

    g_array_append_val(kept, item);
  }
}

/* Returns the first of the lists in `by_column` for the kind of `row`. */
static guint
get_first_list(const TfBestPairs *best, guint row)
{
  guint kind = (tf_sparse_count_in_row(best->closed, row) > 0) +
               2 * (best->is_little_studied && best->is_little_studied[row]);

  return kind * best->closed->columns;
}

static void
keep_closed(const TfBestPairs *best, const Pass *pass, TfScoredPair pair)
{
  if (pass->sign < 0)
    return;
  keep(pass->kept, &pair, 1, 1);
  g_array_index(pass->kept, TfCandidate, pass->kept->len - 1).is_known =
      tf_sparse_get(best->known, pair.row, pair.column) != 0;
}

/* Within one type, a pair counts for both of its ends, and a row has no list of its own. */
static void
scan_row(const TfBestPairs *best, const Pass *pass, const TfScoredRow *scored)
{
  const TfSparse *closed = best->closed;
  guint row = scored->row;
  const float *thresholds = pass->by_column + get_first_list(best, row);
  g_autoptr(TfTopK) in_row = tf_top_k_new(TF_TOP_K_ANY, 1, best->is_loop ? 0 : best->per_row);
  gsize next = closed->starts[row], end = closed->starts[row + 1];

  for (guint i = 0; i < scored->count; i++) {
    guint column = scored->columns ? scored->columns[i] : i;
    TfScoredPair pair = {row, column, pass->sign * scored->scores[i]};
    gboolean is_closed = next < end && closed->indices[next] == column;

    next += is_closed;
    if (best->is_symmetric && column <= row)
      continue;
    if (is_closed) {
      keep_closed(best, pass, pair);
    } else if (!best->is_loop || column != row) {
      tf_top_k_offer(in_row, 0, pair);
      if (pair.score >= pass->overall || pair.score >= thresholds[column] ||
          (best->is_loop && pair.score >= pass->by_column[get_first_list(best, column) + row]))
        g_array_append_val(pass->passed, pair);
    }
  }
  keep(pass->kept, in_row->pairs, in_row->counts[0], pass->sign);
}

static void
merge(TfBestPairs *best, const Extreme *extreme, const Pass *pass)
{
  g_array_append_vals(best->kept, pass->kept->data, pass->kept->len);
  for (guint i = 0; i < pass->passed->len; i++) {
    TfScoredPair pair = g_array_index(pass->passed, TfScoredPair, i);

    if (best->is_loop)
      tf_top_k_offer(extreme->by_column, get_first_list(best, pair.column) + pair.row, pair);
    tf_top_k_offer(extreme->by_column, get_first_list(best, pair.row) + pair.column, pair);
    tf_top_pairs_offer(extreme->overall, pair);
  }
}

void
tf_best_pairs_offer(TfBestPairs *best, const TfScoredRow *rows, guint count)
{
  for (Extreme *extreme = best->extremes; extreme < best->extremes + best->n_extremes; extreme++) {
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(TfCandidate));
    g_autoptr(GArray) passed = g_array_new(FALSE, FALSE, sizeof(TfScoredPair));

    g_mutex_lock(&best->lock);
    g_autofree float *thresholds =
        g_memdup2(extreme->by_column->thresholds, extreme->by_column->n_lists * sizeof(float));
    Pass pass = {extreme->sign, extreme->overall->threshold, thresholds, kept, passed};
    g_mutex_unlock(&best->lock);

    for (guint i = 0; i < count; i++)
      scan_row(best, &pass, &rows[i]);

    g_mutex_lock(&best->lock);
    merge(best, extreme, &pass);
    g_mutex_unlock(&best->lock);
  }
}

GArray *
tf_best_pairs_finish(TfBestPairs *best)
{
  for (Extreme *extreme = best->extremes; extreme < best->extremes + best->n_extremes; extreme++) {
    tf_top_pairs_prune(extreme->overall);
    keep(best->kept, extreme->overall->pairs, extreme->overall->count, extreme->sign);
    for (guint list = 0; list < extreme->by_column->n_lists; list++)
      keep(best->kept, tf_top_k_get(extreme->by_column, list), extreme->by_column->counts[list],
           extreme->sign);
  }
  return g_steal_pointer(&best->kept);
}
