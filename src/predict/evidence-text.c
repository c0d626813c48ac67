#include "config.h"

#include "predict/evidence-text.h"

#include "base/inflect.h"
#include "predict/candidate-text.h"

#include <glib/gi18n.h>

const char *
tf_name_remainder(const TfResults *results)
{
  return results->model->scorer && tf_candidates_are_measurements(results->candidates)
             ? _("Row and column means")
             : _("Everything else");
}

char *
tf_explain_remainder(const TfResults *results)
{
  if (!results->model->scorer)
    return NULL;

  g_auto(TfNouns) nouns = tf_nouns_make(results->candidates);
  switch (results->candidates->question) {
  case TF_QUESTION_LIST:
    /* Translators: the value is such as "gene". */
    return g_strdup_printf(_("“Everything else” is what any %s starts from."), nouns.row);
  case TF_QUESTION_INTERACTIONS:
    return g_strdup(_("“Everything else” is what the two would score with nothing in common."));
  case TF_QUESTION_MEASUREMENTS:
    return g_strdup_printf(_("The part of “%s” is what its measured values add to the means."),
                           results->candidates->relation);
  default:
    /* Translators: the values are such as "GO term" and "gene". */
    return g_strdup_printf(_("“Everything else” comes mostly from how frequent the %s is, and from "
                             "the fame of the %s: how well studied it is."),
                           nouns.column, nouns.row);
  }
}

/* Returns the shorter of a gene's ID and its label, which is likely to be its symbol. */
static const char *
get_short_name(const TfProblemType *type, guint object)
{
  const char *id = tf_ids_get(type->ids, object);
  const char *label = tf_problem_type_get_label(type, object);

  return strlen(label) < strlen(id) ? label : id;
}

static gboolean
is_about_list(const TfEvidence *evidence)
{
  return evidence->results->candidates->question == TF_QUESTION_LIST && evidence->side == TF_ROWS;
}

static char *
describe_shared(const TfEvidence *evidence, const TfNouns *nouns, const TfDataFact *fact)
{
  const TfProblemType *type = tf_candidates_get_type(evidence->results->candidates, evidence->side);
  g_autoptr(GString) names = g_string_new(NULL);
  TfText known = tf_text_count(fact->n_known);
  TfText all = tf_text_count(fact->n_with_feature);

  for (guint i = 0; i < MIN(fact->n_known, TF_FACT_EXAMPLES); i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", get_short_name(type, fact->examples[i]));
  if (fact->n_known > TF_FACT_EXAMPLES)
    g_string_append(names, "…");
  if (fact->n_with_feature == 1)
    return is_about_list(evidence)
               ? g_strdup_printf(_("Shared only with %s, which is on the list"), names->str)
               : g_strdup_printf(_("Shared only with %s, which is known for this %s"), names->str,
                                 nouns->column);
  if (is_about_list(evidence))
    return g_strdup_printf(ngettext("%s of the %s other %s that have it is on the list: %s",
                                    "%s of the %s other %s that have it are on the list: %s",
                                    fact->n_known),
                           known.text, all.text, nouns->rows, names->str);
  return g_strdup_printf(ngettext("%s of the %s other %s that have it is known for this %s: %s",
                                  "%s of the %s other %s that have it are known for this %s: %s",
                                  fact->n_known),
                         known.text, all.text, nouns->rows, nouns->column, names->str);
}

static char *
describe_common(const TfEvidence *evidence, const TfDataFact *fact)
{
  const char *type = evidence->results->candidates->row_type.name;
  g_autofree char *others = tf_inflect(type, fact->n_with_feature);
  TfText n_others = tf_text_count(fact->n_with_feature);
  TfText n_common = tf_text_count(fact->n_known);
  GString *text = g_string_new(NULL);

  if (fact->kind == TF_FACT_COMMON_PARTNER && fact->n_known == 1)
    tf_text_add_sentence(text, _("The only partner that both have."));
  else if (fact->kind == TF_FACT_COMMON_PARTNER)
    tf_text_add_sentence(text,
                         ngettext("One of %s partner that both have.",
                                  "One of %s partners that both have.", fact->n_known),
                         n_common.text);
  else if (fact->n_known == 1)
    tf_text_add_sentence(text, _("Both have it."));
  else
    tf_text_add_sentence(text, _("One of %s that both have."), n_common.text);
  if (fact->n_with_feature == 0)
    tf_text_add_sentence(text, _("It is theirs alone."));
  else
    /* Translators: the values are such as "12" and "genes". */
    tf_text_add_sentence(
        text, ngettext("%s other %s has it too.", "%s other %s have it too.", fact->n_with_feature),
        n_others.text, others);
  return g_string_free(text, FALSE);
}

char *
tf_describe_data_fact(const TfEvidence *evidence, const TfDataFact *fact)
{
  g_auto(TfNouns) nouns = tf_nouns_make_from(evidence->results->candidates, evidence->side);

  switch (fact->kind) {
  case TF_FACT_SHARED:
    return describe_shared(evidence, &nouns, fact);
  case TF_FACT_BRIDGE:
    return g_strdup_printf(_("This %s has it, and it is linked to this %s"), nouns.row,
                           nouns.column);
  case TF_FACT_PARTNER:
    return is_about_list(evidence)
               ? g_strdup_printf(_("A partner of this %s that is on the list"), nouns.row)
               : g_strdup_printf(_("A partner of this %s that is known for this %s"), nouns.row,
                                 nouns.column);
  case TF_FACT_PROFILE:
    return is_about_list(evidence)
               ? g_strdup_printf(_("On the list, with a similar profile (correlation %.2f)"),
                                 fact->strength)
               : g_strdup_printf(_("Known for this %s, with a similar profile (correlation %.2f)"),
                                 nouns.column, fact->strength);
  case TF_FACT_DIRECT_LINK:
    return fact->strength == 1
               ? g_strdup(_("This source links the two directly."))
               : g_strdup_printf(_("This source links the two directly, with the value %.3g."),
                                 fact->strength);
  case TF_FACT_CORRELATION:
    return g_strdup_printf(_("Their profiles have a correlation of %.2f."), fact->strength);
  default:
    return describe_common(evidence, fact);
  }
}

char *
tf_describe_module_link(const TfCandidates *candidates, const TfModuleLink *link)
{
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);
  GString *text = g_string_new(NULL);

  tf_text_add_sentence(
      text,
      link->has_row
          ? ngettext("The %s is in this module, and %s of its %s other %s is known for this %s.",
                     "The %s is in this module, and %s of its %s other %s are known for this %s.",
                     link->n_known)
          : ngettext("The %s resembles this module, and %s of its %s %s is known for this %s.",
                     "The %s resembles this module, and %s of its %s %s are known for this %s.",
                     link->n_known),
      nouns.row, tf_text_count(link->n_known).text, tf_text_count(link->n_others).text, nouns.rows,
      nouns.column);
  tf_text_add_sentence(text, _("It gives %s of the factors’ support."),
                       tf_format_percent(link->share).text);
  return g_string_free(text, FALSE);
}

char *
tf_name_neighbours(const TfEvidence *evidence, guint side, gboolean is_heading)
{
  const TfCandidates *candidates = evidence->results->candidates;

  if (tf_candidates_are_measurements(candidates))
    /* Translators: the value is the name of a row or a column. */
    return g_strdup_printf(
        _("Similar to %s"),
        get_short_name(tf_candidates_get_type(candidates, side), evidence->ends[side].object));
  if (is_about_list(evidence))
    return g_strdup(is_heading ? _("Similar and on the List") : _("Similar and on the list"));
  return g_strdup(is_heading ? _("Similar and Already Known") : _("Similar and already known"));
}

char *
tf_format_neighbour(const TfEvidence *evidence, guint side, const TfNeighbour *neighbour)
{
  double value = tf_evidence_get_measured(evidence, side, neighbour);
  TfText measured = tf_format_value(evidence->results->candidates, value);

  if (isnan(value))
    return g_strdup_printf("%.2f", neighbour->similarity);
  if (evidence->ends[side].basis == TF_SIMILAR_BY_MEASUREMENTS)
    return g_strdup_printf("%s (r = %.2f)", measured.text, neighbour->similarity);
  return g_strdup_printf("%s (%.2f)", measured.text, neighbour->similarity);
}

char *
tf_explain_neighbours(const TfEvidence *evidence, guint side)
{
  g_auto(TfNouns) nouns = tf_nouns_make_from(evidence->results->candidates, side);
  TfSimilarityBasis basis = evidence->ends[side].basis;

  if (basis == TF_SIMILAR_BY_MEASUREMENTS)
    /* Translators: here and below, the values are such as "cell lines" and "drug". */
    return g_strdup_printf(_("The %s whose measurements correlate best with this one’s, and their "
                             "values for this %s."),
                           nouns.rows, nouns.column);
  if (tf_candidates_are_measurements(evidence->results->candidates))
    return g_strdup_printf(_("The %s that are most like this one in the other sources: their "
                             "values for this %s, and their similarity from 0 to 1."),
                           nouns.rows, nouns.column);
  if (is_about_list(evidence))
    return g_strdup_printf(_("The listed %s that are most like this one in your sources, from 0 "
                             "(unrelated) to 1 (the same)."),
                           nouns.rows);
  if (basis == TF_SIMILAR_BY_SOURCES)
    return g_strdup_printf(_("The %s known for this %s that are most like this one in the other "
                             "sources, from 0 (unrelated) to 1 (the same)."),
                           nouns.rows, nouns.column);
  return g_strdup_printf(
      _("The %s known for this %s that the model finds most like this one, from 0 "
        "(unrelated) to 1 (the same)."),
      nouns.rows, nouns.column);
}

char *
tf_describe_measured_end(const TfEvidence *evidence, guint side)
{
  const TfPairEnd *end = &evidence->ends[side];
  const char *name =
      get_short_name(tf_candidates_get_type(evidence->results->candidates, side), end->object);

  if (end->n_measured == 0)
    /* Translators: here and in the next, the first value is the name of a row or a column. */
    return g_strdup_printf(_("%s has no other value"), name);
  return g_strdup_printf(
      ngettext("Mean of %s, from %s value", "Mean of %s, from %s values", end->n_measured), name,
      tf_text_count(end->n_measured).text);
}
