#include "evaluate/value-check-errors.h"

#include "base/random.h"
#include "evaluate/student-t.h"
#include "fit/measurements/mean-model.h"

#include <math.h>

#define COVERAGE 0.9
#define LEAST_CORRELATED 3 /* cells */
#define POINT_STREAM 0x9017

/* Running sums over pairs of a measured and a predicted value, by Welford's recurrence. */
typedef struct {
  double count;
  double means[2];
  double squares[2];
  double products;
  double squared_error;
  double absolute_error;
  /* A mean differs a little from fold to fold, which must not pass for a prediction that varies. */
  gboolean varies;
  guint last_fold;
  double last_predicted;
} Sums;

/* The hidden cells of one object. */
typedef struct {
  double count;
  double squared_errors[TF_N_ESTIMATORS];
} Group;

struct TfValueErrors {
  TfHoldoutKind kind;
  guint64 seed;
  guint folds;
  Sums all[TF_N_ESTIMATORS];
  guint n_columns;
  Sums (*columns)[TF_N_ESTIMATORS];
  guint grouped_side;
  guint n_groups;
  Group *groups;
  GArray *points; /* of TfValuePoint */
};

TfValueErrors *
tf_value_errors_new(const TfProblem *problem, TfHoldoutKind kind)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  TfValueErrors *errors = g_new0(TfValueErrors, 1);
  gboolean is_by_column =
      kind == TF_HOLDOUT_COLUMNS || (kind == TF_HOLDOUT_PAIRS && target->columns > target->rows);

  errors->kind = kind;
  errors->seed = problem->fit.seed;
  errors->n_columns = target->columns;
  errors->columns = g_malloc0_n(target->columns + 1, sizeof *errors->columns);
  errors->grouped_side = is_by_column ? TF_COLUMNS : TF_ROWS;
  errors->n_groups = is_by_column ? target->columns : target->rows;
  errors->groups = g_new0(Group, errors->n_groups + 1);
  errors->points = g_array_new(FALSE, FALSE, sizeof(TfValuePoint));
  return errors;
}

void
tf_value_errors_free(TfValueErrors *errors)
{
  g_free(errors->columns);
  g_free(errors->groups);
  g_array_unref(errors->points);
  g_free(errors);
}

static void
add_pair(Sums *sums, guint fold, double measured, double predicted)
{
  double steps[2] = {measured - sums->means[0], predicted - sums->means[1]};

  sums->count++;
  sums->means[0] += steps[0] / sums->count;
  sums->means[1] += steps[1] / sums->count;
  sums->squares[0] += steps[0] * (measured - sums->means[0]);
  sums->squares[1] += steps[1] * (predicted - sums->means[1]);
  sums->products += steps[0] * (predicted - sums->means[1]);
  sums->squared_error += (predicted - measured) * (predicted - measured);
  sums->absolute_error += fabs(predicted - measured);
  sums->varies |= sums->last_fold == fold && sums->last_predicted != predicted;
  sums->last_fold = fold;
  sums->last_predicted = predicted;
}

/* Returns the plain mean of each object of `side`, or `overall` for one with no measurement. */
static double *
find_plain_means(const TfSparse *measured, guint side, double overall)
{
  guint count = side == TF_ROWS ? measured->rows : measured->columns;
  double *means = g_new0(double, count + 1);
  g_autofree guint *cells = g_new0(guint, count + 1);

  for (guint row = 0; row < measured->rows; row++)
    for (gsize e = measured->starts[row]; e < measured->starts[row + 1]; e++) {
      guint object = side == TF_ROWS ? row : measured->indices[e];

      means[object] += (measured->values[e] - means[object]) / ++cells[object];
    }
  for (guint object = 0; object < count; object++)
    if (cells[object] == 0)
      means[object] = overall;
  return means;
}

/* All estimates are rounded as the model's are, so that rounding alone gives none a lead. */
static void
add_cell(TfValueErrors *errors, guint row, guint column, double measured, const float *estimates)
{
  Group *group = &errors->groups[errors->grouped_side == TF_ROWS ? row : column];
  TfValuePoint point = {(float)measured, estimates[TF_ESTIMATOR_MODEL]};

  group->count++;
  for (TfEstimator e = 0; e < TF_N_ESTIMATORS; e++) {
    add_pair(&errors->all[e], errors->folds, measured, estimates[e]);
    add_pair(&errors->columns[column][e], errors->folds, measured, estimates[e]);
    group->squared_errors[e] += (estimates[e] - measured) * (estimates[e] - measured);
  }
  g_array_append_val(errors->points, point);
}

gboolean
tf_value_errors_add(TfValueErrors *errors, const TfHoldout *holdout, const TfModel *model,
                    TfPredictRowsFunc predict, const TfProgress *progress, GError **error)
{
  const TfProblemSource *kept = tf_problem_get_target(holdout->problem);
  const TfSparse *hidden = holdout->hidden[errors->kind];
  const GArray *listed = holdout->rows[errors->kind];
  g_autoptr(TfMeanModel) means = tf_mean_model_new(kept->values, kept->is_symmetric);
  g_autofree double *of_rows = find_plain_means(kept->values, TF_ROWS, means->overall);
  g_autofree double *of_columns = find_plain_means(kept->values, TF_COLUMNS, means->overall);
  g_autofree float *scores = g_new(float, (gsize)TF_SCORE_BLOCK * hidden->columns + 1);

  errors->folds++;
  for (guint i = 0; i < listed->len; i++) {
    const guint *row = &g_array_index(listed, guint, i);
    const float *predicted = scores + (gsize)(i % TF_SCORE_BLOCK) * hidden->columns;

    if (i % TF_SCORE_BLOCK == 0) {
      if (!tf_progress_check(progress, error))
        return FALSE;
      predict(model, row, MIN(TF_SCORE_BLOCK, listed->len - i), scores);
    }
    for (gsize e = hidden->starts[*row]; e < hidden->starts[*row + 1]; e++) {
      guint column = hidden->indices[e];
      float estimates[TF_N_ESTIMATORS] = {
          [TF_ESTIMATOR_MODEL] = predicted[column],
          [TF_ESTIMATOR_ROW_MEANS] = (float)of_rows[*row],
          [TF_ESTIMATOR_COLUMN_MEANS] = (float)of_columns[column],
          [TF_ESTIMATOR_BOTH_MEANS] = (float)tf_mean_model_predict(means, *row, column),
      };

      add_cell(errors, *row, column, hidden->values[e], estimates);
    }
  }
  return TRUE;
}

static double
find_rmse(const Sums *sums)
{
  return sums->count > 0 ? sqrt(sums->squared_error / sums->count) : NAN;
}

static double
find_correlation(const Sums *sums)
{
  double scale = sqrt(sums->squares[0]) * sqrt(sums->squares[1]);

  return sums->varies && sums->count >= LEAST_CORRELATED && scale > 0
             ? CLAMP(sums->products / scale, -1, 1)
             : NAN;
}

static double
find_column_correlation(const TfValueErrors *errors, TfEstimator estimator)
{
  double sum = 0, count = 0;

  for (guint column = 0; column < errors->n_columns; column++) {
    double correlation = find_correlation(&errors->columns[column][estimator]);

    sum += isnan(correlation) ? 0 : correlation;
    count += !isnan(correlation);
  }
  return count > 0 ? sum / count : NAN;
}

double
tf_value_errors_measure(const TfValueErrors *errors, TfEstimator estimator, TfValueMeasure measure)
{
  const Sums *sums = &errors->all[estimator];

  switch (measure) {
  case TF_VALUE_RMSE:
    return find_rmse(sums);
  case TF_VALUE_MAE:
    return sums->count > 0 ? sums->absolute_error / sums->count : NAN;
  case TF_VALUE_CORRELATION:
    return find_correlation(sums);
  default:
    return find_column_correlation(errors, estimator);
  }
}

/* The lead in mean squared error gets a standard error that is robust to clusters (Liang and Zeger,
 * 1986). Divided by the sum of the two RMSEs, it becomes the lead in RMSE. */
static void
test_lead(const TfValueErrors *errors, TfValueMetrics *metrics)
{
  const Sums *model = &errors->all[TF_ESTIMATOR_MODEL];
  TfEstimator best = TF_ESTIMATOR_BOTH_MEANS;
  double squares = 0;
  guint groups = 0;

  for (TfEstimator e = TF_ESTIMATOR_MODEL + 1; e < TF_N_ESTIMATORS; e++)
    if (errors->all[e].squared_error < errors->all[best].squared_error)
      best = e;

  double mean = (errors->all[best].squared_error - model->squared_error) / fmax(model->count, 1);
  for (guint g = 0; g < errors->n_groups; g++) {
    const Group *group = &errors->groups[g];
    double excess = group->squared_errors[best] - group->squared_errors[TF_ESTIMATOR_MODEL] -
                    group->count * mean;

    squares += excess * excess;
    groups += group->count > 0;
  }

  double both = find_rmse(&errors->all[best]) + find_rmse(model);
  metrics->lead = find_rmse(&errors->all[best]) - find_rmse(model);
  metrics->lead_margin = groups < 2 ? NAN : 0;
  if (groups >= 2 && both > 0)
    metrics->lead_margin = tf_student_t_get_quantile(groups - 1) *
                           sqrt(squares * groups / (groups - 1)) / model->count / both;
}

static int
compare_floats(const void *a, const void *b)
{
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* A further error stays within the ⌈0.9 (n + 1)⌉-th smallest of n with a chance of at least 0.9. */
static double
find_margin(const GArray *points)
{
  gsize place = (gsize)ceil(COVERAGE * (points->len + 1));
  g_autofree float *sizes = g_new(float, points->len + 1);

  if (place > points->len)
    return NAN;
  for (guint i = 0; i < points->len; i++) {
    const TfValuePoint *point = &g_array_index(points, TfValuePoint, i);

    sizes[i] = fabsf(point->predicted - point->measured);
  }
  qsort(sizes, points->len, sizeof *sizes, compare_floats);
  return sizes[place - 1];
}

static void
sample_points(const TfValueErrors *errors, TfValueMetrics *metrics)
{
  TfRandom random = tf_random_make(errors->seed, POINT_STREAM);
  guint count = errors->points->len, wanted = MIN(count, TF_MOST_VALUE_POINTS);

  metrics->points = g_new(TfValuePoint, wanted);
  for (guint i = 0; i < count; i++)
    if (tf_random_below(&random, count - i) < wanted - metrics->n_points)
      metrics->points[metrics->n_points++] = g_array_index(errors->points, TfValuePoint, i);
}

TfValueMetrics
tf_value_errors_summarize(const TfValueErrors *errors)
{
  TfValueMetrics metrics = {
      .hidden = errors->points->len,
      .margin = find_margin(errors->points),
      .n_columns = errors->points->len > 0 ? errors->n_columns : 0,
  };

  for (TfEstimator e = 0; e < TF_N_ESTIMATORS; e++)
    for (TfValueMeasure measure = 0; measure < TF_N_VALUE_MEASURES; measure++)
      metrics.measures[e][measure] = tf_value_errors_measure(errors, e, measure);
  test_lead(errors, &metrics);
  sample_points(errors, &metrics);
  metrics.columns = g_new(TfColumnErrors, metrics.n_columns);
  for (guint column = 0; column < metrics.n_columns; column++) {
    const Sums *sums = errors->columns[column];

    metrics.columns[column] = (TfColumnErrors){
        (guint)sums[TF_ESTIMATOR_MODEL].count, find_rmse(&sums[TF_ESTIMATOR_MODEL]),
        find_correlation(&sums[TF_ESTIMATOR_MODEL]), find_rmse(&sums[TF_ESTIMATOR_BOTH_MEANS])};
  }
  return metrics;
}
