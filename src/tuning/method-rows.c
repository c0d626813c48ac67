#include "config.h"

#include "tuning/method-rows.h"

#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

static const TfChoice classic_choice = {"classic", N_("Classic method"),
                                        N_("The published method, on the data as it stands.")};
static const TfChoice factors_choice = {
    "factors", N_("Recommended: factors alone"),
    N_("The recommended method’s factorization, without its other evidence.")};
static const TfChoice whole_choices[] = {
    [TF_QUESTION_ASSOCIATIONS] =
        {"recommended", N_("Recommended: whole method"),
         N_("Those factors together with direct evidence, such as one shared paper or domain.")},
    [TF_QUESTION_LIST] =
        {"recommended", N_("Recommended: whole method"),
         N_("The scores of a run, from the sources as they are weighted for this list.")},
    [TF_QUESTION_INTERACTIONS] =
        {"recommended", N_("Recommended: whole method"),
         N_("Those factors together with direct evidence, such as shared partners.")},
    [TF_QUESTION_MEASUREMENTS] =
        {"recommended", N_("Recommended: whole method"),
         N_("The predictions of a run, from the measured values and from similar objects.")},
};

static void
add_trial_row(GArray *rows, const TfComparison *comparison, const TfChoice *choice, guint trial)
{
  const TfRepeatStats *metrics = tf_comparison_get_trial(comparison, trial)->metrics;
  TfMethodRow row = {choice,
                     trial,
                     TRUE,
                     &metrics[comparison->criterion],
                     &metrics[TF_METRIC_PAIRS_PRECISION],
                     &metrics[TF_METRIC_OBJECTS_PRECISION]};

  if (choice == &factors_choice && comparison->criterion == TF_METRIC_PRECISION) {
    row.stands_for_trial = FALSE;
    row.score = &metrics[TF_METRIC_FACTOR_PRECISION];
    row.pairs_precision = &metrics[TF_METRIC_FACTOR_PAIRS_PRECISION];
    row.objects_precision = &metrics[TF_METRIC_FACTOR_OBJECTS_PRECISION];
  }
  g_array_append_val(rows, row);
}

GArray *
tf_method_rows_list(const TfComparison *comparison)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(TfMethodRow));
  gboolean is_ranking = comparison->criterion == TF_METRIC_PRECISION;
  TfQuestion question = comparison->problem->question;
  TfMethodRow baseline = {tf_comparison_get_baseline_choice(question),
                          TF_NONE,
                          FALSE,
                          &comparison->baseline,
                          &comparison->pairs_baseline,
                          &comparison->objects_baseline};

  if (is_ranking)
    g_array_append_val(rows, baseline);
  add_trial_row(rows, comparison, &classic_choice, TF_METHOD_CLASSIC);
  add_trial_row(rows, comparison, &factors_choice, TF_METHOD_RECOMMENDED);
  if (is_ranking)
    add_trial_row(rows, comparison, &whole_choices[question], TF_METHOD_RECOMMENDED);
  return rows;
}
