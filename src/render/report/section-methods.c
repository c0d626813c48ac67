/* Writes the report's methods paragraph, in whole sentences that are each true of the run. */

#include "config.h"

#include "base/day.h"
#include "base/text.h"
#include "evaluate/source-names.h"
#include "render/report/sections-private.h"

#include <glib/gi18n.h>

#define CITATION                                                                                    \
  "Žitnik M, Zupan B. Data Fusion by Matrix Factorization. IEEE Transactions on Pattern Analysis " \
  "and Machine Intelligence 37(1), 2015."

static void
describe_model(GString *text, const TfRunMetadata *metadata)
{
  g_autoptr(GString) ranks = g_string_new(NULL);
  for (guint t = 0; t < metadata->n_types; t++)
    g_string_append_printf(ranks, "%s%s %u", t > 0 ? ", " : "", metadata->types[t].name,
                           metadata->types[t].rank);
  tf_text_add_sentence(
      text,
      ngettext("New associations in “%s” were predicted from %u data source with Trifuse %s, by "
               "matrix tri-factorization (Žitnik and Zupan, 2015).",
               "New associations in “%s” were predicted from %u data sources with Trifuse %s, by "
               "collective matrix tri-factorization (Žitnik and Zupan, 2015).",
               metadata->n_sources),
      metadata->sources[metadata->target].name, metadata->n_sources, metadata->version);
  tf_text_add_sentence(
      text,
      _("Each relation was approximated as R ≈ G S Gᵀ, with one non-negative factor G for each "
        "type of object, shared by all its relations (ranks: %s)."),
      ranks->str);
  if (metadata->fit.method == TF_METHOD_RECOMMENDED && metadata->n_sources > 1)
    tf_text_add_sentence(text, _("The other sources were scaled and weighted beforehand."));
  if (metadata->n_sources > metadata->n_relations)
    tf_text_add_sentence(
        text, "%s",
        metadata->fit.method == TF_METHOD_CLASSIC
            ? _("Constraints within a type entered the objective as penalties on its factor.")
            : _("Within a type, similarities were factorized as further relations, and links that "
                "only keep objects apart entered as penalties."));
}

static void
describe_fitting(GString *text, const TfFitSettings *fit)
{
  tf_text_add_sentence(
      text,
      ngettext("%u factorization was fitted (solver: %s; initialization: %s; iterations: at most "
               "%u; seed: %u).",
               "An ensemble of %u factorizations was fitted (solver: %s; initialization: %s; "
               "iterations: at most %u; seed: %u).",
               fit->members),
      fit->members, _(tf_solver_choices[fit->solver].title), _(tf_init_choices[fit->init].title),
      fit->iterations, fit->seed);
  if (fit->members > 1)
    tf_text_add_sentence(text, _("Ranks varied by up to a tenth among its members."));
}

/* A stored run is described as its own scorer worked, so no earlier scorer's sentence may go. */
static void
describe_scoring(GString *text, const TfRunMetadata *metadata)
{
  if (metadata->fit.method == TF_METHOD_CLASSIC) {
    tf_text_add_sentence(
        text, _("A pair’s score is its reconstructed value, averaged over the factorizations; "
                "objects without a known association were folded in from their other relations."));
    return;
  }
  if (metadata->scorer_version < 3)
    tf_text_add_sentence(
        text, _("Each factorization was fitted without one fold of the known associations, and its "
                "latent profiles were mapped to the target by ridge regression."));
  else
    tf_text_add_sentence(
        text,
        _("Each factorization was fitted to a smoothed target, in which each pair was estimated "
          "by ridge regression from the object’s other relations and other associations, "
          "without one fold of the known ones. All objects were then folded in."));
  tf_text_add_sentence(
      text, _("Going beyond the published method, the score blends these estimates with local "
              "evidence: the associations of each object’s nearest neighbours, and regression and "
              "implication rules on its features."));
  tf_text_add_sentence(
      text, _("A small neural network learnt how to weigh them from the folds that were left out; "
              "where those held too few associations, the score follows the factorizations "
              "alone."));
  if (metadata->scorer_version < 2)
    return;
  tf_text_add_sentence(
      text, _("The model also learnt from the associations that the known ones imply, and "
              "a fold held each association with everything that only it implies."));
  if (metadata->scorer_version > 2) {
    tf_text_add_sentence(
        text, _("As far as the known associations followed the amount of data on an object, weight "
                "was moved from the local evidence to the factorizations, and well-studied objects "
                "were favoured."));
    return;
  }
  tf_text_add_sentence(
      text, _("A ridge regression of the target on all other relations was among the "
              "evidence. As far as the known associations followed the amount of data on "
              "an object, weight was moved from the local evidence to that regression and "
              "the factorizations, and well-studied objects were favoured."));
}

static void
describe_candidates(GString *text, const TfCandidates *candidates)
{
  if (candidates->context && candidates->context->annotations.direct)
    tf_text_add_sentence(
        text, _("Pairs that were implied by a known association through the ontology were "
                "not counted as candidates."));
}

static void
describe_time_check(GString *text, const TfTimeCheck *time)
{
  g_autofree char *later_sources = tf_source_names_join(time->not_wound_back);

  if (time->later_name)
    tf_text_add_sentence(text,
                         _("The candidates were also checked against the associations that a later "
                           "release, “%s”, had added."),
                         time->later_name);
  else
    tf_text_add_sentence(
        text,
        _("A model was also fitted to the associations up to %s, and its candidates "
          "were checked against those added since."),
        tf_day_format(time->cutoff).text);
  if (*later_sources)
    tf_text_add_sentence(
        text, _("These sources were used as they are, and may hold later knowledge: %s."),
        later_sources);
}

static void
describe_check(GString *text, const TfQuality *quality)
{
  if (!quality || tf_quality_get_verdict(quality) == TF_VERDICT_UNKNOWN) {
    tf_text_add_sentence(text, _("The predictions were not checked on held-out data."));
    return;
  }
  if (quality->folds > 0)
    tf_text_add_sentence(
        text,
        _("Quality was measured by %u-fold cross-validation, over associations and over whole "
          "objects."),
        quality->folds);
  else
    tf_text_add_sentence(
        text, _("Quality was measured on one hold-out, by fitting again with some associations, "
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
  if (quality->time)
    describe_time_check(text, quality->time);
}

void
tf_report_add_methods(GString *html, const TfReport *report)
{
  g_autoptr(GString) text = g_string_new(NULL);
  describe_model(text, report->run->metadata);
  describe_fitting(text, &report->run->metadata->fit);
  describe_scoring(text, report->run->metadata);
  describe_candidates(text, report->run->candidates);
  describe_check(text, report->run->quality);
  tf_html_element(html, "p", text->str);
  tf_html_element(html, "p class='citation'", CITATION);
}
