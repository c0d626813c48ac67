/* Writes the report's verdict and its sections on held-out quality and convergence. */

#include "config.h"

#include "render/figures/fit-charts.h"
#include "render/report/sections-private.h"
#include "runs/step-log.h"

#include <glib/gi18n.h>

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
  g_string_append(html, "</div>\n");
}

static void
add_measures(GString *html, const TfRun *run, TfHoldoutKind kind)
{
  const TfHoldoutMetrics *metrics = &run->quality->holdout_metrics[kind];
  g_autofree char *name = tf_fit_name_holdout_kind(run, kind);
  g_string_append_printf(html, "<div id='hidden-%s'>", tf_holdout_kind_choices[kind].key);
  tf_html_element(html, "h3", name);
  tf_html_element(html, TF_HTML_HELP, _(tf_holdout_kind_choices[kind].help));
  tf_html_begin_table(html, (const char *[]){_("Measure"), _("Model"), _("Term frequency"), NULL},
                      1);
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++) {
    g_string_append(html, "<tr>");
    tf_html_element(html, "td", _(tf_measure_choices[measure].title));
    tf_html_element(html, TF_HTML_NUMBER,
                    tf_fit_format_measure(tf_measures_get(&metrics->model, measure)).text);
    tf_html_element(html, TF_HTML_NUMBER,
                    tf_fit_format_measure(tf_measures_get(&metrics->baseline, measure)).text);
    g_string_append(html, "</tr>");
  }
  tf_html_end_table(html);
  tf_html_chart_pair(html, tf_fit_chart_precision_recall(run, kind), tf_fit_chart_roc(run, kind));
  g_string_append(html, "</div>\n");
}

void
tf_report_add_quality(GString *html, const TfReport *report)
{
  const TfRun *run = report->run;
  if (!run->quality) {
    tf_html_element(html, "p", _("This run has not been checked on held-out data."));
    return;
  }
  g_autofree char *words = tf_quality_describe(run->quality, run->candidates->row_type.name,
                                               run->candidates->column_type.name);
  g_auto(GStrv) paragraphs = g_strsplit(words, "\n", -1);
  for (guint i = 0; paragraphs[i]; i++)
    tf_html_element(html, "p", paragraphs[i]);
  if (tf_quality_get_verdict(run->quality) == TF_VERDICT_UNKNOWN)
    return;

  tf_html_chart(html, tf_fit_chart_average_precision(run));
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    if (!isnan(run->quality->holdout_metrics[kind].model.average_precision))
      add_measures(html, run, kind);
  g_string_append(html, "<dl class='help'>");
  tf_html_define(html, _("Term frequency"),
                 _("The baseline, which always guesses the most common terms first."));
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
    tf_html_define(html, _(tf_measure_choices[measure].title), _(tf_measure_choices[measure].help));
  g_string_append(html, "</dl>\n");
}

void
tf_report_add_convergence(GString *html, const TfReport *report)
{
  TfStepLog log = {0};
  tf_step_log_load(&log, report->run->metadata);
  const char *const *names = (const char *const *)log.names;
  tf_html_chart(html, tf_fit_chart_convergence(log.steps, names, log.target));
  tf_html_chart(html, tf_fit_chart_errors(log.steps, names, log.target));
  tf_step_log_clear(&log);
}
