#include "runs/store/stored-quality-private.h"

#include "runs/store/stored-values-private.h"

/* A version appends fields to the tuples of the one before, so the same code reads the start of
 * all. */

/* The first four measures and the two curves; then the other measures. */
#define MEASURES_1 "(ddddadad)"
#define MEASURES "(ddddadadad)"
/* The hits, the model, term frequency and the terms; then fame, the difference and the margin of
 * each lead, and the numbers of judged and of averaged terms. */
#define METRICS_1 "(t" MEASURES_1 MEASURES_1 "a(udddd))"
#define METRICS "(t" MEASURES MEASURES "a(udddd)" MEASURES "(dddduu))"
/* The scores and the rates; then the basis. */
#define CURVE_1 "(adad)"
#define CURVE "(adadu)"
/* The fields of TfTimeCheck, in order. */
#define TIME "(umsasas" METRICS METRICS METRICS CURVE CURVE ")"
/* Folds, k, the metrics of each kind of hold-out, and their curves for annotated and for
 * unannotated rows; then the sources that repeat the target, the check against time, and why that
 * failed; then the question, the metrics and the curve of hidden columns, the margins, the check of
 * measurements, and the number of rows. */
#define STORED_1 "(uu" METRICS_1 METRICS_1 CURVE_1 CURVE_1 ")"
#define START_2 "(uu" METRICS METRICS CURVE CURVE "asm" TIME "ms"
#define STORED_2 START_2 ")"
#define STORED START_2 "(s" METRICS CURVE "adm" TF_STORED_VALUES "u))"
#define QUESTION_CHILD 9

#define N_LATER_MEASURES (TF_N_MEASURES - TF_N_TERM_MEASURES)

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
serialize_names(GStrv names)
{
  return g_variant_new_strv((const char *const *)names, names ? -1 : 0);
}

static GVariant *
serialize_measures(const TfMeasures *measures)
{
  GVariantBuilder later = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("ad"));

  for (TfMeasure measure = TF_N_TERM_MEASURES; measure < TF_N_MEASURES; measure++)
    g_variant_builder_add(&later, "d", tf_measures_get(measures, measure));
  return g_variant_new("(dddd@ad@adad)", measures->average_precision, measures->auroc,
                       measures->top_precision, measures->balanced_f1,
                       serialize_floats(measures->precision, TF_CURVE_POINTS),
                       serialize_floats(measures->recall, TF_CURVE_POINTS), &later);
}

static GVariant *
serialize_metrics(const TfHoldoutMetrics *metrics)
{
  GVariantBuilder terms = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(udddd)"));

  for (guint c = 0; c < metrics->n_terms; c++) {
    const TfTermMeasures *term = &metrics->terms[c];

    g_variant_builder_add(&terms, "(udddd)", term->hidden, term->average_precision, term->auroc,
                          term->top_precision, term->balanced_f1);
  }
  return g_variant_new("(trra(udddd)r(dddduu))", (guint64)metrics->hidden,
                       serialize_measures(&metrics->model), serialize_measures(&metrics->baseline),
                       &terms, serialize_measures(&metrics->fame),
                       metrics->over_baseline.difference, metrics->over_baseline.margin,
                       metrics->over_fame.difference, metrics->over_fame.margin,
                       metrics->judged_terms, metrics->averaged_terms);
}

static GVariant *
serialize_curve(const TfHitCurve *curve)
{
  return g_variant_new("(@ad@adu)", serialize_floats(curve->scores, curve->count),
                       serialize_floats(curve->rates, curve->count), curve->basis);
}

static GVariant *
serialize_time(const TfTimeCheck *time)
{
  return g_variant_new("(ums**rrrrr)", time->cutoff, time->later_name,
                       serialize_names(time->wound_back), serialize_names(time->not_wound_back),
                       serialize_metrics(&time->all_rows),
                       serialize_metrics(&time->by_kind[TF_HOLDOUT_PAIRS]),
                       serialize_metrics(&time->by_kind[TF_HOLDOUT_OBJECTS]),
                       serialize_curve(&time->calibration.annotated),
                       serialize_curve(&time->calibration.unannotated));
}

static GVariant *
serialize_question(const TfQuality *quality)
{
  const TfCalibration *calibration = &quality->hidden_calibration;
  GVariant *values = quality->values ? tf_value_check_serialize(quality->values) : NULL;

  return g_variant_new("(srr**u)", tf_question_choices[quality->question].key,
                       serialize_metrics(&quality->holdout_metrics[TF_HOLDOUT_COLUMNS]),
                       serialize_curve(&calibration->new_column),
                       serialize_floats(calibration->margins, G_N_ELEMENTS(calibration->margins)),
                       g_variant_new_maybe(G_VARIANT_TYPE(TF_STORED_VALUES), values),
                       quality->n_rows);
}

GVariant *
tf_quality_serialize(const TfQuality *quality)
{
  GVariant *time = quality->time ? serialize_time(quality->time) : NULL;

  return g_variant_new("(uurrrr**msr)", quality->folds, quality->top_k,
                       serialize_metrics(&quality->holdout_metrics[TF_HOLDOUT_PAIRS]),
                       serialize_metrics(&quality->holdout_metrics[TF_HOLDOUT_OBJECTS]),
                       serialize_curve(&quality->hidden_calibration.annotated),
                       serialize_curve(&quality->hidden_calibration.unannotated),
                       serialize_names(quality->repeating_sources),
                       g_variant_new_maybe(G_VARIANT_TYPE(TIME), time), quality->time_failure,
                       serialize_question(quality));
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
restore_measures(GVariant *parent, gsize child, TfMeasures *measures)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  g_autoptr(GVariant) later = g_variant_is_of_type(stored, G_VARIANT_TYPE(MEASURES))
                                  ? g_variant_get_child_value(stored, 6)
                                  : NULL;

  if (later && g_variant_n_children(later) != N_LATER_MEASURES)
    return FALSE;
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++) {
    double value = NAN;

    if (measure < TF_N_TERM_MEASURES)
      g_variant_get_child(stored, measure, "d", &value);
    else if (later)
      g_variant_get_child(later, measure - TF_N_TERM_MEASURES, "d", &value);
    tf_measures_set(measures, measure, value);
  }
  return restore_floats(stored, 4, measures->precision, TF_CURVE_POINTS) == TF_CURVE_POINTS &&
         restore_floats(stored, 5, measures->recall, TF_CURVE_POINTS) == TF_CURVE_POINTS;
}

/* Release 1 took each average precision as a proportion of the hidden pairs, and asked for a lead
 * of two standard errors. Its runs keep the verdict that this gave. */
static void
complete_version_1(TfHoldoutMetrics *metrics)
{
  double model = metrics->model.average_precision;
  double baseline = metrics->baseline.average_precision;
  double variance = MAX(model * (1 - model) + baseline * (1 - baseline), 0);

  metrics->fame = tf_measures_make();
  metrics->over_baseline.difference = model - baseline;
  metrics->over_baseline.margin = 2 * sqrt(variance / (double)metrics->hidden);
  metrics->over_fame.difference = metrics->over_fame.margin = NAN;
}

static gboolean
restore_metrics(GVariant *parent, gsize child, TfHoldoutMetrics *metrics)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  g_autoptr(GVariant) terms = g_variant_get_child_value(stored, 3);
  gsize count;
  const void *items = g_variant_get_fixed_array(terms, &count, sizeof(TfTermMeasures));
  guint64 hidden;

  g_variant_get_child(stored, 0, "t", &hidden);
  metrics->hidden = hidden;
  metrics->n_terms = (guint)count;
  metrics->terms = g_memdup2(items, count * sizeof(TfTermMeasures));
  if (!restore_measures(stored, 1, &metrics->model) ||
      !restore_measures(stored, 2, &metrics->baseline))
    return FALSE;
  if (g_variant_is_of_type(stored, G_VARIANT_TYPE(METRICS_1))) {
    complete_version_1(metrics);
    return TRUE;
  }
  g_variant_get_child(stored, 5, "(dddduu)", &metrics->over_baseline.difference,
                      &metrics->over_baseline.margin, &metrics->over_fame.difference,
                      &metrics->over_fame.margin, &metrics->judged_terms, &metrics->averaged_terms);
  return restore_measures(stored, 4, &metrics->fame);
}

static gboolean
restore_curve(GVariant *parent, gsize child, TfHitCurve *curve)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  gsize count = restore_floats(stored, 0, curve->scores, TF_CALIBRATION_KNOTS);
  guint basis = TF_RATE_FROM_HIDDEN;

  if (g_variant_is_of_type(stored, G_VARIANT_TYPE(CURVE)))
    g_variant_get_child(stored, 2, "u", &basis);
  curve->count = (guint)count;
  curve->basis = basis;
  return count <= TF_CALIBRATION_KNOTS && basis <= TF_RATE_FROM_TIME &&
         restore_floats(stored, 1, curve->rates, TF_CALIBRATION_KNOTS) == count;
}

/* Reads the four children from `first` on, which both checks have. */
static gboolean
restore_kinds(GVariant *parent, gsize first, TfHoldoutMetrics *by_kind, TfCalibration *calibration)
{
  return restore_metrics(parent, first, &by_kind[TF_HOLDOUT_PAIRS]) &&
         restore_metrics(parent, first + 1, &by_kind[TF_HOLDOUT_OBJECTS]) &&
         restore_curve(parent, first + 2, &calibration->annotated) &&
         restore_curve(parent, first + 3, &calibration->unannotated) &&
         by_kind[TF_HOLDOUT_PAIRS].n_terms == by_kind[TF_HOLDOUT_OBJECTS].n_terms;
}

static gboolean
restore_time(GVariant *stored, TfQuality *quality)
{
  TfTimeCheck *time = quality->time = g_atomic_rc_box_new0(TfTimeCheck);

  g_variant_get(stored, "(ums^as^as*****)", &time->cutoff, &time->later_name, &time->wound_back,
                &time->not_wound_back, NULL, NULL, NULL, NULL, NULL);
  return restore_metrics(stored, 4, &time->all_rows) &&
         restore_kinds(stored, 5, time->by_kind, &time->calibration) &&
         time->by_kind[TF_HOLDOUT_PAIRS].n_terms ==
             quality->holdout_metrics[TF_HOLDOUT_PAIRS].n_terms;
}

/* The earlier versions knew only associations, and hid no columns. */
static gboolean
restore_question(GVariant *parent, TfQuality *quality)
{
  TfCalibration *calibration = &quality->hidden_calibration;
  TfHoldoutMetrics *columns = &quality->holdout_metrics[TF_HOLDOUT_COLUMNS];
  guint n_terms = quality->holdout_metrics[TF_HOLDOUT_PAIRS].n_terms;

  if (g_variant_n_children(parent) <= QUESTION_CHILD) {
    quality->question = TF_QUESTION_ASSOCIATIONS;
    *columns = tf_holdout_metrics_pool(NULL, 0, n_terms);
    return TRUE;
  }

  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, QUESTION_CHILD);
  g_autoptr(GVariant) values = NULL;
  const char *key;
  g_variant_get(stored, "(&s***m*u)", &key, NULL, NULL, NULL, &values, &quality->n_rows);
  quality->question = MAX(tf_choice_find(tf_question_choices, key), TF_QUESTION_AUTOMATIC);
  quality->values = values ? tf_value_check_restore(values, n_terms) : NULL;
  restore_floats(stored, 3, calibration->margins, G_N_ELEMENTS(calibration->margins));
  return quality->question != TF_QUESTION_AUTOMATIC &&
         (quality->question == TF_QUESTION_MEASUREMENTS) == (quality->values != NULL) &&
         restore_metrics(stored, 1, columns) && columns->n_terms == n_terms &&
         restore_curve(stored, 2, &calibration->new_column);
}

TfQuality *
tf_quality_restore(GVariant *stored)
{
  g_autoptr(TfQuality) quality = g_atomic_rc_box_new0(TfQuality);
  g_autoptr(GVariant) time = NULL;

  if (g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED)) ||
      g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_2))) {
    g_variant_get_child(stored, 6, "^as", &quality->repeating_sources);
    g_variant_get_child(stored, 7, "m*", &time);
    g_variant_get_child(stored, 8, "ms", &quality->time_failure);
  } else if (!g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_1))) {
    return NULL;
  }
  g_variant_get_child(stored, 0, "u", &quality->folds);
  g_variant_get_child(stored, 1, "u", &quality->top_k);
  if (!restore_kinds(stored, 2, quality->holdout_metrics, &quality->hidden_calibration) ||
      (time && !restore_time(time, quality)) || !restore_question(stored, quality))
    return NULL;
  tf_quality_choose_hit_rates(quality);
  return g_steal_pointer(&quality);
}
