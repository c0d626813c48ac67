/* Describes the check of each question for the report's methods paragraph. */

#include "config.h"

#include "render/report/methods-private.h"

#include "base/day.h"
#include "base/text.h"
#include "evaluate/source-names.h"

#include <glib/gi18n.h>

static void
describe_time_check(GString *text, const TfTimeCheck *time, TfQuestion question)
{
  gboolean is_usual = question == TF_QUESTION_ASSOCIATIONS;
  g_autofree char *later_sources = tf_source_names_join(time->not_wound_back);

  if (time->later_name)
    tf_text_add_sentence(
        text,
        !is_usual
            ? _("The candidates were also checked against what a later release, “%s”, had added.")
            : _("The candidates were also checked against the associations that a later "
                "release, “%s”, had added."),
        time->later_name);
  else
    tf_text_add_sentence(
        text,
        !is_usual ? _("A model was also fitted to the target as it stood on %s, and its candidates "
                      "were checked against what has been added since.")
                  : _("A model was also fitted to the associations up to %s, and its candidates "
                      "were checked against those added since."),
        tf_day_format(time->cutoff).text);
  if (*later_sources)
    tf_text_add_sentence(
        text, _("These sources were used as they are, and may hold later knowledge: %s."),
        later_sources);
}

static void
describe_associations(GString *text, const TfQuality *quality)
{
  if (quality->folds > 0)
    tf_text_add_sentence(
        text,
        _("Quality was measured by %u-fold cross-validation, over associations and over whole "
          "objects."),
        quality->folds);
  else
    tf_text_add_sentence(text, _("Quality was measured by fitting again with some associations, "
                                 "and all those of some objects, hidden."));
  if (quality->calibration.is_from_release_1) {
    tf_text_add_sentence(
        text, _("The hidden associations were ranked against all unknown pairs, and the result was "
                "compared with ranking by term frequency."));
  } else {
    tf_text_add_sentence(text,
                         _("An association was hidden with everything that only it implies."));
    tf_text_add_sentence(
        text, _("The hidden associations were ranked against all unknown pairs, and the result was "
                "compared with ranking by term frequency and by how much data an object has."));
  }
  if (quality->holdout_metrics[TF_HOLDOUT_COLUMNS].hidden > 0)
    tf_text_add_sentence(text,
                         _("In further fits, all associations of some columns were hidden, and the "
                           "result was compared with ranking the most annotated rows first."));
}

static void
describe_list(GString *text, const TfQuality *quality)
{
  tf_text_add_sentence(text,
                       _("Quality was measured by %u-fold cross-validation over the members, with "
                         "the whole method fitted again for each fold. The hidden members were "
                         "ranked among all objects that are not on the list, and the result was "
                         "compared with chance and with ranking by how much data an object has."),
                       quality->folds ?: TF_MIXED_FOLDS);
}

static void
describe_interactions(GString *text, const TfQuality *quality)
{
  if (quality->folds > 0)
    tf_text_add_sentence(
        text,
        _("Quality was measured by %u-fold cross-validation, over links and over whole objects."),
        quality->folds);
  else
    tf_text_add_sentence(text, _("Quality was measured by fitting again with some links, and all "
                                 "those of some objects, hidden."));
  tf_text_add_sentence(text,
                       _("The hidden links were ranked against the pairs that are not linked, and "
                         "the result was compared with ranking by the product of the two degrees, "
                         "alone and together with how much data an object has."));
}

static void
describe_measurements(GString *text, const TfQuality *quality)
{
  if (quality->folds > 0)
    tf_text_add_sentence(
        text, _("Quality was measured by %u-fold cross-validation over the measured cells."),
        quality->folds);
  else
    tf_text_add_sentence(text, _("Quality was measured by fitting again with a random fifth of the "
                                 "measured cells hidden at a time."));
  if (quality->values->by_kind[TF_HOLDOUT_OBJECTS].hidden > 0)
    tf_text_add_sentence(text, _("Further fits hid whole rows."));
  if (quality->values->by_kind[TF_HOLDOUT_COLUMNS].hidden > 0)
    tf_text_add_sentence(text, _("Further fits hid whole columns."));
  tf_text_add_sentence(text,
                       _("The error and the correlation on the hidden values were compared with "
                         "those of the row means, the column means and both together. A "
                         "prediction’s margin is what nine in ten of those errors stayed within."));
}

void
tf_methods_describe_check(GString *text, const TfQuality *quality)
{
  if (!quality || tf_quality_get_verdict(quality) == TF_VERDICT_UNKNOWN) {
    tf_text_add_sentence(text, _("The predictions were not checked on held-out data."));
    return;
  }
  if (quality->values)
    describe_measurements(text, quality);
  else if (quality->question == TF_QUESTION_LIST)
    describe_list(text, quality);
  else if (quality->question == TF_QUESTION_INTERACTIONS)
    describe_interactions(text, quality);
  else
    describe_associations(text, quality);
  if (quality->time)
    describe_time_check(text, quality->time, quality->question);
}
