/* Writes the report's verdict and its sections on held-out quality and convergence. */

#include "config.h"

#include "render/figures/fit-charts.h"
#include "render/figures/quality-charts.h"
#include "render/report/sections-private.h"
#include "runs/step-log.h"

#include <glib/gi18n.h>

static void
add_description(GString *html, const TfRun *run)
{
  g_autofree char *words = tf_quality_describe(run->quality, run->candidates->row_type.name,
                                               run->candidates->column_type.name);
  g_auto(GStrv) paragraphs = g_strsplit(words, "\n", -1);
  for (guint i = 0; paragraphs[i]; i++)
    tf_html_element(html, "p", paragraphs[i]);
}

void
tf_report_add_verdict(GString *html, const TfReport *report)
{
  const TfQuality *quality = report->run->quality;
  const TfChoice *verdict =
      &tf_verdict_choices[quality ? tf_quality_get_verdict(quality) : TF_VERDICT_UNKNOWN];
  g_string_append_printf(html, "<div class='verdict %s'>", verdict->key);
  tf_html_element(html, "strong",
                  quality ? _(verdict->title) : _("The predictions have not been checked"));
  tf_html_element(html, "p", _(verdict->help));
  if (quality)
    add_description(html, report->run);
  g_string_append(html, "</div>\n");
}

static void
add_table(GString *html, const TfHoldoutMetrics *metrics)
{
  const char *titles[1 + TF_N_RANKERS + 1] = {_("Measure")};
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    titles[1 + ranker] = _(tf_ranker_choices[ranker].title);
  tf_html_begin_table(html, titles, 1);
  for (guint i = 0; i < TF_N_MEASURES; i++) {
    TfMeasure measure = tf_measure_order[i];
    if (isnan(tf_measures_get(&metrics->model, measure)))
      continue;
    g_string_append(html, "<tr>");
    tf_html_element(html, "td", _(tf_measure_choices[measure].title));
    for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++) {
      double value = tf_measures_get(tf_holdout_metrics_get(metrics, ranker), measure);
      tf_html_element(html, TF_HTML_NUMBER, tf_fit_format_measure(value).text);
    }
    g_string_append(html, "</tr>");
  }
  tf_html_end_table(html);
}

static void
add_kinds(GString *html, const TfRun *run, TfRateBasis basis)
{
  gboolean is_time = basis == TF_RATE_FROM_TIME;
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    const TfHoldoutMetrics *metrics = tf_quality_get_metrics(run->quality, basis, kind);
    if (isnan(metrics->model.average_precision))
      continue;
    g_autofree char *name = tf_fit_name_holdout_kind(run, kind);
    g_autofree char *explanation = tf_fit_explain_metrics(run, basis, kind);
    g_string_append_printf(html, "<div id='%s-%s'>", is_time ? "time" : "hidden",
                           tf_holdout_kind_choices[kind].key);
    tf_html_printf(html, "h3", "%s · %s", name, is_time ? _("Against time") : _("On hidden pairs"));
    tf_html_element(html, TF_HTML_HELP, explanation);
    add_table(html, metrics);
    tf_html_chart_pair(html, tf_fit_chart_precision_recall(run, basis, kind),
                       tf_fit_chart_roc(run, basis, kind));
    g_string_append(html, "</div>\n");
  }
}

void
tf_report_add_quality(GString *html, const TfReport *report)
{
  const TfRun *run = report->run;
  if (!run->quality || tf_quality_get_verdict(run->quality) == TF_VERDICT_UNKNOWN) {
    tf_html_element(html, "p", _("This run has not been checked on held-out data."));
    return;
  }
  tf_html_chart(html, tf_fit_chart_verdict(run));
  if (run->quality->time)
    add_kinds(html, run, TF_RATE_FROM_TIME);
  add_kinds(html, run, TF_RATE_FROM_HIDDEN);
  g_string_append(html, "<dl class='help'>");
  for (TfRanker ranker = TF_RANKER_FREQUENCY; ranker < TF_N_RANKERS; ranker++)
    tf_html_define(html, _(tf_ranker_choices[ranker].title), _(tf_ranker_choices[ranker].help));
  for (guint i = 0; i < TF_N_MEASURES; i++) {
    const TfChoice *measure = &tf_measure_choices[tf_measure_order[i]];
    tf_html_define(html, _(measure->title), _(measure->help));
  }
  g_string_append(html, "</dl>\n");
}

void
tf_report_add_convergence(GString *html, const TfReport *report)
{
  TfStepLog log = {0};
  tf_step_log_load(&log, report->run->metadata);
  const char *const *names = (const char *const *)log.names;
  g_autoptr(TfChart) learning = tf_fit_chart_learning(log.steps);
  if (tf_chart_has_data(learning))
    tf_html_chart(html, g_steal_pointer(&learning));
  tf_html_chart(html, tf_fit_chart_convergence(log.steps, names, log.target));
  tf_step_log_clear(&log);
}
