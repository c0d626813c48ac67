#include "config.h"

#include "evaluate/quality.h"

#include "base/inflect.h"
#include "base/text.h"

#include <glib/gi18n.h>

G_STATIC_ASSERT(TF_TOP_K == 10); /* as the text below says */

const TfChoice tf_measure_choices[] = {
    {"average_precision", N_("Average precision"),
     N_("How clean the top of the ranked list is: 1 if every hidden association comes before all "
        "other pairs, and near 0 if they are lost among them.")},
    {"auroc", N_("AUROC per term"),
     N_("The chance that a hidden association outranks another pair of the same term: 0.5 is "
        "guessing, and 1 is perfect.")},
    {"top_precision", N_("Precision in the top 10"),
     N_("The share of a term’s ten best candidates that were hidden associations.")},
    {"balanced_f1", N_("Balanced F1"),
     N_("The share called correctly if hidden associations were as common as other pairs; it "
        "flatters every method, and is given because papers report it.")},
    {0},
};

const TfChoice tf_verdict_choices[] = {
    {"unknown", N_("The predictions could not be checked"),
     N_("Treat them with care, since nothing shows how often they are right.")},
    {"poor", N_("No better than guessing the most common terms"),
     N_("Do not plan experiments on these predictions; add a source that bears on the target, or "
        "try other settings.")},
    {"mixed", N_("Only some of the predictions can be trusted"),
     N_("Keep to the kind of prediction that beat term frequency.")},
    {"good", N_("Clearly better than guessing the most common terms"),
     N_("Each candidate’s expected hit rate says how far to trust it.")},
    {0},
};

static void
describe_pairs(GString *text, const TfHoldoutMetrics *metrics, const char *rows,
               const char *columns)
{
  g_string_append_printf(
      text,
      /* Translators: the third value is the name of an object type, such as "GO terms". */
      ngettext("%s known association was hidden, and the model found it again with an average "
               "precision of %#.2g. Term frequency, which always guesses the most common %s, "
               "reached %#.2g.",
               "%s known associations were hidden, and the model found them again with an average "
               "precision of %#.2g. Term frequency, which always guesses the most common %s, "
               "reached %#.2g.",
               metrics->hidden),
      tf_text_count(metrics->hidden).text, metrics->model.average_precision, columns,
      metrics->baseline.average_precision);
  if (!tf_holdout_metrics_beats_baseline(metrics)) {
    g_string_append_c(text, ' ');
    g_string_append_printf(text,
                           /* Translators: the name of an object type, such as "genes". */
                           _("The model is not clearly better, so do not rely on its candidates "
                             "for %s that are already annotated."),
                           rows);
  }
}

static void
describe_objects(GString *text, const TfHoldoutMetrics *metrics, const char *rows)
{
  g_string_append_printf(
      text,
      /* Translators: the name of an object type, such as "genes". */
      _("For %s with all their associations hidden, as if they had never been "
        "annotated, the average precision was %#.2g, against %#.2g for term frequency."),
      rows, metrics->model.average_precision, metrics->baseline.average_precision);
  if (!tf_holdout_metrics_beats_baseline(metrics)) {
    g_string_append_c(text, ' ');
    g_string_append_printf(text,
                           /* Translators: the name of an object type, such as "genes". */
                           _("That is not clearly better, so do not rely on the candidates for %s "
                             "with no annotation."),
                           rows);
  }
}

char *
tf_quality_describe(const TfQuality *quality, const char *row_type, const char *column_type)
{
  if (quality->holdout_metrics[TF_HOLDOUT_PAIRS].hidden +
          quality->holdout_metrics[TF_HOLDOUT_OBJECTS].hidden ==
      0)
    return g_strdup(_("The target has too few known associations to hide some of them."));
  if (tf_quality_get_verdict(quality) == TF_VERDICT_UNKNOWN)
    return g_strdup(_("The target has a value for every pair, so there are no unknown pairs to "
                      "rank the hidden ones against."));

  g_autofree char *rows = tf_inflect(row_type, TF_MANY);
  g_autofree char *columns = tf_inflect(column_type, TF_MANY);
  GString *text = g_string_new(NULL);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    const TfHoldoutMetrics *metrics = &quality->holdout_metrics[kind];

    if (isnan(metrics->model.average_precision))
      continue;
    if (text->len > 0)
      g_string_append_c(text, '\n');
    if (kind == TF_HOLDOUT_PAIRS)
      describe_pairs(text, metrics, rows, columns);
    else
      describe_objects(text, metrics, rows);
  }
  g_string_append_c(text, '\n');
  if (quality->folds == 0)
    g_string_append(text, _("This quick check used a smaller model and two thirds of the known "
                            "associations, so it tends to understate the quality."));
  else
    g_string_append_printf(text, _("These are the means of a %u-fold cross-validation."),
                           quality->folds);
  return g_string_free(text, FALSE);
}
