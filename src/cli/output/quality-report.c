#include "config.h"

#include "cli/output/quality-report.h"

#include "base/json.h"
#include "base/text.h"
#include "cli/output/text-table.h"
#include "evaluate/quality-table.h"

#include <glib/gi18n.h>

#define DIGITS 6

static const TfProblemType *
get_term_type(const TfProblem *problem)
{
  return &problem->types[tf_problem_get_target(problem)->columns];
}

static char *
describe(const TfQuality *quality, const TfProblem *problem)
{
  return tf_quality_describe(quality, problem->types[tf_problem_get_target(problem)->rows].name,
                             get_term_type(problem)->name);
}

static void
add_curve(JsonBuilder *builder, const char *key, const float *values)
{
  tf_json_begin_array(builder, key);
  for (guint p = 0; p < TF_CURVE_POINTS && !isnan(values[p]); p++)
    json_builder_add_double_value(builder, values[p]);
  json_builder_end_array(builder);
}

static void
add_measures(JsonBuilder *builder, const char *key, const TfMeasures *measures, gboolean detail)
{
  tf_json_begin_object(builder, key);
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
    tf_json_add_number(builder, tf_measure_choices[measure].key,
                       tf_measures_get(measures, measure));
  if (detail) {
    add_curve(builder, "precision_by_recall", measures->precision);
    add_curve(builder, "recall_by_false_positive_rate", measures->recall);
  }
  json_builder_end_object(builder);
}

static void
add_terms(JsonBuilder *builder, const TfHoldoutMetrics *holdout_metrics, const char *count_key,
          const TfProblemType *type)
{
  tf_json_begin_array(builder, "terms");
  for (guint c = 0; c < holdout_metrics->n_terms; c++) {
    if (holdout_metrics->terms[c].hidden == 0)
      continue;
    json_builder_begin_object(builder);
    tf_json_add_text(builder, "id", tf_ids_get(type->ids, c));
    tf_json_add_text(builder, "name", tf_problem_type_get_label(type, c));
    tf_json_add_count(builder, count_key, holdout_metrics->terms[c].hidden);
    for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
      tf_json_add_number(builder, tf_measure_choices[measure].key,
                         tf_term_measures_get(&holdout_metrics->terms[c], measure));
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_lead(JsonBuilder *builder, const char *key, const TfLead *lead)
{
  tf_json_begin_object(builder, key);
  tf_json_add_number(builder, "difference", lead->difference);
  tf_json_add_number(builder, "margin", lead->margin);
  json_builder_end_object(builder);
}

/* `terms` is NULL unless the curves and every term are wanted. */
static void
add_metrics(JsonBuilder *builder, const char *key, const TfHoldoutMetrics *metrics,
            const char *count_key, const TfProblemType *terms)
{
  tf_json_begin_object(builder, key);
  tf_json_add_count(builder, count_key, (gint64)metrics->hidden);
  tf_json_add_flag(builder, "beats_baseline",
                   tf_holdout_metrics_beats(metrics, TF_RANKER_FREQUENCY));
  if (!isnan(metrics->over_fame.difference))
    tf_json_add_flag(builder, "beats_fame", tf_holdout_metrics_beats(metrics, TF_RANKER_FAME));
  add_lead(builder, "lead_over_baseline", &metrics->over_baseline);
  add_lead(builder, "lead_over_fame", &metrics->over_fame);
  tf_json_add_count(builder, "judged_terms", metrics->judged_terms);
  tf_json_add_count(builder, "averaged_terms", metrics->averaged_terms);
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    add_measures(builder, tf_ranker_choices[ranker].key, tf_holdout_metrics_get(metrics, ranker),
                 terms != NULL);
  if (terms)
    add_terms(builder, metrics, count_key, terms);
  json_builder_end_object(builder);
}

static void
add_names(JsonBuilder *builder, const char *key, GStrv names)
{
  tf_json_begin_array(builder, key);
  for (guint i = 0; names && names[i]; i++)
    json_builder_add_string_value(builder, names[i]);
  json_builder_end_array(builder);
}

static void
add_time(JsonBuilder *builder, const TfTimeCheck *time, const TfProblemType *terms)
{
  tf_json_begin_object(builder, "time");
  if (time->cutoff)
    tf_json_add_text(builder, "cutoff", tf_day_format(time->cutoff).text);
  tf_json_add_text(builder, "later_release", time->later_name);
  add_names(builder, "wound_back", time->wound_back);
  add_names(builder, "not_wound_back", time->not_wound_back);
  add_metrics(builder, "all", &time->all_rows, "added", terms);
  add_metrics(builder, "annotated", &time->by_kind[TF_HOLDOUT_PAIRS], "added", terms);
  add_metrics(builder, "unannotated", &time->by_kind[TF_HOLDOUT_OBJECTS], "added", terms);
  json_builder_end_object(builder);
}

void
tf_quality_add_json(JsonBuilder *builder, const TfQuality *quality, const TfProblem *problem,
                    gboolean detail)
{
  g_autofree char *description = describe(quality, problem);
  const TfProblemType *terms = detail ? get_term_type(problem) : NULL;

  tf_json_add_text(builder, "verdict", tf_verdict_choices[tf_quality_get_verdict(quality)].key);
  tf_json_add_text(builder, "description", description);
  tf_json_add_count(builder, "folds", quality->folds);
  tf_json_add_count(builder, "top_k", quality->top_k);
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
    add_metrics(builder, tf_holdout_kind_choices[kind].key, &quality->holdout_metrics[kind],
                "hidden", terms);
  add_names(builder, "repeating_sources", quality->repeating_sources);
  if (quality->time)
    add_time(builder, quality->time, terms);
  tf_json_add_text(builder, "time_failure", quality->time_failure);
}

void
tf_quality_print(const TfQuality *quality, const TfProblem *problem)
{
  const TfChoice *verdict = &tf_verdict_choices[tf_quality_get_verdict(quality)];
  g_autofree char *description = describe(quality, problem);

  g_print("%s\n%s\n", _(verdict->title), description);
}

static void
print_metrics(const char *title, const TfHoldoutMetrics *metrics, const TfProblem *problem)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();
  g_autofree char *terms = tf_holdout_metrics_describe_terms(metrics, get_term_type(problem)->name);

  if (isnan(metrics->model.average_precision))
    return;
  tf_text_table_begin_row(table, title);
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    tf_text_table_add(table, "%s", _(tf_ranker_choices[ranker].title));
  for (guint i = 0; i < TF_N_MEASURES; i++) {
    tf_text_table_begin_row(table, _(tf_measure_choices[tf_measure_order[i]].title));
    for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
      tf_text_table_add_number(
          table, tf_measures_get(tf_holdout_metrics_get(metrics, ranker), tf_measure_order[i]));
  }
  tf_text_table_print(table);
  if (terms)
    g_print("%s\n\n", terms);
}

void
tf_quality_print_measures(const TfQuality *quality, const TfProblem *problem)
{
  const TfTimeCheck *time = quality->time;

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
    print_metrics(_(tf_holdout_kind_choices[kind].title), &quality->holdout_metrics[kind], problem);
  if (!time)
    return;
  print_metrics(_("Against time, all"), &time->all_rows, problem);
  print_metrics(_("Against time, annotated"), &time->by_kind[TF_HOLDOUT_PAIRS], problem);
  print_metrics(_("Against time, unannotated"), &time->by_kind[TF_HOLDOUT_OBJECTS], problem);
}

gboolean
tf_quality_write_terms(const TfQuality *quality, const TfProblem *problem, const char *path,
                       GError **error)
{
  TfQualityTable table = {quality, get_term_type(problem), TF_N_MIXED_KINDS, .digits = DIGITS,
                          .names_by_id = TRUE};

  return tf_quality_table_write(&table, path, error);
}
