#include "config.h"

#include "render/figures/quality-charts.h"

#include "base/inflect.h"
#include "evaluate/measure-text.h"
#include "render/figures/quality-captions.h"
#include "render/figures/value-charts.h"

#include <glib/gi18n.h>
#include <math.h>

/* Returns a chart with a series for each TfRanker, but none for fame unless `metrics` have it. */
static TfChart *
start_comparison(const char *title, const char *x_title, const char *y_title, TfSeriesKind kind,
                 const TfHoldoutMetrics *metrics, TfQuestion question, TfHoldoutKind holdout_kind)
{
  static const guint styles[TF_N_RANKERS] = {0, TF_STYLE_MUTED, 1};
  TfChart *chart = tf_chart_new(title, x_title, y_title);

  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    if (ranker != TF_RANKER_FAME || !isnan(metrics->fame.average_precision))
      tf_chart_add_series(chart, kind,
                          _(tf_ranker_get_choice(ranker, question, holdout_kind)->title))
          ->style = styles[ranker];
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
  TfChart *chart =
      start_comparison(_(measure->title), _(measure->title), NULL, TF_SERIES_BARS,
                       run->quality->holdout_metrics, run->quality->question, TF_HOLDOUT_PAIRS);

  tf_chart_set_description(chart, _(measure->help));
  add_kinds(chart, run, TF_RATE_FROM_HIDDEN, TF_MEASURE_AVERAGE_PRECISION, 1);
  return chart;
}

/* New columns have a baseline of their own, so the legend then has a name that covers both. */
static void
add_new_columns(TfChart *chart, const TfRun *run)
{
  const TfHoldoutMetrics *metrics = &run->quality->holdout_metrics[TF_HOLDOUT_COLUMNS];
  TfSeries *baseline = tf_chart_get_series(chart, TF_RANKER_FREQUENCY);
  g_autofree char *name = tf_fit_name_holdout_kind(run, TF_HOLDOUT_COLUMNS);

  if (isnan(metrics->model.top_of_all_terms))
    return;
  add_bars(chart, name, metrics, TF_MEASURE_TOP_OF_ALL_TERMS, TF_TOP_K);
  g_free(baseline->name);
  baseline->name = g_strdup(_("Frequency"));
}

/* `titles` holds one for each TfRateBasis. */
static TfChart *
chart_top(const TfRun *run, const char *const *titles, const char *description, TfMeasure measure,
          double factor)
{
  TfRateBasis basis = tf_quality_get_basis(run->quality);
  TfChart *chart = start_comparison(titles[basis], titles[basis], NULL, TF_SERIES_BARS,
                                    tf_quality_get_leading(run->quality), run->quality->question,
                                    TF_HOLDOUT_PAIRS);

  tf_chart_set_description(chart, description);
  add_kinds(chart, run, basis, measure, factor);
  return chart;
}

static TfChart *
chart_top_ten(const TfRun *run)
{
  const char *of_list[] = {_("Found again, of the ten best"),
                           _("Confirmed later, of the ten best")};
  const char *of_term[] = {_("Found again, of a term’s ten best"),
                           _("Confirmed later, of a term’s ten best")};
  gboolean is_list = run->quality->question == TF_QUESTION_LIST;
  TfChart *chart =
      chart_top(run, is_list ? of_list : of_term,
                is_list ? _("How many of a list’s ten best candidates proved to be members.")
                        : _("How many of a term’s ten best candidates proved true, on "
                            "average over all terms."),
                TF_MEASURE_TOP_OF_ALL_TERMS, TF_TOP_K);

  g_autofree char *objects = tf_inflect(run->candidates->row_type.name, TF_MANY);
  /* Translators: %s is a kind of object, such as "genes". */
  g_autofree char *little_studied = g_strdup_printf(_("Little-studied %s"), objects);
  add_bars(chart, little_studied, tf_quality_get_leading(run->quality),
           TF_MEASURE_TOP_OF_LESS_STUDIED, TF_TOP_K);
  if (tf_quality_get_basis(run->quality) == TF_RATE_FROM_HIDDEN)
    add_new_columns(chart, run);
  return chart;
}

TfChart *
tf_fit_chart_verdict(const TfRun *run)
{
  const char *of_links[] = {_("Found again, of the first 100"),
                            _("Confirmed later, of the first 100")};

  if (run->quality->values)
    return tf_fit_chart_errors(run);
  if (tf_quality_get_leading(run->quality)->judged_terms == 0)
    return chart_average_precision(run);
  if (run->quality->question == TF_QUESTION_INTERACTIONS)
    return chart_top(run, of_links, _("How many of the 100 best candidates proved to be links."),
                     TF_MEASURE_FIRST_100, 100);
  return chart_top_ten(run);
}

static TfChart *
chart_curves(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind, gboolean is_roc)
{
  const TfHoldoutMetrics *metrics = tf_quality_get_metrics(run->quality, basis, kind);
  g_autofree char *objects = tf_fit_name_holdout_kind(run, kind);
  g_autofree char *title = g_strjoin(" · ", is_roc ? _("ROC") : _("Precision–Recall"), objects,
                                     basis == TF_RATE_FROM_TIME ? _("Against time") : NULL, NULL);
  TfChart *chart = start_comparison(title, is_roc ? _("False positive rate") : _("Recall"),
                                    is_roc ? _("Recall") : _("Precision"), TF_SERIES_LINE, metrics,
                                    run->quality->question, kind);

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

  tf_chart_set_description(
      chart, run->quality->question == TF_QUESTION_ASSOCIATIONS
                 ? _("Going down the ranked list, the share of the candidates that were right, "
                     "against the share of the true associations found so far; higher is better.")
                 : _("Going down the ranking, the share of the candidates that were right, against "
                     "the share found so far of all that there was to find; higher is better."));
  return chart;
}

TfChart *
tf_fit_chart_roc(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  TfChart *chart = chart_curves(run, basis, kind, TRUE);

  tf_chart_set_description(
      chart, run->quality->question == TF_QUESTION_ASSOCIATIONS
                 ? _("Going down the ranked list, the share of the true associations found, "
                     "against the share of all other pairs passed; higher is better.")
                 : _("Going down the ranking, the share found of all that there was to find, "
                     "against the share of the other candidates passed; higher is better."));
  return chart;
}
