#include "fit/mlp/mlp-training.h"
#include "support/matrices.h"
#include "support/scratch.h"

#include <math.h>

#define FEATURES 4
#define HIDDEN 3
#define PAIRS 9
#define STEP 1e-5

static TfMlp *
make_random_mlp(TfRandom *random)
{
  TfMlp *mlp = tf_mlp_new(FEATURES, HIDDEN);
  g_autoptr(TfDense) weights = tf_test_random_dense(random, HIDDEN + 1, FEATURES, -1, TF_SINGLE);

  tf_dense_assign(mlp->weights, weights);
  for (guint h = 0; h < HIDDEN; h++)
    mlp->outputs[h] = (float)tf_random_normal(random);
  return mlp;
}

/* Returns the weighted cross-entropy by its definition, with `shift` added to one parameter. */
static double
find_loss(const TfMlp *mlp, const TfDense *values, const float *truths, const float *weights,
          const float *parameter, double shift)
{
  double loss = 0;

  for (guint pair = 0; pair < PAIRS; pair++) {
    double logit = 0;

    for (gsize h = 0; h <= HIDDEN; h++) {
      const float *unit = mlp->weights->singles + h * FEATURES;
      double sum = 0;

      for (guint f = 0; f < FEATURES; f++)
        sum += (unit[f] + (&unit[f] == parameter) * shift) * tf_dense_get(values, f, pair);
      logit += h == HIDDEN
                   ? sum
                   : (mlp->outputs[h] + (&mlp->outputs[h] == parameter) * shift) * MAX(sum, 0);
    }
    loss += weights[pair] * (log1p(exp(logit)) - truths[pair] * logit);
  }
  return loss;
}

static void
test_gradient_matches_finite_differences(void)
{
  TfRandom random = tf_random_make(1, 0);

  for (guint trial = 0; trial < 20; trial++) {
    g_autoptr(TfMlp) mlp = make_random_mlp(&random);
    g_autoptr(TfMlp) gradient = tf_mlp_new(FEATURES, HIDDEN);
    g_autoptr(TfDense) values = tf_test_random_dense(&random, FEATURES, PAIRS, -1, TF_SINGLE);
    g_autoptr(TfDense) truths = tf_test_random_dense(&random, 1, PAIRS, 0, TF_SINGLE);
    g_autoptr(TfDense) weights = tf_test_random_dense(&random, 1, PAIRS, 0, TF_SINGLE);
    g_autoptr(TfDense) activations = tf_dense_new(HIDDEN + 1, PAIRS, TF_SINGLE);
    gsize n_weights = tf_dense_count(mlp->weights);
    float errors[PAIRS];

    tf_mlp_find_gradient(mlp, values, truths->singles, weights->singles, activations, errors,
                         gradient);
    for (gsize i = 0; i < n_weights + HIDDEN; i++) {
      const float *parameter =
          i < n_weights ? &mlp->weights->singles[i] : &mlp->outputs[i - n_weights];
      double slope =
          i < n_weights ? gradient->weights->singles[i] : gradient->outputs[i - n_weights];
      double rise = find_loss(mlp, values, truths->singles, weights->singles, parameter, STEP) -
                    find_loss(mlp, values, truths->singles, weights->singles, parameter, -STEP);

      g_assert_cmpfloat_with_epsilon(slope, rise / (2 * STEP), 1e-4);
    }
  }
}

static float
apply(const TfMlp *mlp, const float *features)
{
  TfDense values = {FEATURES, 1, TF_SINGLE, {(float *)features}};
  float chance;

  tf_mlp_apply(mlp, &values, &chance);
  return chance;
}

static void
test_slopes_add_up_to_the_change(void)
{
  TfRandom random = tf_random_make(2, 0);

  for (guint trial = 0; trial < 20; trial++) {
    g_autoptr(TfMlp) mlp = make_random_mlp(&random);
    g_autoptr(TfDense) ends = tf_test_random_dense(&random, 2, FEATURES, -1, TF_SINGLE);
    const float *from = ends->singles;
    const float *to = from + FEATURES;
    double slopes[FEATURES];
    double sum = 0;

    tf_mlp_find_slopes(mlp, from, to, slopes);
    for (guint f = 0; f < FEATURES; f++)
      sum += slopes[f] * (to[f] - from[f]);
    g_assert_cmpfloat_with_epsilon(sum, apply(mlp, to) - apply(mlp, from), 5e-3);
  }
}

/* Features 1 and 2 each add to the logit, and feature 3 is noise. */
static double
find_true_chance(const float *features)
{
  return 1 / (1 + exp(2 - 1.5 * features[1] - features[2]));
}

static void
draw_samples(TfSamples *samples, guint count)
{
  TfRandom random = tf_random_make(3, 0);

  tf_samples_init(samples, FEATURES);
  samples->n_rows = count;
  for (guint i = 0; i < count; i++) {
    float sample[FEATURES + TF_N_SAMPLE_EXTRAS] = {[0] = 1, [FEATURES + TF_SAMPLE_WEIGHT] = 1};

    for (guint f = 1; f < FEATURES; f++)
      sample[f] = (float)tf_random_normal(&random);

    gboolean is_hit = tf_random_unit(&random) < find_true_chance(sample);
    sample[FEATURES + TF_SAMPLE_VALUE] = (float)is_hit;
    g_array_append_vals(is_hit ? samples->hits : samples->misses, sample, G_N_ELEMENTS(sample));
  }
}

static const guint8 all[FEATURES] = {1, 1, 1, 1};

static void
test_learns_the_true_chances(void)
{
  g_auto(TfSamples) samples = {0};

  draw_samples(&samples, 10000);

  g_autoptr(TfMlp) mlp = tf_mlp_train(&samples, (TfMlpPart[]){{all, 0.25}, {all, 0.75}}, 2, 1, 1);
  for (int a = -1; a <= 1; a++)
    for (int b = -1; b <= 1; b++) {
      const float features[FEATURES] = {1, (float)a, (float)b, (float)(a * b)};

      g_assert_cmpfloat_with_epsilon(apply(mlp, features), find_true_chance(features), 0.05);
    }
}

static void
test_unused_feature_has_no_effect(void)
{
  static const guint8 some[FEATURES] = {1, 1, 0, 1};
  g_auto(TfSamples) samples = {0};

  draw_samples(&samples, 2000);

  g_autoptr(TfMlp) mlp = tf_mlp_train(&samples, (TfMlpPart[]){{some, 1}, {all, 0}}, 2, 1, 1);
  float plain = apply(mlp, (float[]){1, 0, 0, 0});
  g_assert_cmpfloat(apply(mlp, (float[]){1, 0, 2, 0}), ==, plain);
  g_assert_cmpfloat(apply(mlp, (float[]){1, 2, 0, 0}), >, 2 * plain);
}

static void
test_few_samples_fall_back(void)
{
  g_auto(TfSamples) samples = {0};

  draw_samples(&samples, 40);

  g_autoptr(TfMlp) mlp = tf_mlp_train(&samples, &(TfMlpPart){all, 1}, 1, 3, 1);
  g_assert_cmpfloat(apply(mlp, (float[]){1, 2, 2, 0}), ==, apply(mlp, (float[]){1, 0, 0, 0}));
  g_assert_cmpfloat(apply(mlp, (float[]){1, 0, 0, 1}), >, 0.9);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/mlp/gradient", test_gradient_matches_finite_differences);
  g_test_add_func("/mlp/slopes-add-up", test_slopes_add_up_to_the_change);
  g_test_add_func("/mlp/learns-the-true-chances", test_learns_the_true_chances);
  g_test_add_func("/mlp/unused-feature", test_unused_feature_has_no_effect);
  g_test_add_func("/mlp/few-samples", test_few_samples_fall_back);
  return g_test_run();
}
