#include "config.h"

#include "predict/column-text.h"

#include "predict/candidate-text.h"

#include <glib/gi18n.h>

gboolean
tf_candidate_column_applies(const TfResults *results, TfCandidateColumn column)
{
  const TfCandidates *candidates = results->candidates;
  gboolean has_one_type = tf_candidates_have_one_type(candidates);

  switch (column) {
  case TF_COLUMN_ROW_LABEL:
    return candidates->row_type.labels != NULL;
  case TF_COLUMN_COLUMN_ID:
    return candidates->column_type.labels && !has_one_type &&
           !tf_candidates_are_one_list(candidates);
  case TF_COLUMN_COLUMN_LABEL:
    return has_one_type ? candidates->column_type.labels != NULL
                        : !tf_candidates_are_one_list(candidates);
  case TF_COLUMN_PARTNER_ID:
    return has_one_type;
  case TF_COLUMN_HIT_RATE:
    return !tf_candidates_are_measurements(candidates);
  case TF_COLUMN_VOTES:
    return candidates->question == TF_QUESTION_ASSOCIATIONS && candidates->n_members > 0;
  case TF_COLUMN_PERCENTILE:
    return candidates->question == TF_QUESTION_ASSOCIATIONS;
  case TF_COLUMN_RANK:
    return tf_results_have_ranks(results);
  case TF_COLUMN_MARGIN:
  case TF_COLUMN_MEASURED:
    return tf_candidates_are_measurements(candidates);
  default:
    return TRUE;
  }
}

char *
tf_candidates_name_end(const TfCandidates *candidates, guint side)
{
  const char *name = tf_candidates_get_type(candidates, side)->name;

  if (!tf_candidates_have_one_type(candidates))
    return g_strdup(name);
  if (candidates->is_symmetric)
    return g_strconcat(name, side == TF_ROWS ? " A" : " B", NULL);
  /* Translators: the two ends of a directed link; the value is such as "Gene". */
  return g_strdup_printf(side == TF_ROWS ? _("Source %s") : _("Target %s"), name);
}

char *
tf_candidate_column_get_title(const TfCandidates *candidates, TfCandidateColumn column)
{
  const char *const titles[TF_N_CANDIDATE_COLUMNS] = {
      [TF_COLUMN_SCORE] = tf_candidates_are_measurements(candidates) ? _("Predicted") : _("Score"),
      [TF_COLUMN_ROW_LABEL] = _("Name"),
      [TF_COLUMN_COLUMN_ID] = _("ID"),
      [TF_COLUMN_COLUMN_LABEL] =
          tf_candidates_have_one_type(candidates) ? _("Name") : candidates->column_type.name,
      [TF_COLUMN_HIT_RATE] = _("Hit Rate"),
      [TF_COLUMN_VOTES] = _("Votes"),
      [TF_COLUMN_PERCENTILE] = _("Percentile"),
      [TF_COLUMN_STATUS] = _("Status"),
      [TF_COLUMN_STAR] = "★",
      [TF_COLUMN_RANK] = C_("in a list", "Rank"),
      [TF_COLUMN_MARGIN] = "±",
      [TF_COLUMN_MEASURED] = C_("of a cell", "Measured"),
  };

  if (column == TF_COLUMN_ROW_ID || column == TF_COLUMN_PARTNER_ID)
    return tf_candidates_name_end(candidates, column == TF_COLUMN_ROW_ID ? TF_ROWS : TF_COLUMNS);
  return g_strdup(titles[column]);
}

TfText
tf_candidate_column_format(const TfCandidateView *view, TfCandidateColumn column,
                           const TfCandidate *item)
{
  const TfCandidates *candidates = view->candidates;
  guint rank = column == TF_COLUMN_RANK ? tf_results_get_rank(view->results, item) : 0;
  TfText result = {"–"};

  if (column == TF_COLUMN_SCORE)
    return tf_format_value(candidates, item->score);
  if (column == TF_COLUMN_HIT_RATE)
    return tf_format_hit_rate(view->results, item);
  if (column == TF_COLUMN_MARGIN)
    return tf_format_value(candidates, tf_results_get_margin(view->results, item));
  if (column == TF_COLUMN_MEASURED)
    return tf_format_value(
        candidates, tf_target_context_get_measured(candidates->context, item->row, item->column));
  if (rank > 0)
    return tf_text_count(rank);
  if (column == TF_COLUMN_VOTES && !isnan(item->score))
    g_snprintf(result.text, sizeof result.text, "%u/%u", item->votes[view->filter.rule],
               candidates->n_members);
  else if (column == TF_COLUMN_PERCENTILE && !isnan(item->percentile))
    g_snprintf(result.text, sizeof result.text, "%.0f", item->percentile);
  return result;
}

static char *
explain_score(const TfCandidates *candidates, const TfNouns *nouns)
{
  if (tf_candidates_are_measurements(candidates))
    return g_strdup(_("The value that the model expects, in the units of your data."));
  if (candidates->question == TF_QUESTION_LIST)
    /* Translators: the value is such as "gene". */
    return g_strdup_printf(_("How well the %s fits the list: higher is likelier."), nouns->row);
  return g_strdup(_("How strongly the model links the two: higher is likelier."));
}

static char *
explain_hit_rates(const TfResults *results)
{
  const TfCalibration *calibration = &results->calibration;

  if (calibration->annotated.count == 0 && calibration->unannotated.count == 0)
    return g_strdup(
        _("How often candidates with such a score proved true in a check. This run has no such "
          "rates so far."));
  return tf_explain_rates(
      results, tf_calibration_get_curve(calibration, calibration->annotated.count > 0), FALSE);
}

static char *
explain_status(const TfCandidates *candidates, const TfNouns *nouns)
{
  const char *flags = _("Whether your data already has the pair. A new pair may be in the file but "
                        "left out by a filter, or be marked NOT there.");
  const char *ontology = _("An implied pair follows from a known one. “+2 broader” means that the "
                           "line also stands for two candidates with broader terms.");

  if (tf_candidates_are_measurements(candidates))
    return g_strdup(_("Whether your data has a value for the cell."));
  if (candidates->question == TF_QUESTION_LIST && !tf_collapse_is_possible(candidates))
    return g_strdup_printf(_("Whether the %s is already on the list."), nouns->row);
  return g_strjoin(" ", flags, tf_collapse_is_possible(candidates) ? ontology : NULL, NULL);
}

char *
tf_explain_candidate_column(const TfResults *results, TfCandidateColumn column)
{
  g_auto(TfNouns) nouns = tf_nouns_make(results->candidates);

  switch (column) {
  case TF_COLUMN_SCORE:
    return explain_score(results->candidates, &nouns);
  case TF_COLUMN_HIT_RATE:
    return explain_hit_rates(results);
  case TF_COLUMN_VOTES:
    return g_strdup(_("A strict second opinion: how many of the ensemble’s members put this pair "
                      "above the average known pair. Under the recommended method they go by the "
                      "other sources alone, so a good candidate can have none."));
  case TF_COLUMN_PERCENTILE:
    return g_strdup_printf(_("Out of 100 %s already known for this %s, how many score lower."),
                           nouns.rows, nouns.column);
  case TF_COLUMN_STATUS:
    return explain_status(results->candidates, &nouns);
  case TF_COLUMN_STAR:
    return g_strdup(results->candidates->question == TF_QUESTION_LIST ||
                            tf_candidates_are_measurements(results->candidates)
                        ? _("What you star makes your shortlist, which is saved in the study.")
                        : _("Starred pairs make your shortlist, which is saved in the study."));
  case TF_COLUMN_RANK:
    return g_strdup_printf(_("The place among all %s that are not on the list."), nouns.rows);
  case TF_COLUMN_MARGIN:
    return g_strdup(
        _("In the check, nine in ten hidden values were predicted to within this "
          "margin. Single values can be much further off, above all the extreme ones."));
  case TF_COLUMN_MEASURED:
    return g_strdup(_("The value in your data. The fit saw it, so the prediction beside it is no "
                      "test."));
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
