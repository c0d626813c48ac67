#include "config.h"

#include "cli/output/quality-report.h"

#include "base/json.h"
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
add_terms(JsonBuilder *builder, const TfHoldoutMetrics *holdout_metrics, const TfProblemType *type)
{
  tf_json_begin_array(builder, "terms");
  for (guint c = 0; c < holdout_metrics->n_terms; c++) {
    if (holdout_metrics->terms[c].hidden == 0)
      continue;
    json_builder_begin_object(builder);
    tf_json_add_text(builder, "id", tf_ids_get(type->ids, c));
    tf_json_add_text(builder, "name", tf_problem_type_get_label(type, c));
    tf_json_add_count(builder, "hidden", holdout_metrics->terms[c].hidden);
    for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
      tf_json_add_number(builder, tf_measure_choices[measure].key,
                         tf_term_measures_get(&holdout_metrics->terms[c], measure));
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

void
tf_quality_add_json(JsonBuilder *builder, const TfQuality *quality, const TfProblem *problem,
                    gboolean detail)
{
  g_autofree char *description = describe(quality, problem);

  tf_json_add_text(builder, "verdict", tf_verdict_choices[tf_quality_get_verdict(quality)].key);
  tf_json_add_text(builder, "description", description);
  tf_json_add_count(builder, "folds", quality->folds);
  tf_json_add_count(builder, "top_k", quality->top_k);
  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    const TfHoldoutMetrics *holdout_metrics = &quality->holdout_metrics[holdout_kind];

    tf_json_begin_object(builder, tf_holdout_kind_choices[holdout_kind].key);
    tf_json_add_count(builder, "hidden", (gint64)holdout_metrics->hidden);
    tf_json_add_flag(builder, "beats_baseline", tf_holdout_metrics_beats_baseline(holdout_metrics));
    add_measures(builder, "model", &holdout_metrics->model, detail);
    add_measures(builder, "baseline", &holdout_metrics->baseline, detail);
    if (detail)
      add_terms(builder, holdout_metrics, get_term_type(problem));
    json_builder_end_object(builder);
  }
}

void
tf_quality_print(const TfQuality *quality, const TfProblem *problem)
{
  const TfChoice *verdict = &tf_verdict_choices[tf_quality_get_verdict(quality)];
  g_autofree char *description = describe(quality, problem);

  g_print("%s\n%s\n", _(verdict->title), description);
}

void
tf_quality_print_measures(const TfQuality *quality)
{
  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    const TfHoldoutMetrics *holdout_metrics = &quality->holdout_metrics[holdout_kind];
    g_autoptr(TfTextTable) table = tf_text_table_new();

    tf_text_table_begin_row(table, _(tf_holdout_kind_choices[holdout_kind].title));
    tf_text_table_add(table, "%s", _("Model"));
    tf_text_table_add(table, "%s", _("Term frequency"));
    for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++) {
      tf_text_table_begin_row(table, _(tf_measure_choices[measure].title));
      tf_text_table_add_number(table, tf_measures_get(&holdout_metrics->model, measure));
      tf_text_table_add_number(table, tf_measures_get(&holdout_metrics->baseline, measure));
    }
    if (!isnan(holdout_metrics->model.average_precision))
      tf_text_table_print(table);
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
