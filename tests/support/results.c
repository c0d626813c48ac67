#include "support/results.h"

#define MEMBERS 3

TfResults *
tf_test_results_new(TfProblem *problem, TfQuota quota)
{
  static const TfCalibration calibration = {
      .annotated = {2, {0, 1}, {0, 1}, TF_RATE_FROM_HIDDEN},
      .unannotated = {2, {0, 1}, {0, 0.5F}, TF_RATE_FROM_HIDDEN}};
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study = tf_study_new();

  problem->fit.members = MEMBERS;
  g_autoptr(TfModel) model = tf_model_fit(problem, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(TfCandidates) candidates =
      tf_candidates_select(model, &(TfCandidateChoice){.quota = quota}, NULL, &error);
  g_assert_no_error(error);

  tf_study_add_type(study, candidates->row_type.name);
  tf_study_add_type(study, candidates->column_type.name);
  tf_study_add_source(study, candidates->relation, candidates->row_type.name,
                      candidates->column_type.name);
  return tf_results_new(study, candidates, model, &calibration);
}

TfResults *
tf_test_planted_results(TfMethod method, TfQuota quota)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = 200; /* more than one block of scores */
  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);
  problem->fit.method = method;
  for (guint i = 0; method == TF_METHOD_CLASSIC && i < problem->n_types; i++)
    problem->types[i].rank = planted.groups + 1;
  return tf_test_results_new(problem, quota);
}
