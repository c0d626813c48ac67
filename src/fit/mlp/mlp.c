#include "fit/mlp/mlp.h"

#include "matrix/product.h"

#include <math.h>

#define PATH_STEPS 256

/* Keeps a probability clear of the denormal numbers. */
#define LOWEST_LOGIT (-60.0F)

TfMlp *
tf_mlp_new(guint n_features, guint n_hidden)
{
  TfMlp *mlp = g_new(TfMlp, 1);

  *mlp = (TfMlp){tf_dense_new(n_hidden + 1, n_features, TF_SINGLE), g_new0(float, n_hidden + 1)};
  return mlp;
}

void
tf_mlp_free(TfMlp *mlp)
{
  tf_dense_unref(mlp->weights);
  g_free(mlp->outputs);
  g_free(mlp);
}

void
tf_mlp_apply(const TfMlp *mlp, const TfDense *values, float *out)
{
  tf_multiply_rectified(mlp->weights, mlp->outputs, values, out);
  for (gsize i = 0; i < values->columns; i++)
    out[i] = 1 / (1 + expf(-MAX(out[i], LOWEST_LOGIT)));
}

/* Returns 1 or 0, by the number's bits, since the compiler vectorizes no comparison of floats. */
static inline float
is_positive(float value)
{
  union {
    float number;
    gint32 bits;
  } parts = {value};

  return (float)(parts.bits > 0);
}

void
tf_mlp_find_gradient(const TfMlp *mlp, const TfDense *values, const float *truths,
                     const float *weights, TfDense *activations, float *restrict errors,
                     TfMlp *gradient)
{
  gsize count = values->columns;
  guint n_hidden = tf_mlp_count_hidden(mlp);

  tf_mlp_apply(mlp, values, errors);
  tf_multiply(1, mlp->weights, TF_PLAIN, values, TF_PLAIN, 0, activations);
  for (gsize i = 0; i < count; i++)
    errors[i] = (errors[i] - truths[i]) * weights[i];

  /* Each activation is rectified, and then gives way to the loss's slope in it. */
  for (guint h = 0; h < n_hidden; h++) {
    float *unit = activations->singles + h * count;
    float output = mlp->outputs[h];
    double slope = 0;

    for (gsize i = 0; i < count; i++)
      unit[i] = (unit[i] + fabsf(unit[i])) / 2;
    tf_multiply_pairs(1, activations, &(TfDense){1, (guint)count, TF_SINGLE, {errors}},
                      (TfPairs){&h, &(guint){0}, 1}, &slope);
    gradient->outputs[h] = (float)slope;
    for (gsize i = 0; i < count; i++)
      unit[i] = errors[i] * output * is_positive(unit[i]);
  }
  memcpy(activations->singles + n_hidden * count, errors, count * sizeof *errors);
  tf_multiply(1, activations, TF_PLAIN, values, TF_TRANSPOSED, 0, gradient->weights);
}

void
tf_mlp_find_slopes(const TfMlp *mlp, const float *from, const float *to, double *slopes)
{
  const TfDense *weights = mlp->weights;
  guint n_hidden = tf_mlp_count_hidden(mlp);
  g_autoptr(TfDense) path = tf_dense_new(weights->columns, PATH_STEPS, TF_SINGLE);
  g_autoptr(TfDense) activations = tf_dense_new(weights->rows, PATH_STEPS, TF_SINGLE);
  float chances[PATH_STEPS];

  for (guint f = 0; f < weights->columns; f++) {
    slopes[f] = 0;
    for (guint step = 0; step < PATH_STEPS; step++)
      tf_dense_set(path, f, step, from[f] + (to[f] - from[f]) * (step + 0.5) / PATH_STEPS);
  }
  tf_mlp_apply(mlp, path, chances);
  tf_multiply(1, weights, TF_PLAIN, path, TF_PLAIN, 0, activations);
  for (guint h = 0; h <= n_hidden; h++) {
    double gain = 0;

    for (guint step = 0; step < PATH_STEPS; step++)
      if (h == n_hidden || tf_dense_get(activations, h, step) > 0)
        gain += chances[step] * (1.0 - chances[step]) / PATH_STEPS;
    for (guint f = 0; f < weights->columns; f++)
      slopes[f] += gain * (h < n_hidden ? mlp->outputs[h] : 1) * tf_dense_get(weights, h, f);
  }
}
