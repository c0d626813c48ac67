#include "fit/lists/list-weights-private.h"

#include "base/argsort.h"
#include "matrix/elementwise.h"

#define LEAST_SPREAD 1e-6

/* The fixed weights. */
#define EVEN_MEMBERS 30.0 /* in a list of this length, ridge and cosine count alike */
#define FAME_WEIGHT 0.13
#define LEVELLING 0.25 /* at 1, all sources would have the same spread */

/* The likelihood, and the grid on which the posterior is summed. */
#define RANK_OFFSET 15 /* keeps the first few places from deciding alone */
#define TEMPERING 0.7  /* members are not independent of each other */
#define STEPS 2        /* to each side */
#define STEP 1.1

double
tf_list_measure_spread(const float *values, guint count)
{
  double mean = 0, squares = 0;

  for (guint i = 0; i < count; i++)
    mean += values[i];
  mean /= MAX(count, 1);
  for (guint i = 0; i < count; i++)
    squares += (values[i] - mean) * (values[i] - mean);

  double spread = sqrt(squares / MAX(count, 1));
  return spread > LEAST_SPREAD ? spread : 0;
}

static double
invert(double spread)
{
  return spread > 0 ? 1 / spread : 0;
}

/* Weighs the signals of one kind so that their sum has the spread `share`. */
static void
fix_weights(const TfListSignals *signals, const TfDense *sums, TfListKind kind, double share,
            double *weights)
{
  g_autoptr(TfDense) total = tf_dense_new(1, signals->count, TF_SINGLE);
  double heaviest = 0;

  for (guint s = 0; s < signals->n_sources; s++)
    heaviest = MAX(heaviest, signals->sources[s].weight);
  for (guint s = 0; s < signals->n_sources; s++) {
    guint signal = s * TF_N_LIST_KINDS + kind;
    TfDense values = tf_dense_view_rows(sums, signal, 1);
    double scale = kind == TF_LIST_COSINE ? 1 / sqrt(1 + signals->sources[s].redundancy) : 1;
    double spread = scale * tf_list_measure_spread(values.singles, signals->count);

    weights[signal] =
        signals->sources[s].weight / heaviest * scale * pow(invert(spread), LEVELLING);
    tf_add(weights[signal], &values, total);
  }
  share *= invert(tf_list_measure_spread(total->singles, signals->count));
  for (guint s = 0; s < signals->n_sources; s++)
    weights[s * TF_N_LIST_KINDS + kind] *= share;
}

typedef struct {
  guint *rows; /* the members, and then the background */
  guint count;
  guint n_members;
  double *scores; /* the members', rising */
  guint *passed;  /* entry i counts, in halves, the background that beats exactly i members */
} Ranking;

/* Returns how many of the members score below `score`. */
static guint
count_below(const Ranking *ranking, double score)
{
  const double *first = ranking->scores;

  for (guint left = ranking->n_members; left > 1; left -= left / 2)
    first += first[left / 2 - 1] < score ? left / 2 : 0;
  return (guint)(first - ranking->scores) + (*first < score);
}

/* Returns the logarithm of the likelihood for the scores base + change · values. */
static double
measure_likelihood(const Ranking *ranking, const float *base, double change, const float *values)
{
  const guint *rows = ranking->rows;
  double likelihood = 0, above = 0;

  for (guint i = 0; i < ranking->n_members; i++)
    ranking->scores[i] = base[rows[i]] + change * values[rows[i]];
  tf_sort_doubles(ranking->scores, ranking->n_members);
  memset(ranking->passed, 0, (ranking->n_members + 1) * sizeof *ranking->passed);
  for (guint i = ranking->n_members; i < ranking->count; i++) {
    double score = base[rows[i]] + change * values[rows[i]];
    guint below = count_below(ranking, score);
    gboolean ties = below < ranking->n_members && ranking->scores[below] == score;

    ranking->passed[below]++;
    ranking->passed[ties ? count_below(ranking, nextafter(score, INFINITY)) : below]++;
  }
  for (guint i = ranking->n_members; i > 0; i--) {
    above += ranking->passed[i] / 2.0;
    likelihood -= TEMPERING * log(above + RANK_OFFSET);
  }
  return likelihood;
}

/* Returns what to multiply the `weight` by, with which `values` are part of `scores`. */
static double
find_factor(const Ranking *ranking, const float *scores, double weight, const float *values)
{
  double logarithms[2 * STEPS + 1];
  double best = -INFINITY, total = 0, mean = 0;

  for (int i = -STEPS; i <= STEPS; i++) {
    double x = i * STEP;

    logarithms[i + STEPS] =
        measure_likelihood(ranking, scores, weight * expm1(x), values) - x * x / 2;
    best = MAX(best, logarithms[i + STEPS]);
  }
  for (int i = -STEPS; i <= STEPS; i++) {
    total += exp(logarithms[i + STEPS] - best);
    mean += exp(logarithms[i + STEPS] - best) * i * STEP;
  }
  return exp(mean / total);
}

static void
adapt_weights(const TfListSignals *signals, const TfDense *sums, guint hidden, double *weights,
              TfDense *scores)
{
  guint n_members = signals->n_members - signals->sizes[hidden];
  g_autofree guint *rows = g_new0(guint, signals->count);
  g_autofree double *member_scores = g_new0(double, n_members);
  g_autofree guint *passed = g_new(guint, n_members + 1);
  Ranking ranking = {rows, signals->count, n_members, member_scores, passed};

  for (guint row = 0, member = 0, other = n_members; row < signals->count; row++) {
    guint fold = signals->folds[row];

    rows[fold == TF_LIST_NO_FOLD || fold == hidden ? other++ : member++] = row;
  }
  for (guint signal = 0; signal < sums->rows; signal++) {
    TfDense values = tf_dense_view_rows(sums, signal, 1);
    double factor = find_factor(&ranking, scores->singles, weights[signal], values.singles);

    tf_add(weights[signal] * (factor - 1), &values, scores);
    weights[signal] *= factor;
  }
}

double *
tf_list_weights_learn(const TfListSignals *signals, const TfDense *sums, guint hidden, float *out)
{
  guint n_members = signals->n_members - signals->sizes[hidden];
  double ridge_share = n_members / (n_members + EVEN_MEMBERS);
  double *weights = g_new0(double, sums->rows);
  TfDense scores = {1, signals->count, TF_SINGLE, .singles = out};

  fix_weights(signals, sums, TF_LIST_RIDGE, ridge_share, weights);
  fix_weights(signals, sums, TF_LIST_COSINE, 1 - ridge_share, weights);
  weights[sums->rows - 1] =
      FAME_WEIGHT * invert(tf_list_measure_spread(signals->fame, signals->count));
  memset(out, 0, signals->count * sizeof *out);
  for (guint signal = 0; signal < sums->rows; signal++) {
    TfDense values = tf_dense_view_rows(sums, signal, 1);

    tf_add(weights[signal], &values, &scores);
  }
  /* A lone member has no others that could find it. */
  if (n_members > 1)
    adapt_weights(signals, sums, hidden, weights, &scores);
  return weights;
}
