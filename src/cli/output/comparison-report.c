#include "config.h"

#include "cli/output/comparison-report.h"

#include "base/json.h"
#include "cli/command.h"
#include "cli/output/text-table.h"
#include "tuning/comparison-text.h"
#include "tuning/method-rows.h"

#include <glib/gi18n.h>

static const TfChoice *
get_choice(const TfComparison *comparison, TfMetric metric)
{
  return tf_metric_get_choice(metric, comparison->problem->question);
}

static void
add_estimate(JsonBuilder *builder, const char *key, const TfRepeatStats *stats)
{
  if (stats->count == 0)
    return;
  tf_json_begin_object(builder, key);
  tf_json_add_number(builder, "mean", stats->mean);
  tf_json_add_number(builder, "spread", stats->spread);
  tf_json_begin_array(builder, "values");
  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    if (!isnan(stats->values[r]))
      json_builder_add_double_value(builder, stats->values[r]);
  json_builder_end_array(builder);
  json_builder_end_object(builder);
}

static void
add_setting(JsonBuilder *builder, const TfComparison *comparison, const TfTrial *trial)
{
  const TfProblem *problem = comparison->problem;

  if (trial->ranks) {
    tf_json_begin_object(builder, "ranks");
    for (guint t = 0; t < problem->n_types; t++)
      tf_json_add_count(builder, problem->types[t].name, trial->ranks[t]);
    json_builder_end_object(builder);
  } else if (trial->keep) {
    tf_json_begin_array(builder, "sources");
    for (guint s = 0; s < problem->n_sources; s++)
      if (trial->keep[s])
        json_builder_add_string_value(builder, problem->sources[s].name);
    json_builder_end_array(builder);
  } else if (comparison->request.kind == TF_COMPARE_INITS) {
    tf_json_add_text(builder, "init", tf_init_choices[trial->init].key);
  } else if (comparison->request.kind == TF_COMPARE_METHODS) {
    tf_json_add_text(builder, "method", tf_method_choices[trial->method].key);
  } else {
    tf_json_add_number(builder, "share", trial->share);
  }
}

static void
add_curve(JsonBuilder *builder, const GArray *curve)
{
  tf_json_begin_array(builder, "curve");
  for (guint i = 0; i < curve->len; i++) {
    const TfTrialStep *step = &g_array_index(curve, TfTrialStep, i);

    json_builder_begin_object(builder);
    tf_json_add_number(builder, "seconds", step->seconds.mean);
    tf_json_add_number(builder, "objective", step->objective.mean);
    tf_json_add_number(builder, "target_error", step->target_error.mean);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_trials(JsonBuilder *builder, const TfComparison *comparison)
{
  tf_json_begin_array(builder, "trials");
  for (guint t = 0; t < comparison->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, t);

    json_builder_begin_object(builder);
    tf_json_add_text(builder, "label", trial->label);
    add_setting(builder, comparison, trial);
    tf_json_add_text(builder, "failure", trial->failure);
    for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
      add_estimate(builder, get_choice(comparison, metric)->key, &trial->metrics[metric]);
    if (trial->curve)
      add_curve(builder, trial->curve);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_effects(JsonBuilder *builder, const TfComparison *comparison)
{
  tf_json_begin_array(builder, "effects");
  for (guint e = 0; e < comparison->effects->len; e++) {
    const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, e);

    json_builder_begin_object(builder);
    tf_json_add_text(builder, "source", comparison->problem->sources[effect->source].name);
    tf_json_add_text(builder, "worth", tf_source_verdict_choices[effect->verdict].key);
    tf_json_add_count(builder, "added", effect->added);
    tf_json_add_count(builder, "left_out", effect->left_out);
    add_estimate(builder, "gain", &effect->gain);
    add_estimate(builder, "loss", &effect->loss);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_methods(JsonBuilder *builder, const TfComparison *comparison)
{
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  tf_json_begin_array(builder, "methods");
  for (guint i = 0; i < rows->len; i++) {
    const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);

    json_builder_begin_object(builder);
    tf_json_add_text(builder, "method", row->choice->key);
    add_estimate(builder, get_choice(comparison, comparison->criterion)->key, row->score);
    add_estimate(builder, get_choice(comparison, TF_METRIC_PAIRS_PRECISION)->key,
                 row->pairs_precision);
    add_estimate(builder, get_choice(comparison, TF_METRIC_OBJECTS_PRECISION)->key,
                 row->objects_precision);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

void
tf_comparison_print_json(const TfComparison *comparison)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "conclusion", comparison->conclusion);
  if (comparison->suggestion != TF_NONE)
    tf_json_add_count(builder, "suggestion", comparison->suggestion);
  if (comparison->present != TF_NONE)
    tf_json_add_count(builder, "present", comparison->present);
  tf_json_add_flag(builder, "stopped", comparison->was_stopped);
  tf_json_add_text(builder, "question", tf_question_choices[comparison->problem->question].key);
  tf_json_add_text(builder, "criterion", get_choice(comparison, comparison->criterion)->key);
  tf_json_add_count(builder, "repeats", comparison->request.repeats);
  tf_json_add_count(builder, "members", comparison->request.members);
  tf_json_add_count(builder, "scorer_version", comparison->scorer_version);
  if (comparison->request.kind == TF_COMPARE_INITS)
    tf_json_add_count(builder, "svd_rank", comparison->svd_rank);
  add_estimate(builder, "baseline", &comparison->baseline);
  if (comparison->effects)
    add_effects(builder, comparison);
  if (comparison->request.kind == TF_COMPARE_METHODS)
    add_methods(builder, comparison);
  add_trials(builder, comparison);
  json_builder_end_object(builder);
  tf_command_print_json(builder);
}

static void
add_spread(TfTextTable *table, const TfRepeatStats *stats)
{
  if (stats->count > 1)
    tf_text_table_add(table, "%.3f ± %.3f", stats->mean, stats->spread);
  else
    tf_text_table_add_number(table, stats->mean);
}

/* The metrics beside the one that decides, as a range of TfMetric, which may be empty. */
static void
choose_metrics(const TfComparison *comparison, TfMetric *first, TfMetric *last)
{
  TfComparisonKind kind = comparison->request.kind;
  gboolean is_about_sources = kind == TF_COMPARE_SOURCES || kind == TF_COMPARE_CONSTRAINT;

  *first = is_about_sources ? TF_METRIC_PAIRS_PRECISION : TF_METRIC_RSS;
  *last = is_about_sources ? TF_METRIC_OBJECTS_PRECISION : TF_METRIC_COPHENETIC;
  if (is_about_sources && !tf_comparison_hides_objects(comparison))
    *last = *first - 1;
  if (kind == TF_COMPARE_INITS) {
    *first = TF_METRIC_INIT_SECONDS;
    *last = TF_METRIC_LATER_ERROR;
  }
}

static void
add_remark(TfTextTable *table, const TfComparison *comparison, guint trial)
{
  if (tf_comparison_get_trial(comparison, trial)->failure)
    tf_text_table_add(table, "%s", _("failed"));
  else if (trial == comparison->suggestion)
    tf_text_table_add(table, "%s", _("suggested"));
}

static void
print_trials(const TfComparison *comparison)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();
  gboolean with_factors = tf_comparison_has_factor_precision(comparison);
  TfMetric first, last;

  choose_metrics(comparison, &first, &last);
  tf_text_table_begin_row(table, "");
  tf_text_table_add(table, "%s", _(get_choice(comparison, comparison->criterion)->title));
  for (TfMetric metric = first; metric <= last; metric++)
    tf_text_table_add(table, "%s", _(get_choice(comparison, metric)->title));
  if (with_factors)
    tf_text_table_add(table, "%s", _(get_choice(comparison, TF_METRIC_FACTOR_PRECISION)->title));
  for (guint t = 0; t < comparison->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, t);

    tf_text_table_begin_row(table, trial->label);
    add_spread(table, &trial->metrics[comparison->criterion]);
    for (TfMetric metric = first; metric <= last; metric++)
      tf_text_table_add_number(table, trial->metrics[metric].mean);
    if (with_factors)
      add_spread(table, &trial->metrics[TF_METRIC_FACTOR_PRECISION]);
    add_remark(table, comparison, t);
  }
  if (comparison->baseline.count > 0) {
    tf_text_table_begin_row(
        table, _(tf_comparison_get_baseline_choice(comparison->problem->question)->title));
    add_spread(table, &comparison->baseline);
  }
  tf_text_table_print(table);
}

static void
print_methods(const TfComparison *comparison)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);
  gboolean is_split = tf_comparison_hides_objects(comparison);

  tf_text_table_begin_row(table, "");
  tf_text_table_add(table, "%s", _(get_choice(comparison, comparison->criterion)->title));
  if (is_split) {
    tf_text_table_add(table, "%s", _(get_choice(comparison, TF_METRIC_PAIRS_PRECISION)->title));
    tf_text_table_add(table, "%s", _(get_choice(comparison, TF_METRIC_OBJECTS_PRECISION)->title));
  }
  for (guint i = 0; i < rows->len; i++) {
    const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);

    tf_text_table_begin_row(table, _(row->choice->title));
    add_spread(table, row->score);
    if (is_split) {
      add_spread(table, row->pairs_precision);
      add_spread(table, row->objects_precision);
    }
    if (row->stands_for_trial)
      add_remark(table, comparison, row->trial);
  }
  tf_text_table_print(table);
}

static void
print_effects(const TfComparison *comparison)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();

  tf_text_table_begin_row(table, "");
  tf_text_table_add(table, "%s", _("Gain on its own"));
  tf_text_table_add(table, "%s", _("Gain among all"));
  for (guint e = 0; e < comparison->effects->len; e++) {
    const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, e);

    tf_text_table_begin_row(table, comparison->problem->sources[effect->source].name);
    add_spread(table, &effect->gain);
    add_spread(table, &effect->loss);
    tf_text_table_add(table, "%s", _(tf_source_verdict_choices[effect->verdict].title));
  }
  tf_text_table_print(table);
}

void
tf_comparison_print(const TfComparison *comparison)
{
  if (comparison->request.kind == TF_COMPARE_METHODS)
    print_methods(comparison);
  else
    print_trials(comparison);
  if (comparison->effects)
    print_effects(comparison);
  g_print("%s\n", comparison->conclusion);
}
