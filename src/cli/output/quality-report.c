#include "config.h"

#include "cli/output/quality-report.h"

#include "base/json.h"
#include "base/text.h"
#include "cli/output/text-table.h"
#include "evaluate/measure-text.h"
#include "evaluate/quality-table.h"
#include "evaluate/value-text.h"

#include <glib/gi18n.h>

#define DIGITS 6

static const TfProblemType *
get_term_type(const TfProblem *problem)
{
  return &problem->types[tf_problem_get_target(problem)->columns];
}

static const char *
name_rows(const TfProblem *problem)
{
  return problem->types[tf_problem_get_target(problem)->rows].name;
}

static char *
describe(const TfQuality *quality, const TfProblem *problem)
{
  return tf_quality_describe(quality, name_rows(problem), get_term_type(problem)->name);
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
begin_term(JsonBuilder *builder, const TfProblemType *type, guint term, const char *count_key,
           guint count)
{
  json_builder_begin_object(builder);
  tf_json_add_text(builder, "id", tf_ids_get(type->ids, term));
  tf_json_add_text(builder, "name", tf_problem_type_get_label(type, term));
  tf_json_add_count(builder, count_key, count);
}

static void
add_terms(JsonBuilder *builder, const TfHoldoutMetrics *holdout_metrics, const char *count_key,
          const TfProblemType *type)
{
  tf_json_begin_array(builder, "terms");
  for (guint c = 0; c < holdout_metrics->n_terms; c++) {
    if (holdout_metrics->terms[c].hidden == 0)
      continue;
    begin_term(builder, type, c, count_key, holdout_metrics->terms[c].hidden);
    for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
      tf_json_add_number(builder, tf_measure_choices[measure].key,
                         tf_term_measures_get(&holdout_metrics->terms[c], measure));
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_lead(JsonBuilder *builder, const char *key, double difference, double margin)
{
  tf_json_begin_object(builder, key);
  tf_json_add_number(builder, "difference", difference);
  tf_json_add_number(builder, "margin", margin);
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
  add_lead(builder, "lead_over_baseline", metrics->over_baseline.difference,
           metrics->over_baseline.margin);
  add_lead(builder, "lead_over_fame", metrics->over_fame.difference, metrics->over_fame.margin);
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
add_column_errors(JsonBuilder *builder, const TfQuality *quality, TfHoldoutKind kind,
                  const TfProblemType *type)
{
  tf_json_begin_array(builder, "terms");
  for (guint c = 0; c < tf_ids_count(type->ids); c++) {
    TfColumnFigures figures = tf_quality_get_column(quality, TF_RATE_FROM_HIDDEN, kind, c);

    if (figures.hidden == 0)
      continue;
    begin_term(builder, type, c, "hidden", figures.hidden);
    for (guint i = 0; tf_quality_get_column_measure(quality, i); i++)
      tf_json_add_number(builder, tf_quality_get_column_measure(quality, i)->key,
                         figures.measures[i]);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

/* `terms` is NULL unless every column is wanted. */
static void
add_errors(JsonBuilder *builder, const TfQuality *quality, TfHoldoutKind kind,
           const TfProblemType *terms)
{
  const TfValueMetrics *metrics = &quality->values->by_kind[kind];

  tf_json_begin_object(builder, tf_holdout_kind_choices[kind].key);
  tf_json_add_count(builder, "hidden", (gint64)metrics->hidden);
  tf_json_add_flag(builder, "beats_baseline",
                   tf_quality_get_verdict_of_kind(quality, kind) == TF_VERDICT_GOOD);
  add_lead(builder, "lead_over_baseline", metrics->lead, metrics->lead_margin);
  tf_json_add_number(builder, "error_margin", metrics->margin);
  for (TfEstimator estimator = 0; estimator < TF_N_ESTIMATORS; estimator++) {
    tf_json_begin_object(builder, tf_estimator_choices[estimator].key);
    for (TfValueMeasure measure = 0; measure < TF_N_VALUE_MEASURES; measure++)
      tf_json_add_number(builder, tf_value_measure_choices[measure].key,
                         metrics->measures[estimator][measure]);
    json_builder_end_object(builder);
  }
  if (terms)
    add_column_errors(builder, quality, kind, terms);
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

  tf_json_add_text(builder, "question", tf_question_choices[quality->question].key);
  tf_json_add_text(builder, "verdict", tf_quality_get_headline(quality)->key);
  tf_json_add_text(builder, "description", description);
  tf_json_add_count(builder, "folds", quality->folds);
  tf_json_add_count(builder, "top_k", quality->top_k);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    if (!tf_quality_lists_kind(quality, kind))
      continue;
    if (quality->values)
      add_errors(builder, quality, kind, terms);
    else
      add_metrics(builder, tf_holdout_kind_choices[kind].key, &quality->holdout_metrics[kind],
                  "hidden", terms);
  }
  add_names(builder, "repeating_sources", quality->repeating_sources);
  if (quality->time)
    add_time(builder, quality->time, terms);
  tf_json_add_text(builder, "time_failure", quality->time_failure);
}

void
tf_quality_print(const TfQuality *quality, const TfProblem *problem)
{
  g_autofree char *description = describe(quality, problem);

  g_print("%s\n%s\n", _(tf_quality_get_headline(quality)->title), description);
}

/* Three decimals would hide the errors of measurements in small units. */
static void
print_table(const char *title, const TfMeasureTable *measures, gboolean has_units)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();

  tf_text_table_begin_row(table, title);
  for (guint method = 0; method < measures->n_methods; method++)
    tf_text_table_add(table, "%s", _(measures->methods[method]->title));
  for (guint measure = 0; measure < measures->n_measures; measure++) {
    tf_text_table_begin_row(table, _(measures->measures[measure]->title));
    for (guint method = 0; method < measures->n_methods; method++) {
      double figure = measures->figures[measure][method];

      if (has_units && !isnan(figure))
        tf_text_table_add(table, "%s", tf_value_format(figure).text);
      else
        tf_text_table_add_number(table, figure);
    }
  }
  tf_text_table_print(table);
}

static void
print_metrics(const char *title, const TfHoldoutMetrics *metrics, TfHoldoutKind kind,
              const TfProblem *problem)
{
  TfMeasureTable measures = tf_measure_table_make(metrics, problem->question, kind);
  g_autofree char *terms =
      tf_holdout_metrics_describe_terms(metrics, problem->question, get_term_type(problem)->name);

  if (!tf_measure_table_has_figures(&measures))
    return;
  print_table(title, &measures, FALSE);
  if (terms)
    g_print("%s\n\n", terms);
}

static void
print_kind(const TfQuality *quality, TfHoldoutKind kind, const TfProblem *problem)
{
  g_autofree char *name =
      tf_quality_name_kind(quality, kind, name_rows(problem), get_term_type(problem)->name);
  TfMeasureTable measures = tf_quality_tabulate(quality, TF_RATE_FROM_HIDDEN, kind);
  gboolean is_usual = quality->question == TF_QUESTION_ASSOCIATIONS && kind < TF_N_MIXED_KINDS;

  if (!quality->values)
    print_metrics(is_usual ? _(tf_holdout_kind_choices[kind].title) : name,
                  &quality->holdout_metrics[kind], kind, problem);
  else if (tf_measure_table_has_figures(&measures))
    print_table(name, &measures, TRUE);
}

void
tf_quality_print_measures(const TfQuality *quality, const TfProblem *problem)
{
  const TfTimeCheck *time = quality->time;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    print_kind(quality, kind, problem);
  if (!time)
    return;
  print_metrics(_("Against time, all"), &time->all_rows, TF_HOLDOUT_PAIRS, problem);
  for (TfHoldoutKind kind = 0; problem->question != TF_QUESTION_LIST && kind < TF_N_MIXED_KINDS;
       kind++) {
    const char *usual[] = {_("Against time, annotated"), _("Against time, unannotated")};
    const char *of_links[] = {_("Against time, linked"), _("Against time, unlinked")};

    print_metrics((problem->question == TF_QUESTION_INTERACTIONS ? of_links : usual)[kind],
                  &time->by_kind[kind], kind, problem);
  }
}

gboolean
tf_quality_write_terms(const TfQuality *quality, const TfProblem *problem, const char *path,
                       GError **error)
{
  TfQualityTable table = {quality, get_term_type(problem), TF_N_HOLDOUT_KINDS, .digits = DIGITS,
                          .names_by_id = TRUE};

  return tf_quality_table_write(&table, path, error);
}
