#include "config.h"

#include "predict/candidate-text.h"

#include "base/inflect.h"
#include "predict/hit-rate-text.h"
#include "predict/id-urls.h"
#include "predict/name-search.h"
#include "predict/related-pairs.h"

#include <glib/gi18n.h>

#define LARGE_SCORE 1000
#define SMALL_SCORE 0.0005

TfNouns
tf_nouns_make(const TfCandidates *candidates)
{
  const char *row = candidates->row_type.name;
  const char *column = candidates->column_type.name;

  return (TfNouns){tf_inflect(row, 1), tf_inflect(row, TF_MANY), tf_inflect(column, 1),
                   tf_inflect(column, TF_MANY)};
}

void
tf_nouns_clear(TfNouns *nouns)
{
  g_free(nouns->row);
  g_free(nouns->rows);
  g_free(nouns->column);
  g_free(nouns->columns);
}

TfText
tf_format_score(double score)
{
  TfText result = {"–"};

  if (fabs(score) >= LARGE_SCORE)
    g_snprintf(result.text, sizeof result.text, "%.1e", score);
  else if (!isnan(score))
    g_snprintf(result.text, sizeof result.text, "%.3f", fabs(score) < SMALL_SCORE ? 0 : score);
  return result;
}

TfText
tf_format_percent(double share)
{
  TfText result = {"–"};

  /* A measured rate never rounds to certainty. */
  if (share < 0.01)
    g_snprintf(result.text, sizeof result.text, _("<%d%%"), 1);
  else if (share > 0.99)
    g_snprintf(result.text, sizeof result.text, _(">%d%%"), 99);
  else if (!isnan(share))
    g_snprintf(result.text, sizeof result.text, _("%.0f%%"), 100 * share);
  return result;
}

TfText
tf_format_hit_rate(const TfResults *results, const TfCandidate *item)
{
  double rate = tf_results_get_hit_rate(results, item);
  TfText result = tf_format_percent(rate);

  if (!isnan(rate) && !item->is_annotated)
    g_strlcat(result.text, "*", sizeof result.text);
  return result;
}

char *
tf_explain_asterisk(const TfResults *results)
{
  g_autofree char *text =
      tf_explain_unannotated_rate(&results->calibration, results->candidates->row_type.name,
                                  results->candidates->column_type.name);

  return g_strconcat("* ", text, NULL);
}

static char *
describe_new(const TfCandidateView *view, const TfCandidate *item)
{
  g_autoptr(GArray) broader = tf_related_pairs_find_broader(view, item);
  const char *flag = item->is_negated        ? _("Marked NOT")
                     : item->is_filtered_out ? _("Left out by a filter")
                                             : NULL;

  if (!view->filter.collapse || broader->len == 0)
    return g_strdup(flag);

  /* Translators: how many candidates with broader terms a line of the table stands for. */
  g_autofree char *count =
      g_strdup_printf(ngettext("+%u broader", "+%u broader", broader->len), broader->len);
  return flag ? g_strjoin(" · ", flag, count, NULL) : g_steal_pointer(&count);
}

char *
tf_describe_status(const TfCandidateView *view, const TfCandidate *item)
{
  if (tf_candidate_is_new(item))
    return describe_new(view, item);

  g_autoptr(GArray) implying = tf_related_pairs_find_implying(view, item);
  if (implying->len == 0)
    return g_strdup(item->is_known ? _("Known") : _("Implied"));

  g_autofree char *names = tf_related_pairs_format(implying, FALSE);
  /* Translators: %s names one or more terms of an ontology. */
  return g_strdup_printf(item->is_known ? _("Known through %s") : _("Implied by %s"), names);
}

char *
tf_explain_remainder(const TfResults *results)
{
  if (!results->model->scorer)
    return NULL;

  g_auto(TfNouns) nouns = tf_nouns_make(results->candidates);
  /* Translators: the values are such as "GO term" and "gene". */
  return g_strdup_printf(_("“Everything else” comes mostly from how frequent the %s is, and from "
                           "the fame of the %s: how well studied it is."),
                         nouns.column, nouns.row);
}

char *
tf_explain_other_scorer(const TfResults *results)
{
  return g_strdup_printf(_("This run was made by Trifuse %s, which scored pairs in another way, so "
                           "it has no evidence and no complete lists. Run again to get them."),
                         results->version);
}

/* Returns whether the study attaches an ontology to the type, and does not propagate by it. */
static gboolean
has_unpropagated_ontology(const TfStudy *study, const char *name)
{
  const TfStudyType *type = tf_study_find_type(study, name);

  if (!type || type->propagation != TF_PROPAGATION_NONE)
    return FALSE;
  for (guint i = 0; i < study->sources->len; i++) {
    const TfStudySource *source = g_ptr_array_index(study->sources, i);

    if (source->is_constraint && g_str_equal(source->rows, name) && source->file &&
        strstr(source->file, ".obo"))
      return TRUE;
  }
  return type->ontology != NULL;
}

char *
tf_explain_missing_context(const TfResults *results)
{
  const TfCandidates *candidates = results->candidates;

  if (candidates->context ||
      !(has_unpropagated_ontology(results->study, candidates->row_type.name) ||
        has_unpropagated_ontology(results->study, candidates->column_type.name)))
    return NULL;
  return g_strdup_printf(_("Trifuse %s made this run, and may list pairs as new that follow "
                           "from the ontology. Run again to set them apart."),
                         results->version);
}

const char *
tf_get_distinct_label(const TfProblemType *type, guint object)
{
  const char *label = tf_names_get_label(type, object);

  return g_strcmp0(label, tf_ids_get(type->ids, object)) == 0 ? NULL : label;
}

char *
tf_candidate_column_get_title(const TfCandidates *candidates, TfCandidateColumn column)
{
  const char *const titles[TF_N_CANDIDATE_COLUMNS] = {
      [TF_COLUMN_SCORE] = _("Score"),
      [TF_COLUMN_ROW_ID] = candidates->row_type.name,
      [TF_COLUMN_ROW_LABEL] = _("Name"),
      [TF_COLUMN_COLUMN_ID] = _("ID"),
      [TF_COLUMN_COLUMN_LABEL] = candidates->column_type.name,
      [TF_COLUMN_HIT_RATE] = _("Hit Rate"),
      [TF_COLUMN_VOTES] = _("Votes"),
      [TF_COLUMN_PERCENTILE] = _("Percentile"),
      [TF_COLUMN_STATUS] = _("Status"),
      [TF_COLUMN_STAR] = "★",
  };

  return g_strdup(titles[column]);
}

static const char *
explain_hit_rates(const TfCalibration *calibration)
{
  if (calibration->annotated.count == 0 && calibration->unannotated.count == 0)
    return _("How often candidates with such a score proved true in a check. This run has no such "
             "rates so far.");
  return tf_explain_hit_rate(
      tf_calibration_get_curve(calibration, calibration->annotated.count > 0));
}

static char *
explain_status(const TfCandidates *candidates)
{
  const char *flags = _("Whether your data already has the pair. A new pair may be in the file but "
                        "left out by a filter, or be marked NOT there.");
  const char *ontology = _("An implied pair follows from a known one. “+2 broader” means that the "
                           "line also stands for two candidates with broader terms.");

  return g_strjoin(" ", flags, tf_collapse_is_possible(candidates) ? ontology : NULL, NULL);
}

char *
tf_explain_candidate_column(const TfResults *results, TfCandidateColumn column)
{
  g_auto(TfNouns) nouns = tf_nouns_make(results->candidates);

  switch (column) {
  case TF_COLUMN_SCORE:
    return g_strdup(_("How strongly the model links the two: higher is likelier."));
  case TF_COLUMN_HIT_RATE:
    return g_strdup(explain_hit_rates(&results->calibration));
  case TF_COLUMN_VOTES:
    return g_strdup(_("A strict second opinion: how many of the ensemble’s members put this pair "
                      "above the average known pair. Under the recommended method they go by the "
                      "other sources alone, so a good candidate can have none."));
  case TF_COLUMN_PERCENTILE:
    return g_strdup_printf(_("Out of 100 %s already known for this %s, how many score lower."),
                           nouns.rows, nouns.column);
  case TF_COLUMN_STATUS:
    return explain_status(results->candidates);
  case TF_COLUMN_STAR:
    return g_strdup(_("Starred pairs make your shortlist, which is saved in the study."));
  default:
    return NULL;
  }
}

char *
tf_explain_rule(const TfCandidates *candidates, TfRule rule)
{
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);

  if (rule == TF_RULE_BOTH)
    return g_strdup(
        _("A member votes for a pair only if it would by each of the other two rules."));
  if (rule == TF_RULE_COLUMN)
    return g_strdup_printf(_("A member votes for a pair that it scores above the average of the %s "
                             "known for that %s."),
                           nouns.rows, nouns.column);
  return g_strdup_printf(_("A member votes for a pair that it scores above the average of the %s "
                           "known for that %s; where none is known, it goes by %s."),
                         nouns.columns, nouns.row, nouns.column);
}

static char *
format_id(const char *type_name, const char *id)
{
  const char *site;
  g_autofree char *address = tf_id_url_find(type_name, id, &site);

  if (!address)
    return g_markup_escape_text(id, -1);

  g_autofree char *tip = g_strdup_printf(_("Open on %s"), site);
  return g_markup_printf_escaped("<a href=\"%s\" title=\"%s\">%s</a>", address, tip, id);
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
tf_format_link(const TfProblemType *type, guint object)
{
  return format_id(type->name, tf_ids_get(type->ids, object));
}

char *
tf_format_id_and_label(const char *type_name, const char *id, const char *label)
{
  g_autofree char *link = format_id(type_name, id);
  g_autofree char *escaped = label ? g_markup_escape_text(label, -1) : NULL;

  return g_strjoin(" · ", link, escaped, NULL);
}

char *
tf_format_link_and_label(const TfProblemType *type, guint object)
{
  return tf_format_id_and_label(type->name, tf_ids_get(type->ids, object),
                                tf_get_distinct_label(type, object));
}

/* Returns the shorter of a gene's ID and its label, which is likely to be its symbol. */
static const char *
get_short_name(const TfProblemType *type, guint object)
{
  const char *id = tf_ids_get(type->ids, object);
  const char *label = tf_problem_type_get_label(type, object);

  return strlen(label) < strlen(id) ? label : id;
}

static char *
describe_shared(const TfProblemType *rows, const TfNouns *nouns, const TfDataFact *fact)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < MIN(fact->n_known, TF_FACT_EXAMPLES); i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", get_short_name(rows, fact->examples[i]));
  if (fact->n_known > TF_FACT_EXAMPLES)
    g_string_append(names, "…");
  if (fact->n_with_feature == 1)
    return g_strdup_printf(_("Shared only with %s, which is known for this %s"), names->str,
                           nouns->column);
  return g_strdup_printf(
      ngettext("%s of the %s other %s that have it is known for this %s: %s",
               "%s of the %s other %s that have it are known for this %s: %s", fact->n_known),
      tf_text_count(fact->n_known).text, tf_text_count(fact->n_with_feature).text, nouns->rows,
      nouns->column, names->str);
}

char *
tf_describe_data_fact(const TfCandidates *candidates, const TfDataFact *fact)
{
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);

  switch (fact->kind) {
  case TF_FACT_SHARED:
    return describe_shared(&candidates->row_type, &nouns, fact);
  case TF_FACT_BRIDGE:
    return g_strdup_printf(_("This %s has it, and it is linked to this %s"), nouns.row,
                           nouns.column);
  case TF_FACT_PARTNER:
    return g_strdup_printf(_("A partner of this %s that is known for this %s"), nouns.row,
                           nouns.column);
  default:
    return g_strdup_printf(_("Known for this %s, with a similar profile (correlation %.2f)"),
                           nouns.column, fact->strength);
  }
}
