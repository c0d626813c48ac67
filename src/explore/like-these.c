#include "config.h"

#include "explore/like-these.h"

#include "base/argsort.h"
#include "base/inflect.h"
#include "base/text.h"
#include "evaluate/memory-check.h"
#include "explore/defining-descriptors.h"
#include "explore/seed-problem.h"
#include "explore/similar-private.h"
#include "fit/lists/list-recovery.h"
#include "fit/lists/list-scorer.h"

#include <glib/gi18n.h>

#define LEAST_SEEDS_FOR_RATES 10

/* The shares of the time that have passed at the end of each stage. */
#define FITTED 0.15
#define CHECKED 0.4

/* Under chance a seed's share of beaten objects is uniform, with variance 1/12. The seeds are not
 * independent: where one finds another, it is also found by it, which doubles the variance. */
static double
test_auroc(double auroc, guint n_seeds)
{
  return erfc((auroc - 0.5) / sqrt(2 / (12.0 * n_seeds)) / G_SQRT2) / 2;
}

static gboolean
leave_seeds_out(TfSimilar *similar, const TfProblem *problem, const TfProgress *progress,
                GError **error)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  TfScaledProblem *scaled_problem = tf_scaled_problem_new(problem, plan);
  g_autoptr(GArray) recoveries = tf_list_recover(scaled_problem, 0, progress, error);

  tf_scaled_problem_free(scaled_problem);
  for (guint i = 0; recoveries && i < recoveries->len; i++) {
    const TfListRecovery *seed = &g_array_index(recoveries, TfListRecovery, i);

    tf_similar_add_left_out(similar, seed->row, seed->above, seed->score);
  }
  similar->p_value = test_auroc(similar->auroc, similar->n_seeds);
  return recoveries != NULL;
}

static TfResultTable *
list_weights(const TfModel *model)
{
  const TfProblem *problem = model->problem;
  g_autofree double *weights = g_new(double, problem->n_sources);
  g_autofree float *keys = g_new(float, problem->n_sources);
  TfResultTable *table = tf_result_table_new(
      g_strdup(_("The weights of the sources")),
      g_strdup(_("A source weighs more where the seeds find each other through it.")));
  TfIds *names = tf_result_table_add_texts(table, "source", _("Source"));

  tf_result_table_add_numbers(table, TF_RESULT_SHARE, "weight", _("Weight"));
  tf_list_scorer_get_weights(model->scorer, 0, weights);
  for (guint s = 0; s < problem->n_sources; s++)
    keys[s] = (float)weights[s];

  g_autofree guint *order = tf_argsort_descending(keys, problem->n_sources);
  for (guint i = 0; i < problem->n_sources; i++)
    if (order[i] != problem->target)
      tf_result_table_add_line(
          table, (double[]){tf_ids_add(names, problem->sources[order[i]].name), weights[order[i]]});
  return table;
}

static TfResultTable *
list_defining(const TfDefinition *definition)
{
  const TfProblem *problem = definition->without;
  TfResultTable *table = tf_result_table_new(
      g_strdup(_("What defines the seeds")),
      g_strdup(_("Nearly all seeds have these, and few others do. The seeds would find each other "
                 "through them alone, so the check does without them.")));
  TfIds *sources = tf_result_table_add_texts(table, "source", _("Source"));
  TfIds *ids = tf_result_table_add_texts(table, "id", _("ID"));
  TfIds *names = tf_result_table_add_texts(table, "name", _("Name"));

  table->columns[table->n_columns - 1].is_wide = TRUE;
  tf_result_table_add_numbers(table, TF_RESULT_COUNT, "seeds", _("Seeds"));
  tf_result_table_add_numbers(table, TF_RESULT_COUNT, "others", _("Others"));
  for (guint i = 0; i < definition->descriptors->len; i++) {
    const TfDefiningDescriptor *found =
        &g_array_index(definition->descriptors, TfDefiningDescriptor, i);
    const TfProblemType *type = &problem->types[found->type];

    tf_result_table_add_line(
        table, (double[]){tf_ids_add(sources, problem->sources[found->source].name),
                          tf_ids_add(ids, tf_ids_get(type->ids, found->descriptor)),
                          tf_ids_add(names, tf_problem_type_get_label(type, found->descriptor)),
                          found->n_seeds, found->n_objects - found->n_seeds});
  }
  return table;
}

/* Returns a new sentence that names what the check did without, or NULL if that is nothing. */
static char *
describe_definition(const TfDefinition *definition, gboolean is_ranked_without)
{
  if (definition->descriptors->len == 0)
    return NULL;

  const TfDefiningDescriptor *first =
      &g_array_index(definition->descriptors, TfDefiningDescriptor, 0);
  const char *name =
      tf_problem_type_get_label(&definition->without->types[first->type], first->descriptor);
  guint more = definition->descriptors->len - 1 + definition->n_relatives;
  GString *text = g_string_new(NULL);

  if (more == 0)
    tf_text_add_sentence(text, _("Nearly all seeds share “%s”, so the check does without it."),
                         name);
  else
    tf_text_add_sentence(
        text,
        ngettext(
            "Nearly all seeds share “%s”, so the check does without it and %s related entry.",
            "Nearly all seeds share “%s”, so the check does without it and %s related entries.",
            more),
        name, tf_text_count(more).text);
  if (is_ranked_without)
    tf_text_add_sentence(text, "%s", _("So does the ranking."));
  return g_string_free(text, FALSE);
}

static TfResultTable *
rank_others(const TfSimilar *similar, const TfProblemType *type)
{
  const TfCandidates *candidates = similar->results->candidates;
  g_autofree char *noun = tf_inflect(type->name, TF_MANY);
  TfResultTable *table = tf_similar_begin_ranking(
      type, g_strdup_printf(_("Similarity runs from 0 to 1, and is the share of seeds among the %s "
                              "that look as much like them. The p-value is the share of the others "
                              "that score at least as high."),
                            noun));
  guint as_high = 0;

  if (similar->quality)
    tf_result_table_add_numbers(table, TF_RESULT_SHARE, "expected_hit_rate", _("Hit rate"));
  for (gsize i = 0, end = 0; i < candidates->count; i++) {
    const TfCandidate *item = &candidates->items[i];

    for (; end < candidates->count && candidates->items[end].score >= item->score; end++)
      as_high += tf_candidate_is_new(&candidates->items[end]);
    if (tf_candidate_is_new(item))
      tf_result_table_add_line(table, (double[]){table->count + 1, item->row, item->score,
                                                 (double)as_high / similar->n_others,
                                                 tf_results_get_hit_rate(similar->results, item)});
  }
  return table;
}

static gboolean
add_results(TfSimilar *similar, const TfSeedQuery *query, TfModel *model, gboolean has_rates,
            const TfProgress *progress, GError **error)
{
  const TfProblemType *type = &query->problem->types[query->type];
  TfProgress quiet = tf_progress_quiet(progress);
  TfQuota all = {tf_ids_count(type->ids), 1, 1};
  g_autoptr(TfCandidates) candidates =
      tf_candidates_select(model, &(TfCandidateChoice){.quota = all}, &quiet, error);

  if (!candidates ||
      (has_rates && !(similar->quality = tf_quality_new_calibrated(model, 0, progress, error))))
    return FALSE;
  similar->results = tf_results_new(query->study, candidates, model,
                                    has_rates ? &similar->quality->calibration : NULL);
  similar->results->star_relation = tf_seeds_to_star_relation(query->seeds, type);
  similar->ranking = rank_others(similar, type);
  tf_result_table_add_notes(similar->ranking, query->seeds->notes);
  return TRUE;
}

TfSimilar *
tf_like_these(const TfSeedQuery *query, const TfProgress *progress, GError **error)
{
  const TfProblemType *type = &query->problem->types[query->type];
  TfProgress fitting = tf_progress_slice(progress, 0, FITTED);
  TfProgress checking = tf_progress_slice(progress, FITTED, CHECKED);
  TfProgress calibrating = tf_progress_slice(progress, CHECKED, 1);
  g_autoptr(TfProblem) problem = tf_seed_problem_new(query->problem, query->plan, query->type,
                                                     query->seeds, query->left_out, error);

  if (!problem || !tf_model_check_memory(problem, G_MAXUINT, error))
    return NULL;

  g_autoptr(TfDefinition) definition = tf_definition_find(problem);
  /* Where no other object is left to be found through them, they would only mislead the weights. */
  gboolean is_exhausted = tf_definition_is_exhausted(definition);
  g_autoptr(TfSimilar) similar = tf_similar_begin(type, query->seeds);
  gboolean has_rates = similar->n_seeds >= LEAST_SEEDS_FOR_RATES &&
                       (is_exhausted || definition->descriptors->len == 0);
  g_autoptr(TfModel) model =
      tf_model_fit_scorer(is_exhausted ? definition->without : problem, NULL, &fitting, error);
  if (!model ||
      (similar->n_seeds > 1 && !leave_seeds_out(similar, definition->without, &checking, error)) ||
      !add_results(similar, query, model, has_rates, &calibrating, error))
    return NULL;

  g_autofree char *remark = describe_definition(definition, is_exhausted);
  similar->weights = list_weights(model);
  similar->defining = list_defining(definition);
  tf_similar_set_verdict(similar, type, remark);
  return g_steal_pointer(&similar);
}
