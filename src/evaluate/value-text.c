#include "config.h"

#include "evaluate/value-text.h"

#include "evaluate/description-private.h"

#include <glib/gi18n.h>

const TfChoice tf_value_measure_choices[] = {
    {"rmse", N_("Error (RMSE)"),
     N_("The root of the mean squared difference between predicted and measured values, in the "
        "data’s units; lower is better.")},
    {"mae", N_("Mean absolute error"),
     N_("The average distance between predicted and measured values. A few large errors weigh less "
        "in it.")},
    {"correlation", N_("Correlation"),
     N_("Pearson’s correlation over all hidden values: 1 is perfect. It is high even for the means "
        "if rows or columns differ much.")},
    {"column_correlation", N_("Correlation within a column"),
     N_("The mean of the correlations within each column, which tells how well its rows are put in "
        "order.")},
    {0},
};

const TfChoice tf_estimator_choices[] = {
    {"model", N_("Model"), N_("The predictions of this study.")},
    {"row_means", N_("Row means"),
     N_("A baseline that fills a cell with the mean of its row, or else of all values.")},
    {"column_means", N_("Column means"),
     N_("A baseline that fills a cell with the mean of its column, or else of all values.")},
    {"both_means", N_("Both means"),
     N_("A baseline that adds an offset for the row and one for the column to the mean of all "
        "values.")},
    {0},
};

TfText
tf_value_format(double value)
{
  TfText text = {"–"};

  if (fabs(value) >= 99.95 && fabs(value) < 1e9)
    g_snprintf(text.text, sizeof text.text, "%.0f", value);
  else if (!isnan(value))
    g_snprintf(text.text, sizeof text.text, value == 0 ? "%g" : "%#.3g", value);
  return text;
}

TfEstimator
tf_value_metrics_find_best_means(const TfValueMetrics *metrics)
{
  TfEstimator best = TF_ESTIMATOR_BOTH_MEANS;

  for (TfEstimator other = TF_ESTIMATOR_ROW_MEANS; other < TF_ESTIMATOR_BOTH_MEANS; other++)
    if (metrics->measures[other][TF_VALUE_RMSE] < metrics->measures[best][TF_VALUE_RMSE])
      best = other;
  return best;
}

static TfText
format_rmse(const TfValueMetrics *metrics, TfEstimator estimator)
{
  return tf_value_format(metrics->measures[estimator][TF_VALUE_RMSE]);
}

static void
describe_cells(const TfDescription *description, const TfValueMetrics *metrics)
{
  GString *text = description->text;
  double model = metrics->measures[TF_ESTIMATOR_MODEL][TF_VALUE_CORRELATION];
  double means = metrics->measures[tf_value_metrics_find_best_means(metrics)][TF_VALUE_CORRELATION];

  tf_text_add_sentence(text,
                       _("Hidden values were predicted with an error (RMSE) of %s in the data’s "
                         "units, and nine in ten to within %s."),
                       format_rmse(metrics, TF_ESTIMATOR_MODEL).text,
                       tf_value_format(metrics->margin).text);
  tf_text_add_sentence(
      text,
      _("The row means have an error of %s, the column means of %s, and both together of %s."),
      format_rmse(metrics, TF_ESTIMATOR_ROW_MEANS).text,
      format_rmse(metrics, TF_ESTIMATOR_COLUMN_MEANS).text,
      format_rmse(metrics, TF_ESTIMATOR_BOTH_MEANS).text);
  if (!isnan(model) && !isnan(means))
    tf_text_add_sentence(text,
                         _("The predictions correlate %.2f with the measured values, and the best "
                           "of the means %.2f."),
                         model, means);
  else if (!isnan(model))
    tf_text_add_sentence(text, _("The predictions correlate %.2f with the measured values."),
                         model);
}

static const char *
name_objects(const TfDescription *description, TfHoldoutKind kind)
{
  return kind == TF_HOLDOUT_COLUMNS ? description->columns : description->rows;
}

static void
warn(const TfDescription *description, TfHoldoutKind kind)
{
  if (tf_quality_get_verdict_of_kind(description->quality, kind) != TF_VERDICT_POOR)
    return;
  if (kind == TF_HOLDOUT_PAIRS)
    tf_text_add_sentence(description->text,
                         _("For single missing values the model is not clearly better than the "
                           "means."));
  else
    tf_text_add_sentence(description->text,
                         /* Translators: the name of an object type, such as "cell lines". */
                         _("For %s with no measurement the model is not clearly better than the "
                           "means, so do not rely on those values."),
                         name_objects(description, kind));
}

static void
describe_unmeasured(const TfDescription *description, TfHoldoutKind kind)
{
  const TfValueMetrics *metrics = &description->quality->values->by_kind[kind];

  if (tf_quality_get_verdict_of_kind(description->quality, kind) != TF_VERDICT_UNKNOWN)
    tf_text_add_sentence(
        description->text,
        /* Translators: the first value is the name of an object type, such as "cell lines". */
        _("For %s with all their values hidden, as if never measured, the error was %s, against %s "
          "for the best of the means, and nine in ten were within %s."),
        name_objects(description, kind), format_rmse(metrics, TF_ESTIMATOR_MODEL).text,
        format_rmse(metrics, tf_value_metrics_find_best_means(metrics)).text,
        tf_value_format(metrics->margin).text);
}

void
tf_description_add_measurements(const TfDescription *description)
{
  const TfQuality *quality = description->quality;
  const TfValueMetrics *cells = &quality->values->by_kind[TF_HOLDOUT_PAIRS];
  GString *text = description->text;

  if (tf_quality_get_verdict(quality) == TF_VERDICT_UNKNOWN) {
    tf_text_add_sentence(text, _("The target has too few measured values to hide some of them."));
    return;
  }
  if (cells->hidden > 0)
    describe_cells(description, cells);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    warn(description, kind);
  tf_description_end_paragraph(description);
  if (cells->hidden > 0)
    tf_text_add_sentence(
        text,
        ngettext("This was measured by hiding %s value at random; cells that are missing for a "
                 "reason may be harder to predict.",
                 "This was measured by hiding %s values at random; cells that are missing for a "
                 "reason may be harder to predict.",
                 cells->hidden),
        tf_text_count(cells->hidden).text);
  describe_unmeasured(description, TF_HOLDOUT_OBJECTS);
  describe_unmeasured(description, TF_HOLDOUT_COLUMNS);
  tf_description_add_folds(description);
}
