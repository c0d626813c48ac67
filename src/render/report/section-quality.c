/* Writes the report's verdict and its sections on held-out quality and convergence. */

#include "config.h"

#include "evaluate/measure-text.h"
#include "render/figures/fit-charts.h"
#include "render/figures/quality-captions.h"
#include "render/figures/quality-charts.h"
#include "render/figures/value-charts.h"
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
      quality ? tf_quality_get_headline(quality) : &tf_verdict_choices[TF_VERDICT_UNKNOWN];
  g_string_append_printf(html, "<div class='verdict %s'>", verdict->key);
  tf_html_element(html, "strong",
                  quality ? _(verdict->title) : _("The predictions have not been checked"));
  tf_html_element(html, "p", _(verdict->help));
  if (quality)
    add_description(html, report->run);
  g_string_append(html, "</div>\n");
}

static void
add_table(GString *html, const TfQuality *quality, const TfMeasureTable *table)
{
  const char *titles[1 + G_N_ELEMENTS(table->methods) + 1] = {_("Measure")};
  for (guint method = 0; method < table->n_methods; method++)
    titles[1 + method] = _(table->methods[method]->title);
  tf_html_begin_table(html, titles, 1);
  for (guint measure = 0; measure < table->n_measures; measure++) {
    if (isnan(table->figures[measure][0]))
      continue;
    g_string_append(html, "<tr>");
    tf_html_element(html, "td", _(table->measures[measure]->title));
    for (guint method = 0; method < table->n_methods; method++)
      tf_html_element(html, TF_HTML_NUMBER,
                      tf_fit_format_measure(quality, table->figures[measure][method]).text);
    g_string_append(html, "</tr>");
  }
  tf_html_end_table(html);
}

static void
add_kind(GString *html, const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  gboolean is_time = basis == TF_RATE_FROM_TIME;
  TfMeasureTable table = tf_quality_tabulate(run->quality, basis, kind);
  if (!tf_measure_table_has_figures(&table))
    return;
  g_autofree char *name = tf_fit_name_holdout_kind(run, kind);
  g_autofree char *explanation = tf_fit_explain_metrics(run, basis, kind);
  g_string_append_printf(html, "<div id='%s-%s'>", is_time ? "time" : "hidden",
                         tf_holdout_kind_choices[kind].key);
  if (is_time || run->quality->question == TF_QUESTION_ASSOCIATIONS)
    tf_html_printf(html, "h3", "%s · %s", name, is_time ? _("Against time") : _("On hidden pairs"));
  else
    tf_html_element(html, "h3", name);
  tf_html_element(html, TF_HTML_HELP, explanation);
  add_table(html, run->quality, &table);
  if (run->quality->values)
    tf_html_chart(html, tf_fit_chart_predicted_values(run, kind));
  else
    tf_html_chart_pair(html, tf_fit_chart_precision_recall(run, basis, kind),
                       tf_fit_chart_roc(run, basis, kind));
  g_string_append(html, "</div>\n");
}

static void
define(GString *html, const TfChoice *choice)
{
  tf_html_define(html, _(choice->title), _(choice->help));
}

static void
add_glossary(GString *html, const TfQuality *quality)
{
  TfMeasureTable table = tf_quality_tabulate(quality, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS);
  g_string_append(html, "<dl class='help'>");
  for (guint method = 1; method < table.n_methods; method++)
    define(html, table.methods[method]);
  if (quality->holdout_metrics[TF_HOLDOUT_COLUMNS].hidden > 0)
    define(html, tf_ranker_get_choice(TF_RANKER_FREQUENCY, quality->question, TF_HOLDOUT_COLUMNS));
  for (guint measure = 0; measure < table.n_measures; measure++)
    define(html, table.measures[measure]);
  g_string_append(html, "</dl>\n");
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
  for (TfHoldoutKind kind = 0; run->quality->time && kind < TF_N_MIXED_KINDS; kind++)
    add_kind(html, run, TF_RATE_FROM_TIME, kind);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    add_kind(html, run, TF_RATE_FROM_HIDDEN, kind);
  add_glossary(html, run->quality);
}

void
tf_report_add_convergence(GString *html, const TfReport *report)
{
  TfStepLog log = {0};
  tf_step_log_load(&log, report->run->metadata);
  const char *const *names = (const char *const *)log.names;
  tf_html_chart(html, tf_fit_chart_learning(log.steps, report->run->candidates->question));
  tf_html_chart(html, tf_fit_chart_convergence(log.steps, names, log.target));
  tf_step_log_clear(&log);
}
