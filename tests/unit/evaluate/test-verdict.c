/* Judges and words qualities whose figures are set by hand, so that no fit is needed. */

#include "evaluate/measure-text.h"
#include "evaluate/quality-table.h"
#include "evaluate/value-text.h"
#include "support/scratch.h"

#define COLUMNS 2

/* What the check of one kind of hold-out found. */
typedef enum {
  UNCHECKED,
  BEHIND,
  AHEAD,
  N_OUTCOMES,
} Outcome;

static TfMeasures
make_measures(double figure)
{
  TfMeasures measures = tf_measures_make();

  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
    tf_measures_set(&measures, measure, figure);
  for (guint p = 0; p < TF_CURVE_POINTS; p++)
    measures.precision[p] = measures.recall[p] = p < 7 ? 0.25F : 0.75F;
  return measures;
}

static void
set_ranking(TfHoldoutMetrics *metrics, Outcome outcome)
{
  metrics->hidden = 40;
  metrics->judged_terms = metrics->averaged_terms = 1;
  metrics->model = make_measures(outcome == AHEAD ? 0.3 : 0.11);
  metrics->baseline = make_measures(0.1);
  metrics->over_baseline = (TfLead){.difference = outcome == AHEAD ? 0.2 : 0.01, .margin = 0.05};
}

/* The column means are the best of the means. A lead that only equals its margin is not clear. */
static void
set_errors(TfValueMetrics *metrics, Outcome outcome)
{
  *metrics = (TfValueMetrics){
      .hidden = 500,
      .measures = {{1.25, 1, 0.7, 0.6}, {3, 2, 0.1, 0.1}, {2, 1.5, 0.4, NAN}, {2.5, 2, 0.3, 0.1}},
      .lead = 0.75,
      .lead_margin = outcome == AHEAD ? 0.1 : 0.75,
      .margin = 2.125e-5,
      .n_columns = COLUMNS,
      .columns = g_new0(TfColumnErrors, COLUMNS),
  };
  metrics->columns[1] = (TfColumnErrors){500, 1.25, 0.7, 2.5};
}

static TfQuality *
make_quality(TfQuestion question, Outcome pairs, Outcome objects, Outcome columns)
{
  const Outcome outcomes[TF_N_HOLDOUT_KINDS] = {pairs, objects, columns};
  TfQuality *quality = g_atomic_rc_box_new0(TfQuality);

  quality->question = question;
  quality->n_rows = 1200;
  if (question == TF_QUESTION_MEASUREMENTS)
    quality->values = g_atomic_rc_box_new0(TfValueCheck);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    quality->holdout_metrics[kind] = tf_holdout_metrics_pool(NULL, 0, COLUMNS);
    if (outcomes[kind] != UNCHECKED && quality->values)
      set_errors(&quality->values->by_kind[kind], outcomes[kind]);
    else if (outcomes[kind] != UNCHECKED)
      set_ranking(&quality->holdout_metrics[kind], outcomes[kind]);
  }
  return quality;
}

static gboolean
says(const TfQuality *quality, const char *words)
{
  g_autofree char *text = tf_quality_describe(quality, "Drug", "Protein");

  return strstr(text, words) != NULL;
}

static void
test_every_checked_kind_counts(gconstpointer question)
{
  for (guint i = 0; i < N_OUTCOMES * N_OUTCOMES * N_OUTCOMES; i++) {
    Outcome pairs = i % N_OUTCOMES, objects = i / N_OUTCOMES % N_OUTCOMES;
    Outcome columns = i / N_OUTCOMES / N_OUTCOMES;
    g_autoptr(TfQuality) quality = make_quality(GPOINTER_TO_INT(question), pairs, objects, columns);
    gboolean is_ahead = pairs == AHEAD || objects == AHEAD || columns == AHEAD;
    gboolean is_behind = pairs == BEHIND || objects == BEHIND || columns == BEHIND;
    const char *key = is_ahead ? (is_behind ? "mixed" : "good") : (is_behind ? "poor" : "unknown");

    g_assert_cmpstr(tf_verdict_choices[tf_quality_get_verdict(quality)].key, ==, key);
    g_assert_cmpstr(tf_quality_get_headline(quality)->key, ==, key);
    g_assert_cmpint(says(quality, "not clearly better"), ==, is_behind);
    g_assert_cmpint(tf_quality_lists_kind(quality, TF_HOLDOUT_COLUMNS), ==, columns != UNCHECKED);
    g_assert_false(says(quality, " nan"));
  }
}

static void
assert_lacks_terms(const char *text)
{
  g_assert_false(g_regex_match_simple("\\bterms?\\b|association", text, G_REGEX_CASELESS, 0));
}

static void
assert_own_words(const TfQuality *quality)
{
  g_autofree char *text = tf_quality_describe(quality, "Drug", "Protein");
  TfMeasureTable table = tf_quality_tabulate(quality, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS);
  g_autoptr(GPtrArray) choices = g_ptr_array_new();

  assert_lacks_terms(text);
  g_ptr_array_add(choices, (gpointer)tf_quality_get_headline(quality));
  for (guint i = 0; i < table.n_methods; i++)
    g_ptr_array_add(choices, (gpointer)table.methods[i]);
  for (guint i = 0; i < table.n_measures; i++)
    g_ptr_array_add(choices, (gpointer)table.measures[i]);
  for (guint i = 0; tf_quality_get_column_measure(quality, i); i++)
    assert_lacks_terms(tf_quality_get_column_measure(quality, i)->title);
  for (guint i = 0; i < choices->len; i++) {
    assert_lacks_terms(((const TfChoice *)choices->pdata[i])->title);
    assert_lacks_terms(((const TfChoice *)choices->pdata[i])->help);
  }
}

static void
test_only_associations_speak_of_terms(void)
{
  for (TfQuestion question = TF_QUESTION_LIST; question <= TF_QUESTION_MEASUREMENTS; question++)
    for (Outcome outcome = 0; outcome < N_OUTCOMES; outcome++) {
      g_autoptr(TfQuality) quality = make_quality(
          question, outcome, question == TF_QUESTION_LIST ? UNCHECKED : outcome, UNCHECKED);

      assert_own_words(quality);
    }
}

static void
test_keys_are_those_of_associations(void)
{
  for (TfQuestion question = TF_QUESTION_ASSOCIATIONS; question < TF_QUESTION_MEASUREMENTS;
       question++) {
    for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++)
      g_assert_cmpstr(tf_measure_get_choice(measure, question)->key, ==,
                      tf_measure_choices[measure].key);
    for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
      g_assert_cmpstr(tf_ranker_get_choice(ranker, question, TF_HOLDOUT_COLUMNS)->key, ==,
                      tf_ranker_choices[ranker].key);
  }
}

static void
test_list(void)
{
  g_autoptr(TfQuality) quality = make_quality(TF_QUESTION_LIST, AHEAD, UNCHECKED, UNCHECKED);
  g_autoptr(TfQuality) tiny = make_quality(TF_QUESTION_LIST, UNCHECKED, UNCHECKED, UNCHECKED);

  g_assert_true(says(quality, "40 members were hidden in turn"));
  g_assert_true(says(quality, "within the best 7% of the 1,200 drugs"));
  g_assert_true(says(quality, "3.0 were hidden members on average, against 1.0 by chance"));
  g_assert_true(says(quality, "about 8 members"));
  g_assert_true(says(tiny, "at least three members"));
}

static void
test_new_columns(void)
{
  g_autoptr(TfQuality) quality = make_quality(TF_QUESTION_ASSOCIATIONS, AHEAD, AHEAD, BEHIND);
  g_autoptr(TfQuality) usual = make_quality(TF_QUESTION_ASSOCIATIONS, AHEAD, AHEAD, UNCHECKED);
  g_autofree char *name = tf_quality_name_kind(quality, TF_HOLDOUT_COLUMNS, "Drug", "Protein");

  g_assert_cmpstr(name, ==, "New proteins");
  g_assert_true(says(quality, "For proteins with no known pair the model is not clearly better"));
  g_assert_true(
      says(quality, "1.1 of the ten best proved true, against 1.0 for the most annotated drugs"));
  g_assert_false(says(usual, "most annotated"));
}

static void
test_measurements(void)
{
  g_autoptr(TfQuality) quality = make_quality(TF_QUESTION_MEASUREMENTS, AHEAD, UNCHECKED, BEHIND);
  TfColumnFigures column = tf_quality_get_column(quality, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS, 1);
  TfMeasureTable rows = tf_quality_tabulate(quality, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_OBJECTS);

  g_assert_true(says(quality, "(RMSE) of 1.25 in the data’s units, and nine in ten to within 2.1"));
  g_assert_true(
      says(quality, "error of 3.00, the column means of 2.00, and both together of 2.50"));
  g_assert_true(
      says(quality, "correlate 0.70 with the measured values, and the best of the means 0.40"));
  g_assert_true(says(quality, "For proteins with no measurement the model is not clearly"));
  g_assert_false(says(quality, "drugs"));
  g_assert_false(tf_measure_table_has_figures(&rows));
  g_assert_cmpstr(tf_quality_get_column_measure(quality, 1)->key, ==, "both_means_rmse");
  g_assert_cmpfloat(column.measures[1], ==, 2.5);
  g_assert_cmpuint(
      tf_quality_get_column(quality, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_OBJECTS, 1).hidden, ==, 0);
}

static void
test_values_keep_three_digits_in_any_units(void)
{
  for (int power = -30; power <= 30; power++) {
    double value = g_test_rand_double_range(-10, 10) * pow(10, power);

    g_assert_cmpfloat_with_epsilon(g_strtod(tf_value_format(value).text, NULL) / value, 1, 0.0051);
  }
  g_assert_cmpstr(tf_value_format(99.97).text, ==, "100");
  g_assert_cmpstr(tf_value_format(0).text, ==, "0");
  g_assert_cmpstr(tf_value_format(NAN).text, ==, "–");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_data_func("/verdict/kinds-of-associations", GINT_TO_POINTER(TF_QUESTION_ASSOCIATIONS),
                       test_every_checked_kind_counts);
  g_test_add_data_func("/verdict/kinds-of-measurements", GINT_TO_POINTER(TF_QUESTION_MEASUREMENTS),
                       test_every_checked_kind_counts);
  g_test_add_func("/verdict/only-associations-speak-of-terms",
                  test_only_associations_speak_of_terms);
  g_test_add_func("/verdict/keys", test_keys_are_those_of_associations);
  g_test_add_func("/verdict/list", test_list);
  g_test_add_func("/verdict/new-columns", test_new_columns);
  g_test_add_func("/verdict/measurements", test_measurements);
  g_test_add_func("/verdict/digits", test_values_keep_three_digits_in_any_units);
  return g_test_run();
}
