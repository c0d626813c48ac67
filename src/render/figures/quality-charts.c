#include "config.h"

#include "render/figures/quality-charts.h"

#include "base/inflect.h"

#include <glib/gi18n.h>
#include <math.h>

char *
tf_fit_name_holdout_kind(const TfRun *run, TfHoldoutKind kind)
{
  g_autofree char *objects = tf_inflect(run->candidates->row_type.name, TF_MANY);
  /* Translators: %s is a kind of object, such as "genes". */
  return g_strdup_printf(kind == TF_HOLDOUT_PAIRS ? _("Annotated %s") : _("Unannotated %s"),
                         objects);
}

TfText
tf_fit_format_measure(double value)
{
  TfText text = {"–"};
  if (!isnan(value))
    g_snprintf(text.text, sizeof text.text, "%#.2g", value);
  return text;
}

static char *
explain_hits(gsize count, TfRateBasis basis, TfHoldoutKind kind, const char *objects)
{
  TfText hits = tf_text_count(count);

  /* Translators: here and below, the second value is a kind of object, such as "genes". */
  if (basis == TF_RATE_FROM_TIME)
    return g_strdup_printf(
        kind == TF_HOLDOUT_PAIRS
            ? ngettext("%s association was added later, to %s that were already annotated.",
                       "%s associations were added later, to %s that were already annotated.",
                       count)
            : ngettext("%s association was added later, to %s that had no annotation.",
                       "%s associations were added later, to %s that had no annotation.", count),
        hits.text, objects);
  return g_strdup_printf(
      kind == TF_HOLDOUT_PAIRS
          ? ngettext("%s known association was hidden, which tests the predictions for %s that are "
                     "already annotated.",
                     "%s known associations were hidden, which tests the predictions for %s that "
                     "are already annotated.",
                     count)
          : ngettext("%s known association was hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     "%s known associations were hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     count),
      hits.text, objects);
}

char *
tf_fit_explain_metrics(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  const TfHoldoutMetrics *metrics = tf_quality_get_metrics(run->quality, basis, kind);
  g_autofree char *objects = tf_inflect(run->candidates->row_type.name, TF_MANY);
  g_autofree char *hits = explain_hits(metrics->hidden, basis, kind, objects);
  g_autofree char *terms =
      tf_holdout_metrics_describe_terms(metrics, run->candidates->column_type.name);

  return g_strjoin(" ", hits, terms, NULL);
}

/* Returns a chart with a series for each TfRanker, but none for fame unless `metrics` have it. */
static TfChart *
start_comparison(const char *title, const char *x_title, const char *y_title, TfSeriesKind kind,
                 const TfHoldoutMetrics *metrics)
{
  static const guint styles[TF_N_RANKERS] = {0, TF_STYLE_MUTED, 1};
  TfChart *chart = tf_chart_new(title, x_title, y_title);

  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    if (ranker != TF_RANKER_FAME || !isnan(metrics->fame.average_precision))
      tf_chart_add_series(chart, kind, _(tf_ranker_choices[ranker].title))->style = styles[ranker];
  chart->x.from = 0;
  chart->x.to = 1;
  return chart;
}

static void
add_bars(TfChart *chart, const char *name, const TfHoldoutMetrics *metrics, TfMeasure measure,
         double factor)
{
  if (isnan(tf_measures_get(&metrics->model, measure)))
    return;

  guint place = tf_axis_add_category(&chart->y, name);
  for (TfRanker ranker = 0; ranker < chart->series->len; ranker++)
    tf_series_add(tf_chart_get_series(chart, ranker),
                  factor * tf_measures_get(tf_holdout_metrics_get(metrics, ranker), measure),
                  place);
}

static void
add_kinds(TfChart *chart, const TfRun *run, TfRateBasis basis, TfMeasure measure, double factor)
{
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    g_autofree char *name = tf_fit_name_holdout_kind(run, kind);

    add_bars(chart, name, tf_quality_get_metrics(run->quality, basis, kind), measure, factor);
  }
}

static TfChart *
chart_average_precision(const TfRun *run)
{
  const TfChoice *measure = &tf_measure_choices[TF_MEASURE_AVERAGE_PRECISION];
  TfChart *chart = start_comparison(_(measure->title), _(measure->title), NULL, TF_SERIES_BARS,
                                    run->quality->holdout_metrics);

  tf_chart_set_description(chart, _(measure->help));
  add_kinds(chart, run, TF_RATE_FROM_HIDDEN, TF_MEASURE_AVERAGE_PRECISION, 1);
  return chart;
}

TfChart *
tf_fit_chart_verdict(const TfRun *run)
{
  TfRateBasis basis = tf_quality_get_basis(run->quality);
  const TfHoldoutMetrics *leading = tf_quality_get_leading(run->quality);

  if (leading->judged_terms == 0)
    return chart_average_precision(run);

  const char *title = basis == TF_RATE_FROM_TIME ? _("Confirmed later, of a term’s ten best")
                                                 : _("Found again, of a term’s ten best");
  TfChart *chart = start_comparison(title, title, NULL, TF_SERIES_BARS, leading);
  tf_chart_set_description(chart, _("How many of a term’s ten best candidates proved true, on "
                                    "average over all terms."));
  add_kinds(chart, run, basis, TF_MEASURE_TOP_OF_ALL_TERMS, TF_TOP_K);

  g_autofree char *objects = tf_inflect(run->candidates->row_type.name, TF_MANY);
  /* Translators: %s is a kind of object, such as "genes". */
  g_autofree char *little_studied = g_strdup_printf(_("Little-studied %s"), objects);
  add_bars(chart, little_studied, leading, TF_MEASURE_TOP_OF_LESS_STUDIED, TF_TOP_K);
  return chart;
}

static TfChart *
chart_curves(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind, gboolean is_roc)
{
  const TfHoldoutMetrics *metrics = tf_quality_get_metrics(run->quality, basis, kind);
  g_autofree char *objects = tf_fit_name_holdout_kind(run, kind);
  g_autofree char *title = g_strjoin(" · ", is_roc ? _("ROC") : _("Precision–Recall"), objects,
                                     basis == TF_RATE_FROM_TIME ? _("Against time") : NULL, NULL);
  TfChart *chart = start_comparison(title, is_roc ? _("False positive rate") : _("Recall"),
                                    is_roc ? _("Recall") : _("Precision"), TF_SERIES_LINE, metrics);

  chart->x.scale = chart->y.scale = TF_SCALE_PERCENT;
  chart->y.from = 0;
  chart->y.to = 1;
  if (isnan(metrics->model.average_precision))
    return chart;
  for (TfRanker ranker = 0; ranker < chart->series->len; ranker++) {
    const TfMeasures *measures = tf_holdout_metrics_get(metrics, ranker);

    for (guint i = 0; i < TF_CURVE_POINTS; i++)
      tf_series_add(tf_chart_get_series(chart, ranker), i / (TF_CURVE_POINTS - 1.0),
                    is_roc ? measures->recall[i] : measures->precision[i]);
  }
  return chart;
}

TfChart *
tf_fit_chart_precision_recall(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  TfChart *chart = chart_curves(run, basis, kind, FALSE);

  tf_chart_set_description(chart, _("Going down the ranked list, the share of the candidates that "
                                    "were right, against the share of the true associations found "
                                    "so far; higher is better."));
  return chart;
}

TfChart *
tf_fit_chart_roc(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  TfChart *chart = chart_curves(run, basis, kind, TRUE);

  tf_chart_set_description(chart, _("Going down the ranked list, the share of the true "
                                    "associations found, against the share of all other pairs "
                                    "passed; higher is better."));
  return chart;
}
