#include "runs/store/stored-quality-private.h"

/* The measures and their two curves. */
#define MEASURES_TYPE "(ddddadad)"
/* Hidden pairs, the model, the baseline, and the terms. */
#define HOLDOUT_METRICS_TYPE "(t" MEASURES_TYPE MEASURES_TYPE "a(udddd))"
/* Folds, k, the metrics of each kind of hold-out, and the scores and rates for annotated and for
 * unannotated rows. */
#define STORED_TYPE "(uu" HOLDOUT_METRICS_TYPE HOLDOUT_METRICS_TYPE "(adad)(adad))"

G_STATIC_ASSERT(sizeof(TfTermMeasures) == 5 * sizeof(double)); /* laid out as "(udddd)" */

static GVariant *
serialize_floats(const float *values, guint count)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("ad"));

  for (guint i = 0; i < count; i++)
    g_variant_builder_add(&builder, "d", (double)values[i]);
  return g_variant_builder_end(&builder);
}

static GVariant *
serialize_measures(const TfMeasures *measures)
{
  return g_variant_new("(dddd@ad@ad)", measures->average_precision, measures->auroc,
                       measures->top_precision, measures->balanced_f1,
                       serialize_floats(measures->precision, TF_CURVE_POINTS),
                       serialize_floats(measures->recall, TF_CURVE_POINTS));
}

static GVariant *
serialize_holdout_metrics(const TfHoldoutMetrics *metrics)
{
  GVariantBuilder terms = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(udddd)"));

  for (guint c = 0; c < metrics->n_terms; c++) {
    const TfTermMeasures *term = &metrics->terms[c];

    g_variant_builder_add(&terms, "(udddd)", term->hidden, term->average_precision, term->auroc,
                          term->top_precision, term->balanced_f1);
  }
  return g_variant_new("(trra(udddd))", (guint64)metrics->hidden,
                       serialize_measures(&metrics->model), serialize_measures(&metrics->baseline),
                       &terms);
}

static GVariant *
serialize_curve(const TfHitCurve *curve)
{
  return g_variant_new("(@ad@ad)", serialize_floats(curve->scores, curve->count),
                       serialize_floats(curve->rates, curve->count));
}

GVariant *
tf_quality_serialize(const TfQuality *quality)
{
  return g_variant_new("(uurrrr)", quality->folds, quality->top_k,
                       serialize_holdout_metrics(&quality->holdout_metrics[TF_HOLDOUT_PAIRS]),
                       serialize_holdout_metrics(&quality->holdout_metrics[TF_HOLDOUT_OBJECTS]),
                       serialize_curve(&quality->calibration.annotated),
                       serialize_curve(&quality->calibration.unannotated));
}

/* Reads up to `capacity` values from a child of `parent`, and returns how many the child has. */
static gsize
restore_floats(GVariant *parent, gsize child, float *values, gsize capacity)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  gsize count;
  const double *numbers = g_variant_get_fixed_array(stored, &count, sizeof(double));

  for (gsize i = 0; i < MIN(count, capacity); i++)
    values[i] = (float)numbers[i];
  return count;
}

static gboolean
restore_measures(GVariant *stored, TfMeasures *measures)
{
  g_variant_get(stored, "(dddd**)", &measures->average_precision, &measures->auroc,
                &measures->top_precision, &measures->balanced_f1, NULL, NULL);
  return restore_floats(stored, 4, measures->precision, TF_CURVE_POINTS) == TF_CURVE_POINTS &&
         restore_floats(stored, 5, measures->recall, TF_CURVE_POINTS) == TF_CURVE_POINTS;
}

static gboolean
restore_holdout_metrics(GVariant *parent, gsize child, TfHoldoutMetrics *metrics)
{
  g_autoptr(GVariant) model = NULL;
  g_autoptr(GVariant) baseline = NULL;
  g_autoptr(GVariant) terms = NULL;
  guint64 hidden;
  gsize count;

  g_variant_get_child(parent, child, "(trr*)", &hidden, &model, &baseline, &terms);
  const void *items = g_variant_get_fixed_array(terms, &count, sizeof(TfTermMeasures));
  metrics->hidden = hidden;
  metrics->n_terms = (guint)count;
  metrics->terms = g_memdup2(items, count * sizeof(TfTermMeasures));
  return restore_measures(model, &metrics->model) && restore_measures(baseline, &metrics->baseline);
}

static gboolean
restore_curve(GVariant *parent, gsize child, TfHitCurve *curve)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  gsize count = restore_floats(stored, 0, curve->scores, TF_CALIBRATION_KNOTS);

  curve->count = (guint)count;
  return count <= TF_CALIBRATION_KNOTS &&
         restore_floats(stored, 1, curve->rates, TF_CALIBRATION_KNOTS) == count;
}

TfQuality *
tf_quality_restore(GVariant *stored)
{
  g_autoptr(TfQuality) quality = g_atomic_rc_box_new0(TfQuality);
  TfHoldoutMetrics *pairs = &quality->holdout_metrics[TF_HOLDOUT_PAIRS];
  TfHoldoutMetrics *objects = &quality->holdout_metrics[TF_HOLDOUT_OBJECTS];

  if (!g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_TYPE)))
    return NULL;
  g_variant_get(stored, "(uu****)", &quality->folds, &quality->top_k, NULL, NULL, NULL, NULL);
  if (!restore_holdout_metrics(stored, 2, pairs) || !restore_holdout_metrics(stored, 3, objects) ||
      !restore_curve(stored, 4, &quality->calibration.annotated) ||
      !restore_curve(stored, 5, &quality->calibration.unannotated) ||
      pairs->n_terms != objects->n_terms)
    return NULL;
  return g_steal_pointer(&quality);
}
