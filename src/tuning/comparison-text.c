#include "config.h"

#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

static const TfChoice common_metrics[TF_N_METRICS] = {
    {"average_precision", N_("Held-out average precision"),
     N_("How close to the top of the list the hidden associations came, from 0 to 1; higher is "
        "better.")},
    {"pairs_average_precision", N_("Average precision, hidden pairs"),
     N_("The same for objects that kept some of their associations.")},
    {"objects_average_precision", N_("Average precision, hidden objects"),
     N_("The same for objects whose associations were all hidden.")},
    {"rss", N_("Cross-validated RSS"),
     N_("The summed squared error on the hidden associations; lower is better.")},
    {"explained_variance", N_("Explained variance"),
     N_("The share of the hidden associations’ values that the factors reproduce; higher is "
        "better.")},
    {"cophenetic", N_("Cophenetic correlation"),
     N_("How well repeated fits agree on which objects belong together; 1 is full agreement.")},
    {"init_seconds", N_("Time to start (s)"), N_("How long it took to make the starting factors.")},
    {"init_storage", N_("Storage (values)"),
     N_("How many values other than zero the starting factors hold.")},
    {"error_after_1", N_("Error after 1 iteration"),
     N_("How far the classic method’s error on the target lies above the least possible, that of "
        "the truncated SVD; 0.5 means half as large again.")},
    {"error_after_20", N_("Error after 20 iterations"),
     N_("The same excess error after twenty iterations of the classic method; lower is better.")},
    {"factor_average_precision", N_("Average precision, factors alone"),
     N_("How well the latent factors find the hidden associations without the method’s other "
        "evidence, from 0 to 1.")},
    {.key = "factor_pairs_average_precision"},
    {.key = "factor_objects_average_precision"},
};

/* These tables have only the metrics whose words differ from the common ones. */
static const TfChoice list_metrics[TF_N_METRICS] = {
    [TF_METRIC_PRECISION] = {"average_precision", N_("Held-out average precision"),
                             N_("How close to the top of the ranking the hidden members came, from "
                                "0 to 1; higher is better.")},
    [TF_METRIC_RSS] = {"rss", N_("Cross-validated RSS"),
                       N_("The factors’ summed squared error on the hidden members of the list; "
                          "lower is better.")},
    [TF_METRIC_EXPLAINED_VARIANCE] = {"explained_variance", N_("Explained variance"),
                                      N_("The share of the hidden members’ values that the factors "
                                         "reproduce; higher is better.")},
    [TF_METRIC_FACTOR_PRECISION] = {"factor_average_precision",
                                    N_("Average precision, factors alone"),
                                    N_("How well the latent factors find the hidden members, from "
                                       "0 to 1. The scores of a list do not use them.")},
};

static const TfChoice interaction_metrics[TF_N_METRICS] = {
    [TF_METRIC_PRECISION] = {"average_precision", N_("Held-out average precision"),
                             N_("How close to the top of the list the hidden links came, from 0 to "
                                "1; higher is better.")},
    [TF_METRIC_PAIRS_PRECISION] = {"pairs_average_precision", N_("Average precision, hidden links"),
                                   N_("The same for objects that kept some of their links.")},
    [TF_METRIC_OBJECTS_PRECISION] = {"objects_average_precision",
                                     N_("Average precision, hidden objects"),
                                     N_("The same for objects whose links were all hidden.")},
    [TF_METRIC_RSS] = {"rss", N_("Cross-validated RSS"),
                       N_("The summed squared error on the hidden links; lower is better.")},
    [TF_METRIC_EXPLAINED_VARIANCE] =
        {"explained_variance", N_("Explained variance"),
         N_("The share of the hidden links’ values that the factors reproduce; higher is better.")},
    [TF_METRIC_FACTOR_PRECISION] = {"factor_average_precision",
                                    N_("Average precision, factors alone"),
                                    N_("How well the latent factors find the hidden links without "
                                       "the method’s other evidence, from 0 to 1.")},
};

static const TfChoice measurement_metrics[TF_N_METRICS] = {
    [TF_METRIC_PRECISION] = {"correlation", N_("Held-out correlation"),
                             N_("How closely the predictions follow the hidden measurements: 1 is "
                                "perfect, and 0 is no better than a constant.")},
    [TF_METRIC_PAIRS_PRECISION] = {"pairs_correlation", N_("Correlation, hidden values"),
                                   N_("The same for rows that kept some of their measurements.")},
    [TF_METRIC_OBJECTS_PRECISION] = {"objects_correlation", N_("Correlation, hidden rows"),
                                     N_("The same for rows whose measurements were all hidden.")},
    [TF_METRIC_RSS] =
        {"rss", N_("Cross-validated RSS"),
         N_("The factors’ summed squared error on the hidden measurements; lower is better.")},
    [TF_METRIC_EXPLAINED_VARIANCE] = {"explained_variance", N_("Explained variance"),
                                      N_("The share of the hidden measurements’ variance that the "
                                         "factors reproduce; higher is better.")},
    [TF_METRIC_FACTOR_PRECISION] =
        {"factor_correlation", N_("Correlation, factors alone"),
         N_("How closely the latent factors alone follow the hidden measurements; 1 is perfect.")},
    [TF_METRIC_FACTOR_PAIRS_PRECISION] = {.key = "factor_pairs_correlation"},
    [TF_METRIC_FACTOR_OBJECTS_PRECISION] = {.key = "factor_objects_correlation"},
};

const TfChoice *
tf_metric_get_choice(TfMetric metric, TfQuestion question)
{
  const TfChoice *own = question == TF_QUESTION_LIST           ? list_metrics
                        : question == TF_QUESTION_INTERACTIONS ? interaction_metrics
                        : question == TF_QUESTION_MEASUREMENTS ? measurement_metrics
                                                               : common_metrics;

  return own[metric].key ? &own[metric] : &common_metrics[metric];
}

const TfChoice *
tf_comparison_get_baseline_choice(TfQuestion question)
{
  static const TfChoice baselines[] = {
      [TF_QUESTION_ASSOCIATIONS] =
          {"term-frequency", N_("Term frequency"),
           N_("A baseline that guesses the most common terms first, and uses no other source.")},
      [TF_QUESTION_LIST] =
          {"chance", N_("Chance"),
           N_("A baseline that picks at random. Among several lists it favours the longer ones.")},
      [TF_QUESTION_INTERACTIONS] = {"degree-product", N_("Best connected"),
                                    N_("A baseline that links the objects with the most known "
                                       "links first, and uses no other source.")},
      [TF_QUESTION_MEASUREMENTS] =
          {"means", N_("Row and column means"),
           N_("A baseline that adds an offset for the row and one for the column to the mean of "
              "all values, and uses no other source.")},
  };

  return &baselines[question];
}

static const char *
introduce_ranks(TfQuestion question)
{
  if (question == TF_QUESTION_ASSOCIATIONS)
    return _("A type’s rank is the number of patterns that the model may use to describe it. Too "
             "few blur real differences, and too many learn noise. Trifuse hides some known "
             "associations and shows which rank finds them best.");
  return _("A type’s rank is the number of patterns that the model may use to describe it. Too few "
           "blur real differences, and too many learn noise. Trifuse hides a part of the target "
           "and shows which rank predicts it best.");
}

static const char *
introduce_sources(TfQuestion question)
{
  if (question == TF_QUESTION_ASSOCIATIONS)
    return _("Not every file makes predictions better. Trifuse hides some known associations and "
             "measures how well they are found with and without each source.");
  return _("Not every file makes predictions better. Trifuse hides a part of the target and "
           "measures how well it is predicted with and without each source.");
}

static const char *
introduce_methods(TfQuestion question)
{
  switch (question) {
  case TF_QUESTION_LIST:
    return _(
        "The classic method is the published factorization. The recommended one learns how much "
        "each source says about this list. See what each gains on your data over chance.");
  case TF_QUESTION_INTERACTIONS:
    return _("The classic method is the published factorization. The recommended one improves the "
             "factors, and adds direct evidence such as shared partners. See what each step gains "
             "on your data over linking the best-connected objects.");
  case TF_QUESTION_MEASUREMENTS:
    return _("The classic method factorizes the table with its gaps filled by means. The "
             "recommended one predicts each gap from the measured values and from similar objects. "
             "See what each gains on your data over the row and column means.");
  default:
    return _("The classic method is the published factorization. The recommended one improves the "
             "factors, and adds direct evidence such as a shared paper or domain. See what each "
             "step gains on your data over guessing the most common terms.");
  }
}

const char *
tf_comparison_introduce(TfComparisonKind kind, TfQuestion question)
{
  switch (kind) {
  case TF_COMPARE_INITS:
    return _("A fit improves a first guess step by step, and the initialization makes that guess. "
             "A good one reaches a low error sooner, and sometimes predicts better.");
  case TF_COMPARE_SOURCES:
  case TF_COMPARE_CONSTRAINT:
    return introduce_sources(question);
  case TF_COMPARE_METHODS:
    return introduce_methods(question);
  default:
    return introduce_ranks(question);
  }
}

const char *
tf_comparison_get_factors_note(TfComparisonKind kind, const TfProblem *problem)
{
  if (problem->fit.method == TF_METHOD_CLASSIC || kind > TF_COMPARE_INITS)
    return NULL;
  if (problem->question == TF_QUESTION_LIST)
    return _("The scores of a list do not depend on ranks or starts. Only its factors do, which "
             "the Explore page shows.");
  if (problem->question == TF_QUESTION_MEASUREMENTS && kind == TF_COMPARE_INITS)
    return _("Predicted measurements do not depend on the start. Only the factors do, which the "
             "Explore page shows.");
  return NULL;
}

char *
tf_comparison_describe_baseline(const TfComparison *comparison)
{
  double quality = comparison->baseline.mean;

  switch (comparison->problem->question) {
  case TF_QUESTION_LIST:
    return g_strdup_printf(_("Chance gives %.3f."), quality);
  case TF_QUESTION_INTERACTIONS:
    return g_strdup_printf(_("Linking the best-connected objects gives %.3f."), quality);
  case TF_QUESTION_MEASUREMENTS:
    return g_strdup_printf(_("Quality here is the correlation with the hidden measurements, and "
                             "the row and column means give %.3f."),
                           quality);
  default:
    return g_strdup_printf(_("Guessing the most common terms gives %.3f."), quality);
  }
}
