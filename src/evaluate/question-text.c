/* Puts the figures of a list and of interactions into plain words. */

#include "config.h"

#include "evaluate/description-private.h"

#include <glib/gi18n.h>

#define FEW_MEMBERS 10

static const TfHoldoutMetrics *
get_hidden(const TfDescription *description, TfHoldoutKind kind)
{
  return &description->quality->holdout_metrics[kind];
}

/* The check against time comes first where it decides. Returns whether it does. */
static gboolean
describe_time(const TfDescription *description)
{
  const TfTimeCheck *time = description->quality->time;

  if (tf_quality_get_basis(description->quality) != TF_RATE_FROM_TIME)
    return FALSE;

  const TfHoldoutMetrics *all = &time->all_rows;
  TfText added = tf_text_count(all->hidden);
  if (time->later_name)
    tf_text_add_sentence(
        description->text,
        ngettext("This was checked against time, on the %s entry that “%s” adds.",
                 "This was checked against time, on the %s entries that “%s” adds.", all->hidden),
        added.text, time->later_name);
  else
    tf_text_add_sentence(
        description->text,
        ngettext("This was checked against time, on the %s entry added after %s.",
                 "This was checked against time, on the %s entries added after %s.", all->hidden),
        added.text, tf_day_format(time->cutoff).text);
  tf_text_add_sentence(
      description->text,
      description->quality->question == TF_QUESTION_LIST
          ? _("%s%% of the first 100 candidates were confirmed, against %s%% by chance.")
          : _("%s%% of the first 100 candidates were confirmed, against %s%% of the best-connected "
              "pairs."),
      tf_description_format_percent(all->model.first_100).text,
      tf_description_format_percent(all->baseline.first_100).text);
  tf_description_add_time_limits(description);
  return TRUE;
}

/* Returns the share of the other objects that lie above the median hit, rounded up to a percent. */
static double
find_median_depth(const TfMeasures *measures)
{
  guint point = 1;

  while (point < TF_CURVE_POINTS - 1 && measures->recall[point] < 0.5F)
    point++;
  return point / (TF_CURVE_POINTS - 1.0);
}

static void
describe_members(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  GString *text = description->text;

  tf_text_add_sentence(
      text,
      /* Translators: as in "within the best 3% of the 1,200 genes". */
      ngettext("%s member was hidden, and came back within the best %.0f%% of the %s %s.",
               "%s members were hidden in turn, and half of them came back within the best %.0f%% "
               "of the %s %s.",
               metrics->hidden),
      tf_text_count(metrics->hidden).text, 100 * find_median_depth(&metrics->model),
      tf_text_count(description->quality->n_rows).text, description->rows);
  if (metrics->model.top_of_all_terms == 0 && !(metrics->fame.top_of_all_terms > 0)) {
    tf_text_add_sentence(text, _("No hidden member was among the ten best candidates."));
    return;
  }
  tf_text_add_sentence(text,
                       metrics->judged_terms > 1
                           ? _("Of a list’s ten best candidates, %s were hidden members on "
                               "average, against %s by chance.")
                           : _("Of the ten best candidates, %s were hidden members on average, "
                               "against %s by chance."),
                       tf_description_format_of_ten(metrics->model.top_of_all_terms).text,
                       tf_description_format_of_ten(metrics->baseline.top_of_all_terms).text);
  tf_description_add_fame(description, metrics);
}

static void
describe_hiding(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  guint parts = (description->quality->folds ?: TF_MIXED_FOLDS) * MAX(metrics->judged_terms, 1);
  gsize at_once = MAX((metrics->hidden + parts / 2) / parts, 1);

  tf_text_add_sentence(description->text,
                       ngettext("Only about %s member of a list was hidden at a time.",
                                "Only about %s members of a list were hidden at a time.", at_once),
                       tf_text_count(at_once).text);
  tf_text_add_sentence(description->text,
                       /* Translators: the name of an object type, such as "genes". */
                       _("All %s that are not on the list counted as misses, although some of them "
                         "may belong there."),
                       description->rows);
  tf_description_add_folds(description);
}

void
tf_description_add_list(const TfDescription *description)
{
  const TfHoldoutMetrics *metrics = get_hidden(description, TF_HOLDOUT_PAIRS);
  GString *text = description->text;

  if (describe_time(description))
    tf_description_end_paragraph(description);
  if (metrics->hidden == 0) {
    tf_text_add_sentence(text,
                         _("A list needs at least three members to be checked, so that one can be "
                           "hidden and the others still show what they have in common."));
  } else if (isnan(metrics->model.average_precision)) {
    /* Translators: the name of an object type, such as "genes". */
    tf_text_add_sentence(text,
                         _("All %s are on the list, so there are no others to rank the hidden "
                           "members against. Add a source that also describes others."),
                         description->rows);
  } else {
    describe_members(description, metrics);
    if (metrics->hidden < FEW_MEMBERS &&
        tf_quality_get_verdict(description->quality) != TF_VERDICT_GOOD)
      tf_text_add_sentence(
          text, _("With so few members, even a good ranking may not count as clearly better."));
    tf_description_end_paragraph(description);
    describe_hiding(description, metrics);
  }
}

static void
warn_of_links(const TfDescription *description, TfHoldoutKind kind)
{
  TfVerdict verdict = tf_quality_get_verdict_of_kind(description->quality, kind);
  gboolean is_linked = kind == TF_HOLDOUT_PAIRS;

  if (verdict == TF_VERDICT_POOR)
    tf_text_add_sentence(
        description->text,
        /* Translators: here and below, the name of an object type, such as "genes". */
        is_linked ? _("For %s with known links the model is not clearly better than linking the "
                      "best connected, so do not rely on those candidates.")
                  : _("For %s with no known link the model is not clearly better than linking them "
                      "to the best connected, so do not rely on those candidates."),
        description->rows);
  else if (verdict == TF_VERDICT_FAME)
    tf_text_add_sentence(
        description->text,
        is_linked ? _("For %s with known links the model is not clearly better than fame.")
                  : _("For %s with no known link the model is not clearly better than fame."),
        description->rows);
}

static void
describe_links(const TfDescription *description, const TfHoldoutMetrics *metrics)
{
  GString *text = description->text;

  tf_text_add_sentence(text,
                       _("%s%% of the first 100 candidates were hidden links, against %s%% of the "
                         "best-connected pairs."),
                       tf_description_format_percent(metrics->model.first_100).text,
                       tf_description_format_percent(metrics->baseline.first_100).text);
  tf_text_add_sentence(
      text,
      /* Translators: the first value is the name of an object type, such as "gene". */
      _("Of the ten best partners for each %s, %s proved true on average, against %s of the ten "
        "best connected."),
      description->term, tf_description_format_of_ten(metrics->model.top_of_all_terms).text,
      tf_description_format_of_ten(metrics->baseline.top_of_all_terms).text);
}

void
tf_description_add_interactions(const TfDescription *description)
{
  const TfHoldoutMetrics *links = get_hidden(description, TF_HOLDOUT_PAIRS);
  const TfHoldoutMetrics *objects = get_hidden(description, TF_HOLDOUT_OBJECTS);
  gboolean has_links = !isnan(links->model.average_precision);
  GString *text = description->text;

  if (tf_quality_get_verdict(description->quality) == TF_VERDICT_UNKNOWN) {
    tf_text_add_sentence(
        text, "%s",
        links->hidden + objects->hidden == 0
            ? _("The target has too few known links to hide some of them.")
            : _("Every pair is linked, so there are no others to rank the hidden links against."));
    return;
  }

  gboolean is_timed = describe_time(description);
  if (has_links && !is_timed)
    describe_links(description, links);
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
    warn_of_links(description, kind);
  tf_description_end_paragraph(description);
  if (has_links && is_timed)
    describe_links(description, links);
  if (has_links)
    tf_text_add_sentence(
        text,
        ngettext("This was measured by hiding %s known link. New ones are harder to find, so these "
                 "figures are not the chance that an experiment succeeds.",
                 "This was measured by hiding %s known links. New ones are harder to find, so "
                 "these figures are not the chance that an experiment succeeds.",
                 links->hidden),
        tf_text_count(links->hidden).text);
  if (!isnan(objects->model.average_precision))
    tf_text_add_sentence(
        text,
        /* Translators: the first value is the name of an object type, such as "genes". */
        _("For %s with all their links hidden, %s%% of the first 100 candidates proved true, "
          "against %s%% for the best-connected partners."),
        description->rows, tf_description_format_percent(objects->model.first_100).text,
        tf_description_format_percent(objects->baseline.first_100).text);
  tf_description_add_folds(description);
}
