/* Writes the report's methods paragraph, in whole sentences that are each true of the run. */

#include "config.h"

#include "base/text.h"
#include "fit/ensemble/row-sample.h"
#include "render/report/methods-private.h"
#include "render/report/sections-private.h"

#include <glib/gi18n.h>

#define CITATION                                                                                    \
  "Žitnik M, Zupan B. Data Fusion by Matrix Factorization. IEEE Transactions on Pattern Analysis " \
  "and Machine Intelligence 37(1), 2015."

static void
describe_task(GString *text, const TfRunMetadata *metadata, TfQuestion question)
{
  const char *target = metadata->sources[metadata->target].name;
  guint sources = metadata->n_sources;
  if (question == TF_QUESTION_LIST)
    tf_text_add_sentence(
        text,
        ngettext("Further members of “%s” were predicted from %u data source with Trifuse %s.",
                 "Further members of “%s” were predicted from %u data sources with Trifuse %s.",
                 sources),
        target, sources, metadata->version);
  else if (question == TF_QUESTION_INTERACTIONS)
    tf_text_add_sentence(
        text,
        ngettext("New links in “%s” were predicted from %u data source with Trifuse %s.",
                 "New links in “%s” were predicted from %u data sources with Trifuse %s.", sources),
        target, sources, metadata->version);
  else if (question == TF_QUESTION_MEASUREMENTS)
    tf_text_add_sentence(
        text,
        ngettext("The missing values of “%s” were predicted from %u data source with Trifuse %s.",
                 "The missing values of “%s” were predicted from %u data sources with Trifuse %s.",
                 sources),
        target, sources, metadata->version);
  else
    tf_text_add_sentence(
        text,
        ngettext("New associations in “%s” were predicted from %u data source with Trifuse %s, by "
                 "matrix tri-factorization (Žitnik and Zupan, 2015).",
                 "New associations in “%s” were predicted from %u data sources with Trifuse %s, by "
                 "collective matrix tri-factorization (Žitnik and Zupan, 2015).",
                 sources),
        target, sources, metadata->version);
}

static void
describe_model(GString *text, const TfRunMetadata *metadata)
{
  g_autoptr(GString) ranks = g_string_new(NULL);
  for (guint t = 0; t < metadata->n_types; t++)
    g_string_append_printf(ranks, "%s%s %u", t > 0 ? ", " : "", metadata->types[t].name,
                           metadata->types[t].rank);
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

static void
describe_sampling(GString *text, const TfRun *run)
{
  g_autoptr(GArray) rows = run->model && tf_run_metadata_has_same_scorer(run->metadata)
                               ? tf_row_sample_choose(run->model->scaled_problem, 0)
                               : NULL;

  if (rows)
    tf_text_add_sentence(
        text,
        ngettext("Each factorization was fitted to a random sample of %u row of the target, and "
                 "all rows were then folded in.",
                 "Each factorization was fitted to a random sample of %u rows of the target, and "
                 "all rows were then folded in.",
                 rows->len),
        rows->len);
}

static void
describe_candidates(GString *text, const TfCandidates *candidates)
{
  if (candidates->context && candidates->context->annotations.direct)
    tf_text_add_sentence(
        text, _("Pairs that were implied by a known association through the ontology were "
                "not counted as candidates."));
}

void
tf_report_add_methods(GString *html, const TfReport *report)
{
  const TfRun *run = report->run;
  const TfRunMetadata *metadata = run->metadata;
  TfQuestion question = run->candidates->question;
  gboolean is_by_factors =
      metadata->fit.method == TF_METHOD_CLASSIC || question == TF_QUESTION_ASSOCIATIONS;
  g_autoptr(GString) text = g_string_new(NULL);
  describe_task(text, metadata, question);
  if (is_by_factors) {
    if (question != TF_QUESTION_ASSOCIATIONS)
      tf_text_add_sentence(text,
                           _("The method was matrix tri-factorization (Žitnik and Zupan, 2015)."));
    describe_model(text, metadata);
    describe_fitting(text, &metadata->fit);
    describe_sampling(text, run);
  }
  tf_methods_describe_scoring(text, run);
  describe_candidates(text, run->candidates);
  tf_methods_describe_check(text, run->quality);
  if (!is_by_factors) {
    tf_text_add_sentence(text, _("The modules come from matrix tri-factorization (Žitnik and "
                                 "Zupan, 2015), which does not enter the scores."));
    describe_model(text, metadata);
    describe_fitting(text, &metadata->fit);
  }
  tf_html_element(html, "p", text->str);
  tf_html_element(html, "p class='citation'", CITATION);
}
