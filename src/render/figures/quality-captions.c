#include "config.h"

#include "render/figures/quality-captions.h"

#include "base/inflect.h"
#include "evaluate/measure-text.h"
#include "evaluate/value-text.h"

#include <glib/gi18n.h>

char *
tf_fit_name_holdout_kind(const TfRun *run, TfHoldoutKind kind)
{
  return tf_quality_name_kind(run->quality, kind, run->candidates->row_type.name,
                              run->candidates->column_type.name);
}

TfText
tf_fit_format_measure(const TfQuality *quality, double value)
{
  TfText text = tf_value_format(value);
  if (!quality->values && !isnan(value))
    g_snprintf(text.text, sizeof text.text, "%#.2g", value);
  return text;
}

static char *
explain_associations(gsize count, TfRateBasis basis, TfHoldoutKind kind, const char *objects)
{
  TfText hits = tf_text_count(count);

  /* Translators: here and below, the second value is a kind of object, such as "genes". */
  if (basis == TF_RATE_FROM_TIME)
    return g_strdup_printf(
        kind == TF_HOLDOUT_PAIRS
            ? ngettext("%s association was added later, to %s that were already annotated.",
                       "%s associations were added later, to %s that were already annotated.",
                       count)
            : ngettext("%s association was added later, to %s that had no annotation.",
                       "%s associations were added later, to %s that had no annotation.", count),
        hits.text, objects);
  if (kind == TF_HOLDOUT_COLUMNS)
    return g_strdup_printf(ngettext("%s known association was hidden, all that some %s had, which "
                                    "tests the predictions for those with no known pair.",
                                    "%s known associations were hidden, all that some %s had, "
                                    "which tests the predictions for those with no known pair.",
                                    count),
                           hits.text, objects);
  return g_strdup_printf(
      kind == TF_HOLDOUT_PAIRS
          ? ngettext("%s known association was hidden, which tests the predictions for %s that are "
                     "already annotated.",
                     "%s known associations were hidden, which tests the predictions for %s that "
                     "are already annotated.",
                     count)
          : ngettext("%s known association was hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     "%s known associations were hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     count),
      hits.text, objects);
}

static char *
explain_members(gsize count, TfRateBasis basis, TfHoldoutKind kind, const char *objects)
{
  return g_strdup_printf(
      basis == TF_RATE_FROM_TIME
          ? ngettext(
                "%s member was added later, and was ranked among the %s that were not on the list.",
                "%s members were added later, and were ranked among the %s that were not on the "
                "list.",
                count)
          : ngettext(
                "%s member was hidden, and ranked among the %s that are not on the list.",
                "%s members were hidden in turn, and ranked among the %s that are not on the list.",
                count),
      tf_text_count(count).text, objects);
}

static char *
explain_links(gsize count, TfRateBasis basis, TfHoldoutKind kind, const char *objects)
{
  TfText hits = tf_text_count(count);

  if (basis == TF_RATE_FROM_TIME)
    return g_strdup_printf(
        kind == TF_HOLDOUT_PAIRS
            ? ngettext("%s link was added later, between %s that already had links.",
                       "%s links were added later, between %s that already had links.", count)
            : ngettext("%s link was added later, to %s that had none.",
                       "%s links were added later, to %s that had none.", count),
        hits.text, objects);
  return g_strdup_printf(kind == TF_HOLDOUT_PAIRS
                             ? ngettext("%s known link was hidden, which tests the predictions "
                                        "among %s that already have links.",
                                        "%s known links were hidden, which tests the predictions "
                                        "among %s that already have links.",
                                        count)
                             : ngettext("%s known link was hidden, all that some %s had, which "
                                        "tests the predictions for those with no link.",
                                        "%s known links were hidden, all that some %s had, which "
                                        "tests the predictions for those with no link.",
                                        count),
                         hits.text, objects);
}

static char *
explain_values(gsize count, TfRateBasis basis, TfHoldoutKind kind, const char *objects)
{
  TfText values = tf_text_count(count);

  if (kind == TF_HOLDOUT_PAIRS)
    return g_strdup_printf(ngettext("%s measured value was hidden at random, which tests the "
                                    "predictions for single missing cells.",
                                    "%s measured values were hidden at random, which tests the "
                                    "predictions for single missing cells.",
                                    count),
                           values.text);
  return g_strdup_printf(ngettext("%s measured value was hidden, all that some %s had, which tests "
                                  "the predictions for those with no measurement.",
                                  "%s measured values were hidden, all that some %s had, which "
                                  "tests the predictions for those with no measurement.",
                                  count),
                         values.text, objects);
}

char *
tf_fit_explain_metrics(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind)
{
  static char *(*const explain[])(gsize, TfRateBasis, TfHoldoutKind, const char *) = {
      [TF_QUESTION_ASSOCIATIONS] = explain_associations,
      [TF_QUESTION_LIST] = explain_members,
      [TF_QUESTION_INTERACTIONS] = explain_links,
      [TF_QUESTION_MEASUREMENTS] = explain_values,
  };
  const TfQuality *quality = run->quality;
  const TfProblemType *type =
      tf_candidates_get_type(run->candidates, kind == TF_HOLDOUT_COLUMNS ? TF_COLUMNS : TF_ROWS);
  g_autofree char *objects = tf_inflect(type->name, TF_MANY);
  g_autofree char *hits = explain[quality->question](tf_quality_count_hidden(quality, basis, kind),
                                                     basis, kind, objects);
  g_autofree char *terms =
      tf_holdout_metrics_describe_terms(tf_quality_get_metrics(quality, basis, kind),
                                        quality->question, run->candidates->column_type.name);

  return g_strjoin(" ", hits, terms, NULL);
}
