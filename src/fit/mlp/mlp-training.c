#include "fit/mlp/mlp-training.h"

#include "base/parallel.h"
#include "base/random.h"

#include <math.h>

#define HIDDEN_UNITS 12
#define BATCH 128
#define BATCH_HITS 32
#define FEWEST_STEPS 200
#define MOST_STEPS 2000

#define LEARNING_RATE 0.01
#define MOMENTUM 0.9F
#define SQUARE_MOMENTUM 0.99F

/* The weight decay is the largest of LEAST_DECAY, DECAY_HITS / hits and DECAY_ROWS / rows. The last
 * counts because the pairs of one row are not independent. */
#define LEAST_DECAY 0.01
#define DECAY_HITS 30.0
#define DECAY_ROWS 25.0

#define FALLBACK_SLOPE 6 /* takes an estimate of 0 to 5%, and one of 1 to 95% */

/* This share of a feature's largest value is added to its spread, so that standardizing does not
 * blow up a rare feature. */
#define SPREAD_FLOOR 0.03

typedef struct {
  const TfSamples *samples;
  guint n_hits;
  guint n_misses;
  float *centres; /* per feature */
  float *scales;
  guint64 seed;
  const TfMlpPart *parts;
  guint n_parts;
  TfMlp **mlps; /* per part */
} Training;

/* The state of training one network. Its parameters are the weights, and then the outputs. */
typedef struct {
  const Training *training;
  TfMlp *mlp;
  TfRandom random;
  TfDense *batch; /* features by pairs */
  float *scales;  /* the training's, but 0 for a feature that this network does not see */
  TfMlp *gradient;
  float values[BATCH];
  float weights[BATCH];
  float *means; /* Adam's, per parameter */
  float *squares;
} Learner;

static void
standardize(Training *training)
{
  guint n_features = training->samples->n_features;
  guint count = training->n_hits + training->n_misses;
  g_autofree double *sums = g_new0(double, n_features);
  g_autofree double *squares = g_new0(double, n_features);
  g_autofree float *largest = g_new0(float, n_features);

  for (guint i = 0; i < count; i++) {
    const float *sample = tf_samples_get(training->samples, i);

    for (guint f = 0; f < n_features; f++) {
      sums[f] += sample[f];
      squares[f] += (double)sample[f] * sample[f];
      largest[f] = MAX(largest[f], fabsf(sample[f]));
    }
  }
  training->scales[0] = 1;
  for (guint f = 1; f < n_features; f++) {
    double mean = sums[f] / count;
    double spread = sqrt(fmax(squares[f] / count - mean * mean, 0));

    training->centres[f] = (float)mean;
    training->scales[f] =
        spread > FLT_EPSILON ? (float)(1 / (spread + SPREAD_FLOOR * largest[f])) : 0;
  }
}

/* Hits are drawn more often than their share, and weighted down to match. */
static void
draw_batch(Learner *learner)
{
  const Training *training = learner->training;
  guint n_features = training->samples->n_features;
  float miss_weight = (float)training->n_misses / (float)training->n_hits / (BATCH - BATCH_HITS);
  const float *drawn[BATCH];

  for (guint i = 0; i < BATCH; i++) {
    drawn[i] = tf_samples_get(
        training->samples,
        i < BATCH_HITS ? tf_random_below(&learner->random, training->n_hits)
                       : training->n_hits + tf_random_below(&learner->random, training->n_misses));
    __builtin_prefetch(drawn[i]);
    __builtin_prefetch(drawn[i] + n_features / 2);
    __builtin_prefetch(drawn[i] + n_features);
  }
  for (guint i = 0; i < BATCH; i++) {
    const float *sample = drawn[i];

    for (gsize f = 0; f < n_features; f++)
      learner->batch->singles[f * BATCH + i] =
          (sample[f] - training->centres[f]) * learner->scales[f];
    learner->values[i] = sample[n_features + TF_SAMPLE_VALUE];
    learner->weights[i] =
        sample[n_features + TF_SAMPLE_WEIGHT] * (i < BATCH_HITS ? 1.0F / BATCH_HITS : miss_weight);
  }
}

/* One step of Adam for `count` parameters, whose moments begin at `first`. */
static void
step_adam(Learner *learner, gsize first, float *restrict parameters, const float *restrict slopes,
          gsize count, float decay, float rate)
{
  float *restrict means = learner->means + first;
  float *restrict squares = learner->squares + first;

  for (gsize i = 0; i < count; i++) {
    /* The offset keeps an unused weight, as it decays, out of the slow denormal numbers. */
    float slope = slopes[i] + decay * parameters[i] + FLT_EPSILON * FLT_EPSILON;

    means[i] = MOMENTUM * means[i] + (1 - MOMENTUM) * slope;
    squares[i] = SQUARE_MOMENTUM * squares[i] + (1 - SQUARE_MOMENTUM) * slope * slope + FLT_MIN;
    parameters[i] -= rate * means[i] / (sqrtf(squares[i]) + FLT_EPSILON);
  }
}

/* The constant's weights are offsets, and do not decay. */
static void
descend(Learner *learner, float rate)
{
  TfMlp *mlp = learner->mlp;
  const Training *training = learner->training;
  float decay = (float)fmax(
      LEAST_DECAY, fmax(DECAY_HITS / training->n_hits, DECAY_ROWS / training->samples->n_rows));
  gsize count = tf_dense_count(mlp->weights);

  for (gsize at = 0; at < count; at += mlp->weights->columns)
    learner->gradient->weights->singles[at] -= decay * mlp->weights->singles[at];
  step_adam(learner, 0, mlp->weights->singles, learner->gradient->weights->singles, count, decay,
            rate);
  step_adam(learner, count, mlp->outputs, learner->gradient->outputs, HIDDEN_UNITS, decay, rate);
}

static TfMlp *
start_mlp(const Training *training, TfRandom *random)
{
  guint n_features = training->samples->n_features;
  TfMlp *mlp = tf_mlp_new(n_features, HIDDEN_UNITS);

  for (guint h = 0; h < HIDDEN_UNITS; h++) {
    mlp->outputs[h] = (float)(tf_random_normal(random) / HIDDEN_UNITS);
    for (guint f = 1; f < n_features; f++)
      tf_dense_set(mlp->weights, h, f, tf_random_normal(random) / sqrt(n_features));
  }
  tf_dense_set(mlp->weights, HIDDEN_UNITS, 0, log((double)training->n_hits / training->n_misses));
  return mlp;
}

static void
train_one(gsize index, gpointer data)
{
  Training *training = data;
  guint n_features = training->samples->n_features;
  guint steps = CLAMP(training->n_hits, FEWEST_STEPS, MOST_STEPS);
  g_autoptr(TfDense) batch = tf_dense_new(n_features, BATCH, TF_SINGLE);
  g_autoptr(TfDense) activations = tf_dense_new(HIDDEN_UNITS + 1, BATCH, TF_SINGLE);
  g_autoptr(TfMlp) gradient = tf_mlp_new(n_features, HIDDEN_UNITS);
  g_autofree float *means = g_new0(float, tf_dense_count(gradient->weights) + HIDDEN_UNITS);
  g_autofree float *squares = g_new0(float, tf_dense_count(gradient->weights) + HIDDEN_UNITS);
  g_autofree float *scales = g_new(float, n_features);
  float errors[BATCH];
  Learner learner = {.training = training,
                     .random = tf_random_make(training->seed, index),
                     .batch = batch,
                     .scales = scales,
                     .gradient = gradient,
                     .means = means,
                     .squares = squares};

  for (guint f = 0; f < n_features; f++)
    scales[f] = training->parts[index].is_used[f] ? training->scales[f] : 0;
  learner.mlp = training->mlps[index] = start_mlp(training, &learner.random);
  for (guint step = 1; step <= steps; step++) {
    double cooling = MIN(1, 2 * (1 - (double)step / steps));

    draw_batch(&learner);
    tf_mlp_find_gradient(learner.mlp, batch, learner.values, learner.weights, activations, errors,
                         gradient);
    descend(&learner, LEARNING_RATE * cooling * sqrt(1 - pow(SQUARE_MOMENTUM, step)) /
                          (1 - pow(MOMENTUM, step)));
  }
}

/* Converts the weights of one unit of the network `part` from standardized to raw features, and
 * adds `scale` times those to a row of `to`. */
static void
add_weights(const Training *training, guint part, guint unit, double scale, TfDense *to,
            guint to_row)
{
  const TfDense *from = training->mlps[part]->weights;
  float *row = to->singles + (gsize)to_row * to->columns;

  for (guint f = 0; f < to->columns; f++) {
    float weight = (float)(scale * tf_dense_get(from, unit, f)) * training->scales[f];

    if (!training->parts[part].is_used[f])
      continue;
    row[f] += weight;
    row[0] -= weight * training->centres[f];
  }
}

static TfMlp *
merge(Training *training)
{
  guint n_hidden = training->n_parts * HIDDEN_UNITS;
  TfMlp *merged = tf_mlp_new(training->samples->n_features, n_hidden);

  for (guint p = 0; p < training->n_parts; p++) {
    g_autoptr(TfMlp) part = training->mlps[p];
    double share = training->parts[p].share;

    for (guint h = 0; h < HIDDEN_UNITS; h++) {
      add_weights(training, p, h, 1, merged->weights, p * HIDDEN_UNITS + h);
      merged->outputs[p * HIDDEN_UNITS + h] = (float)(share * part->outputs[h]);
    }
    add_weights(training, p, HIDDEN_UNITS, share, merged->weights, n_hidden);
  }
  return merged;
}

TfMlp *
tf_mlp_train(const TfSamples *samples, const TfMlpPart *parts, guint n_parts, guint fallback,
             guint64 seed)
{
  g_autofree TfMlp **mlps = g_new0(TfMlp *, n_parts);
  g_autofree float *centres = g_new0(float, samples->n_features);
  g_autofree float *scales = g_new0(float, samples->n_features);
  Training training = {.samples = samples,
                       .n_hits = samples->hits->len / tf_samples_get_stride(samples),
                       .n_misses = samples->misses->len / tf_samples_get_stride(samples),
                       .centres = centres,
                       .scales = scales,
                       .seed = seed,
                       .parts = parts,
                       .n_parts = n_parts,
                       .mlps = mlps};

  if (MIN(training.n_hits, training.n_misses) < TF_MLP_FEWEST_SAMPLES) {
    TfMlp *plain = tf_mlp_new(samples->n_features, 0);

    tf_dense_set(plain->weights, 0, 0, -FALLBACK_SLOPE / 2.0);
    tf_dense_set(plain->weights, 0, fallback, FALLBACK_SLOPE);
    return plain;
  }
  standardize(&training);
  tf_parallel_for(n_parts, train_one, &training);
  return merge(&training);
}
