#include "fit/stacking/held-out-weighing.h"

#include "base/random.h"
#include "base/score-index.h"
#include "fit/ensemble/examples.h"
#include "fit/stacking/stacker-private.h"
#include "fit/stacking/training-samples-private.h"
#include "fit/stacking/weighing-private.h"

#define N_HALVES 2
#define HALF_STREAM 0x4a1f
#define SAMPLES_PER_BATCH 256U

typedef enum {
  ROWS_ANNOTATED,
  ROWS_EMPTIED, /* all their pairs happen to be hidden; they are judged but not trained on */
  ROWS_HIDDEN,
  N_ROW_KINDS,
} RowKind;

typedef struct {
  TfSamples of[N_HALVES][N_ROW_KINDS];
} AllSamples;

struct TfHeldOutWeighing {
  const TfSparse *smoothed;
  TfFeatureSet *features;
  TfFeatureContext *context;
  guint8 *halves; /* per row */
  AllSamples samples;
};

static void
all_samples_init(AllSamples *samples, const TfFeatureSet *features)
{
  for (guint half = 0; half < N_HALVES; half++)
    for (RowKind kind = 0; kind < N_ROW_KINDS; kind++)
      tf_samples_init(&samples->of[half][kind],
                      kind == ROWS_ANNOTATED ? features->list->len : features->n_side);
}

static void
all_samples_clear(AllSamples *samples)
{
  for (guint half = 0; half < N_HALVES; half++)
    for (RowKind kind = 0; kind < N_ROW_KINDS; kind++)
      tf_samples_clear(&samples->of[half][kind]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AllSamples, all_samples_clear)

/* Each half chooses its rows and draws its misses by its own hidden pairs alone. */
static gboolean
collect_half(TfHeldOutWeighing *held_out, const TfTargetSplit *split, guint half,
             const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = held_out->features->scaled_problem;
  guint64 seed = (guint64)half << 32 | scaled_problem->plan->fit.seed;
  g_autofree guint8 *is_judged = g_new(guint8, split->known->rows);
  TfTargetSplit own = *split;

  own.is_judged[TF_ROWS] = is_judged;
  for (guint row = 0; row < split->known->rows; row++)
    is_judged[row] = split->is_judged[TF_ROWS][row] && held_out->halves[row] == half;
  for (RowKind kind = 0; kind < N_ROW_KINDS; kind++) {
    g_autoptr(GArray) examples =
        tf_examples_choose(scaled_problem, &own, kind != ROWS_HIDDEN, TF_ENOUGH_HITS, seed);
    g_autoptr(GArray) rows = tf_examples_select(examples, split, kind == ROWS_ANNOTATED);

    if (!tf_samples_collect(&held_out->samples.of[half][kind], held_out->context, split,
                            held_out->smoothed, rows, seed, progress, error))
      return FALSE;
  }
  return TRUE;
}

TfHeldOutWeighing *
tf_held_out_weighing_new(const TfScaledProblem *scaled_problem, const TfTargetSplit *split,
                         const TfSparse *smoothed, const TfProgress *progress, GError **error)
{
  TfSparse *known = scaled_problem->target->values;
  TfFeatureSet *features = tf_feature_set_new(scaled_problem, known, progress, error);

  if (!features)
    return NULL;

  g_autoptr(TfHeldOutWeighing) held_out = g_new(TfHeldOutWeighing, 1);
  TfRandom random = tf_random_make(scaled_problem->plan->fit.seed, HALF_STREAM);
  *held_out = (TfHeldOutWeighing){
      smoothed, features,
      tf_feature_context_new(features,
                             (TfObjects){scaled_problem->side_matrices, known, known->rows}),
      .halves = g_new(guint8, known->rows)};
  for (guint row = 0; row < known->rows; row++)
    held_out->halves[row] = (guint8)tf_random_below(&random, N_HALVES);
  all_samples_init(&held_out->samples, features);
  for (guint half = 0; half < N_HALVES; half++)
    if (!collect_half(held_out, split, half, progress, error))
      return NULL;
  return g_steal_pointer(&held_out);
}

void
tf_held_out_weighing_free(TfHeldOutWeighing *held_out)
{
  all_samples_clear(&held_out->samples);
  g_free(held_out->halves);
  tf_feature_context_free(held_out->context);
  tf_feature_set_free(held_out->features);
  g_free(held_out);
}

/* Gives `samples` the members' estimates, and fills `weighings` with the networks that score each
 * half. */
static void
train(const TfHeldOutWeighing *held_out, const TfMember *members, guint n_members,
      AllSamples *samples, TfWeighing *weighings)
{
  for (guint half = 0; half < N_HALVES; half++) {
    TfSamples *own = samples->of[half];

    for (RowKind kind = 0; kind < N_ROW_KINDS; kind++)
      tf_samples_set_estimates(&own[kind], held_out->context, members, n_members);
    weighings[1 - half] =
        tf_weighing_train(held_out->features, &own[ROWS_ANNOTATED], &own[ROWS_HIDDEN]);
  }
}

TfScorer *
tf_held_out_weighing_make_scorer(TfHeldOutWeighing *held_out, const TfMember *members,
                                 guint n_members)
{
  TfWeighing weighings[N_HALVES];

  train(held_out, members, n_members, &held_out->samples, weighings);
  all_samples_clear(&held_out->samples);
  return tf_stacker_new_in_halves(held_out->context, held_out->smoothed, members, n_members,
                                  held_out->halves, weighings);
}

/* The samples of one kind of hold-out, as tf_scores_measure_precision() takes them. */
typedef struct {
  float *weights;
  float *of_stacker;
  float *of_factors;
  float *of_frequency;
  gsize count;
} Ranking;

static void
add_samples(Ranking *ranking, const TfFeatureSet *features, const TfWeighing *weighing,
            const TfSamples *samples, gboolean is_annotated)
{
  guint of_estimate = tf_feature_set_find(features, TF_FEATURE_ESTIMATE);
  guint of_frequency = tf_feature_set_find(features, TF_FEATURE_FREQUENCY);
  g_autoptr(TfDense) batch = tf_dense_new(samples->n_features, SAMPLES_PER_BATCH, TF_SINGLE);

  for (gsize first = 0; first < tf_samples_count(samples); first += SAMPLES_PER_BATCH) {
    TfDense values = *batch;

    values.columns = (guint)MIN(SAMPLES_PER_BATCH, tf_samples_count(samples) - first);
    for (gsize i = 0; i < values.columns; i++) {
      const float *sample = tf_samples_get(samples, first + i), *extras = sample + values.rows;
      gsize at = ranking->count + i;

      for (gsize f = 0; f < values.rows; f++)
        values.singles[f * values.columns + i] = sample[f];
      ranking->weights[at] = extras[TF_SAMPLE_VALUE] > 0 ? -1 : extras[TF_SAMPLE_WEIGHT];
      ranking->of_factors[at] = sample[of_estimate];
      ranking->of_frequency[at] = sample[of_frequency];
    }
    tf_weighing_apply(weighing, features, is_annotated, &values,
                      ranking->of_stacker + ranking->count);
    ranking->count += values.columns;
  }
}

TfSampledPrecision
tf_held_out_weighing_measure(const TfHeldOutWeighing *held_out, const TfMember *members,
                             guint n_members)
{
  g_auto(AllSamples) samples = {0};
  TfWeighing weighings[N_HALVES];
  TfSampledPrecision precision;
  gsize room = 0;

  all_samples_init(&samples, held_out->features);
  for (guint half = 0; half < N_HALVES; half++)
    for (RowKind kind = 0; kind < N_ROW_KINDS; kind++) {
      tf_samples_append(&samples.of[half][kind], &held_out->samples.of[half][kind], 1);
      room += tf_samples_count(&samples.of[half][kind]);
    }
  train(held_out, members, n_members, &samples, weighings);

  g_autofree float *arrays = g_new(float, 4 * room + 1);
  for (guint of_objects = 0; of_objects < 2; of_objects++) {
    Ranking ranking = {arrays, arrays + room, arrays + 2 * room, arrays + 3 * room, 0};

    for (guint half = 0; half < N_HALVES; half++)
      for (RowKind kind = 0; kind < N_ROW_KINDS; kind++)
        if ((kind == ROWS_HIDDEN) == of_objects)
          add_samples(&ranking, held_out->features, &weighings[half], &samples.of[half][kind],
                      kind == ROWS_ANNOTATED);
    precision.stacker[of_objects] =
        tf_scores_measure_precision(ranking.of_stacker, ranking.weights, ranking.count);
    precision.factors[of_objects] =
        tf_scores_measure_precision(ranking.of_factors, ranking.weights, ranking.count);
    precision.frequency[of_objects] =
        tf_scores_measure_precision(ranking.of_frequency, ranking.weights, ranking.count);
  }
  for (guint half = 0; half < N_HALVES; half++)
    tf_weighing_clear(&weighings[half]);
  return precision;
}
