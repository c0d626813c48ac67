/* Puts the figures of a quality into plain words: those of associations, and what all questions
 * share. */

#include "config.h"

#include "evaluate/description-private.h"

#include "base/inflect.h"
#include "evaluate/source-names.h"

#include <glib/gi18n.h>

void
tf_description_end_paragraph(const TfDescription *description)
{
  GString *text = description->text;

  if (text->len > 0 && text->str[text->len - 1] != '\n')
    g_string_append_c(text, '\n');
}

TfText
tf_description_format_of_ten(double share)
{
  TfText text;

  g_snprintf(text.text, sizeof text.text, "%.*f", share < 0.0995 ? 2 : 1, TF_TOP_K * share);
  return text;
}

TfText
tf_description_format_percent(double share)
{
  TfText text;

  g_snprintf(text.text, sizeof text.text, "%.*f", share < 0.0995 ? 1 : 0, 100 * share);
  return text;
}

static gboolean
has_fame(const TfHoldoutMetrics *metrics)
{
  return !isnan(metrics->fame.top_of_all_terms);
}

void
tf_description_add_fame(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  GString *text = description->text;

  if (!has_fame(metrics))
    return;
  tf_text_add_sentence(
      text,
      metrics->model.top_of_all_terms > metrics->fame.top_of_all_terms
          /* Translators: the first value is the name of an object type, such as "genes". */
          ? _("Fame, which picks the best-studied %s, finds %s.")
          : _("Fame, which picks the best-studied %s, finds %s, and the model does not "
              "beat that."),
      description->rows, tf_description_format_of_ten(metrics->fame.top_of_all_terms).text);
  if (!isnan(metrics->model.top_of_less_studied))
    tf_text_add_sentence(
        text,
        /* Translators: the first value is the name of an object type, such as "genes". */
        _("Among little-studied %s, the model finds %s and fame %s."), description->rows,
        tf_description_format_of_ten(metrics->model.top_of_less_studied).text,
        tf_description_format_of_ten(metrics->fame.top_of_less_studied).text);
}

static void
describe_top(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  GString *text = description->text;
  g_autofree char *terms = tf_inflect(description->column_type, metrics->judged_terms);

  tf_text_add_sentence(
      text,
      /* Translators: as in "for each GO term, 2.4 proved true, on average over 300 GO
       * terms". */
      _("Of the ten best candidates for each %s, %s proved true, on average over %s %s."),
      description->term, tf_description_format_of_ten(metrics->model.top_of_all_terms).text,
      tf_text_count(metrics->judged_terms).text, terms);
  /* Translators: the first value is the name of an object type, such as "GO term". */
  tf_text_add_sentence(
      text, _("Term frequency, which within one %s is picking at random, finds %s."),
      description->term, tf_description_format_of_ten(metrics->baseline.top_of_all_terms).text);
  tf_description_add_fame(description, metrics);
}

static void
warn_of_kind(const TfDescription *description, TfHoldoutKind kind)
{
  TfVerdict verdict = tf_quality_get_verdict_of_kind(description->quality, kind);
  gboolean is_annotated = kind == TF_HOLDOUT_PAIRS;

  if (verdict == TF_VERDICT_POOR)
    tf_text_add_sentence(
        description->text,
        /* Translators: here and below, the name of an object type, such as "genes". */
        is_annotated ? _("For annotated %s the model is not clearly better than term "
                         "frequency, so do not rely on those candidates.")
                     : _("For unannotated %s the model is not clearly better than term "
                         "frequency, so do not rely on those candidates."),
        description->rows);
  else if (verdict == TF_VERDICT_FAME)
    tf_text_add_sentence(description->text,
                         is_annotated
                             ? _("For annotated %s the model is not clearly better than fame.")
                             : _("For unannotated %s the model is not clearly better than fame."),
                         description->rows);
}

static void
warn_of_columns(const TfDescription *description)
{
  TfVerdict verdict = tf_quality_get_verdict_of_kind(description->quality, TF_HOLDOUT_COLUMNS);

  if (verdict == TF_VERDICT_POOR)
    tf_text_add_sentence(description->text,
                         /* Translators: as in "For proteins … the most annotated drugs". */
                         _("For %s with no known pair the model is not clearly better than "
                           "guessing the most annotated %s, so do not rely on those candidates."),
                         description->columns, description->rows);
  else if (verdict == TF_VERDICT_FAME)
    tf_text_add_sentence(description->text,
                         /* Translators: the name of an object type, such as "proteins". */
                         _("For %s with no known pair the model is not clearly better than fame."),
                         description->columns);
}

/* Ends the first paragraph with the kinds that did not beat both baselines. */
static void
end_lead(const TfDescription *description)
{
  const TfQuality *quality = description->quality;

  if (tf_quality_get_verdict_of_kind(quality, TF_HOLDOUT_PAIRS) == TF_VERDICT_POOR &&
      tf_quality_get_verdict_of_kind(quality, TF_HOLDOUT_OBJECTS) == TF_VERDICT_POOR &&
      tf_quality_get_verdict_of_kind(quality, TF_HOLDOUT_COLUMNS) != TF_VERDICT_GOOD) {
    tf_text_add_sentence(description->text,
                         _("The model is not clearly better than term frequency, so do "
                           "not rely on its candidates."));
  } else {
    for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
      warn_of_kind(description, kind);
    warn_of_columns(description);
  }
  tf_description_end_paragraph(description);
}

static void
describe_first(GString *text, const TfHoldoutMetrics *metrics)
{
  tf_text_add_sentence(
      text, _("%s%% of the first 100 candidates were confirmed, and %s%% of the first 1,000."),
      tf_description_format_percent(metrics->model.first_100).text,
      tf_description_format_percent(metrics->model.first_1000).text);
  tf_text_add_sentence(text, _("Term frequency reaches %s%% and %s%%."),
                       tf_description_format_percent(metrics->baseline.first_100).text,
                       tf_description_format_percent(metrics->baseline.first_1000).text);
  if (has_fame(metrics))
    tf_text_add_sentence(text, _("Fame reaches %s%% and %s%%."),
                         tf_description_format_percent(metrics->fame.first_100).text,
                         tf_description_format_percent(metrics->fame.first_1000).text);
}

void
tf_description_add_time_limits(const TfDescription *description)
{
  GString *text = description->text;
  const TfTimeCheck *time = description->quality->time;
  g_autofree char *unwound = tf_source_names_join(time->not_wound_back);

  if (time->calibration.annotated.count + time->calibration.unannotated.count > 0)
    tf_text_add_sentence(text, _("This check sets the expected hit rates."));
  if (*unwound)
    tf_text_add_sentence(
        text,
        ngettext("The source %s could not be wound back, and may hold later knowledge.",
                 "The sources %s could not be wound back, and may hold later knowledge.",
                 g_strv_length(time->not_wound_back)),
        unwound);
}

static void
describe_time(const TfDescription *description, const TfTimeCheck *time)
{
  GString *text = description->text;
  const TfHoldoutMetrics *all = &time->all_rows;
  TfText added = tf_text_count(all->hidden);

  if (time->later_name)
    tf_text_add_sentence(
        text,
        ngettext("This was checked against time, on the %s association that “%s” adds.",
                 "This was checked against time, on the %s associations that “%s” adds.",
                 all->hidden),
        added.text, time->later_name);
  else
    tf_text_add_sentence(
        text,
        ngettext("This was checked against time: a smaller model saw the target as it "
                 "stood on %s, and was judged by the %s association added since.",
                 "This was checked against time: a smaller model saw the target as it "
                 "stood on %s, and was judged by the %s associations added since.",
                 all->hidden),
        tf_day_format(time->cutoff).text, added.text);
  describe_first(text, all);
  tf_description_add_time_limits(description);
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
    if (!tf_time_check_decides(time, kind))
      tf_text_add_sentence(
          text,
          /* Translators: the name of an object type, such as "genes". */
          kind == TF_HOLDOUT_PAIRS
              ? _("Annotated %s gained too few associations, so their verdict and hit "
                  "rates come from hidden ones.")
              : _("Unannotated %s gained too few associations, so their verdict and hit "
                  "rates come from hidden ones."),
          description->rows);
}

static void
describe_hidden(const TfDescription *description, gsize hidden)
{
  tf_text_add_sentence(
      description->text,
      /* Translators: the second value is the name of an object type, such as "genes". */
      ngettext("This was measured by hiding %s known association of annotated %s.",
               "This was measured by hiding %s known associations of annotated %s.", hidden),
      tf_text_count(hidden).text, description->rows);
  tf_text_add_sentence(description->text,
                       _("New ones are harder to find, so this figure is not the chance that an "
                         "experiment succeeds."));
}

static void
describe_hidden_objects(const TfDescription *description)
{
  const TfHoldoutMetrics *metrics = &description->quality->holdout_metrics[TF_HOLDOUT_OBJECTS];

  if (!isnan(metrics->model.top_of_all_terms))
    tf_text_add_sentence(
        description->text,
        /* Translators: the first value is the name of an object type, such as "genes". */
        _("Among %s with all their associations hidden, as if never annotated, %s of the "
          "ten best proved true, against %s at random."),
        description->rows, tf_description_format_of_ten(metrics->model.top_of_all_terms).text,
        tf_description_format_of_ten(metrics->baseline.top_of_all_terms).text);
}

static void
describe_hidden_columns(const TfDescription *description)
{
  const TfHoldoutMetrics *metrics = &description->quality->holdout_metrics[TF_HOLDOUT_COLUMNS];

  if (!isnan(metrics->model.top_of_all_terms))
    tf_text_add_sentence(
        description->text,
        /* Translators: as in "For proteins … the most annotated drugs". */
        _("For %s with all their associations hidden, as if new, %s of the ten best proved true, "
          "against %s for the most annotated %s."),
        description->columns, tf_description_format_of_ten(metrics->model.top_of_all_terms).text,
        tf_description_format_of_ten(metrics->baseline.top_of_all_terms).text, description->rows);
}

/* Release 1 kept neither the top ten of all terms nor fame. */
static void
describe_release_1(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  tf_text_add_sentence(
      description->text,
      _("Hidden associations were found again with an average precision of %#.2g, against "
        "%#.2g for term frequency."),
      metrics->model.average_precision, metrics->baseline.average_precision);
  end_lead(description);
  tf_text_add_sentence(
      description->text,
      _("An earlier version made this check, whose figures can be too good where one term "
        "implies another. They are not the chance that an experiment succeeds."));
}

void
tf_description_add_folds(const TfDescription *description)
{
  if (description->quality->folds > 0)
    tf_text_add_sentence(description->text, _("The figures come from a %u-fold cross-validation."),
                         description->quality->folds);
}

static void
describe_effort(const TfDescription *description)
{
  guint folds = description->quality->folds;

  if (folds > 0)
    tf_text_add_sentence(
        description->text,
        _("The figures on hidden associations are the means of a %u-fold cross-validation."),
        folds);
  else if (tf_quality_get_basis(description->quality) == TF_RATE_FROM_HIDDEN)
    tf_text_add_sentence(
        description->text,
        _("This quick check used a smaller model and two thirds of the known associations."));
}

static void
describe_figures(const TfDescription *description)
{
  const TfQuality *quality = description->quality;
  const TfHoldoutMetrics *leading = tf_quality_get_leading(quality);

  if (isnan(leading->model.average_precision)) {
    describe_hidden_columns(description);
    end_lead(description);
  } else if (leading->judged_terms == 0) {
    describe_release_1(description, leading);
  } else {
    describe_top(description, leading);
    end_lead(description);
    if (tf_quality_get_basis(quality) == TF_RATE_FROM_TIME)
      describe_time(description, quality->time);
    else
      describe_hidden(description, leading->hidden);
    if (leading == &quality->holdout_metrics[TF_HOLDOUT_PAIRS])
      describe_hidden_objects(description);
    describe_hidden_columns(description);
  }
  describe_effort(description);
}

static void
explain_missing_time(GString *text, const TfQuality *quality)
{
  if (quality->time_failure)
    tf_text_add_sentence(
        text,
        quality->question == TF_QUESTION_ASSOCIATIONS
            /* Translators: here and below, whole sentences with the cause follow. */
            ? _("The check against time could not be made, so the hit rates come from hidden "
                "associations. %s")
            : _("The check against time could not be made, so the hit rates come from hidden "
                "entries. %s"),
        quality->time_failure);
  else if (quality->time && tf_quality_get_basis(quality) != TF_RATE_FROM_TIME)
    tf_text_add_sentence(
        text,
        quality->question == TF_QUESTION_ASSOCIATIONS
            ? ngettext("The check against time had only %s added association to go by, so the "
                       "verdict and the hit rates come from hidden ones.",
                       "The check against time had only %s added associations to go by, so the "
                       "verdict and the hit rates come from hidden ones.",
                       quality->time->all_rows.hidden)
            : ngettext("The check against time had only %s added entry to go by, so the "
                       "verdict and the hit rates come from hidden ones.",
                       "The check against time had only %s added entries to go by, so the "
                       "verdict and the hit rates come from hidden ones.",
                       quality->time->all_rows.hidden),
        tf_text_count(quality->time->all_rows.hidden).text);
}

static void
describe_associations(const TfDescription *description)
{
  const TfHoldoutMetrics *metrics = description->quality->holdout_metrics;

  if (tf_quality_get_verdict(description->quality) != TF_VERDICT_UNKNOWN)
    describe_figures(description);
  else if (metrics[TF_HOLDOUT_PAIRS].hidden + metrics[TF_HOLDOUT_OBJECTS].hidden == 0)
    tf_text_add_sentence(description->text,
                         _("The target has too few known associations to hide some of them."));
  else
    tf_text_add_sentence(
        description->text,
        _("The target has a value for every pair, so there are no unknown pairs to "
          "rank the hidden ones against."));
}

char *
tf_quality_describe(const TfQuality *quality, const char *row_type, const char *column_type)
{
  g_autofree char *rows = tf_inflect(row_type, TF_MANY);
  g_autofree char *columns = tf_inflect(column_type, TF_MANY);
  g_autofree char *term = tf_inflect(column_type, 1);
  g_autofree char *leak = tf_source_names_warn_of_repeating(quality->repeating_sources);
  TfDescription description = {g_string_new(leak), quality, column_type, rows, columns, term};

  tf_description_end_paragraph(&description);
  if (quality->values)
    tf_description_add_measurements(&description);
  else if (quality->question == TF_QUESTION_LIST)
    tf_description_add_list(&description);
  else if (quality->question == TF_QUESTION_INTERACTIONS)
    tf_description_add_interactions(&description);
  else
    describe_associations(&description);
  tf_description_end_paragraph(&description);
  explain_missing_time(description.text, quality);
  return g_strchomp(g_string_free(description.text, FALSE));
}
