#include "predict/evidence.h"

#include "base/text.h"
#include "fit/lists/list-scorer.h"
#include "fit/score.h"
#include "predict/link-evidence.h"
#include "predict/name-search.h"

#define MOST_NEIGHBOURS 5
#define FACTS_PER_SOURCE 3
#define CELL_DIGITS 3
#define VALUE_DIGITS 6

static int
compare_shares(gconstpointer a, gconstpointer b)
{
  double first = ((const TfShare *)a)->share;
  double second = ((const TfShare *)b)->share;

  return (first < second) - (first > second);
}

static void
add_neighbour(TfPairEnd *end, guint object)
{
  TfNeighbour neighbour = {.object = object};

  g_array_append_val(end->neighbours, neighbour);
}

static guint
get_type(const TfModel *model, guint side)
{
  const TfProblemSource *target = tf_problem_get_target(model->problem);

  return side == TF_ROWS ? target->rows : target->columns;
}

/* Collects the objects on `side` that are known or implied for the pair's other end. */
static void
collect_known(TfEvidence *evidence, guint side)
{
  const TfCandidates *kept = evidence->results->candidates;

  evidence->side = side;
  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++) {
    if (tf_candidate_get_object(item, !side) != evidence->ends[!side].object ||
        tf_candidate_get_object(item, side) == evidence->ends[side].object ||
        tf_candidate_is_new(item))
      continue;
    if (item->is_known)
      g_array_append_val(evidence->known_scores, item->score);
    add_neighbour(&evidence->ends[side], tf_candidate_get_object(item, side));
  }
}

static gboolean
is_column_new(const TfCandidates *kept, guint column)
{
  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++)
    if (item->column == column)
      return item->is_column_new;
  return FALSE;
}

static void
rank_shares(GArray *shares, const double *by_source, guint n_sources)
{
  for (guint source = 0; source < n_sources; source++) {
    TfShare share = {source, by_source[source]};

    g_array_append_val(shares, share);
  }
  g_array_sort(shares, compare_shares);
}

static void
attribute(TfEvidence *evidence, guint row, guint column)
{
  const TfModel *model = evidence->results->model;
  g_autofree double *by_source = g_new0(double, model->problem->n_sources);

  evidence->remainder = tf_model_attribute(model, row, column, by_source);
  rank_shares(evidence->shares, by_source, model->problem->n_sources);
}

/* A new column's factors rest on the other sources alone, which are easier to check directly. */
static void
rank_known(TfEvidence *evidence)
{
  const TfModel *model = evidence->results->model;
  TfPairEnd *end = &evidence->ends[evidence->side];
  guint type = get_type(model, evidence->side);
  g_autofree double *weights = NULL;

  if (evidence->side == TF_ROWS && tf_results_use_factors(evidence->results)) {
    end->basis = TF_SIMILAR_BY_FACTORS;
    tf_neighbours_rank_by_factors(end->neighbours, model, type, end->object);
    return;
  }
  if (evidence->side == TF_ROWS && model->problem->question == TF_QUESTION_LIST && model->scorer) {
    weights = g_new0(double, model->problem->n_sources);
    tf_list_scorer_get_weights(model->scorer, evidence->ends[TF_COLUMNS].object, weights);
    rank_shares(evidence->weights, weights, model->problem->n_sources);
  }
  end->basis = TF_SIMILAR_BY_SOURCES;
  tf_neighbours_rank_by_sources(end->neighbours, model, type, end->object, weights);
}

/* Takes over `facts`. */
static void
adopt_facts(TfEvidence *evidence, GArray *facts)
{
  for (guint i = 0; i < evidence->shares->len; i++)
    for (guint k = 0; k < facts->len; k++)
      if (g_array_index(facts, TfDataFact, k).source ==
          g_array_index(evidence->shares, TfShare, i).source)
        g_array_append_val(evidence->facts, g_array_index(facts, TfDataFact, k));
  g_array_unref(facts);
}

static void
find_facts(TfEvidence *evidence, guint row, guint column)
{
  const GArray *neighbours = evidence->ends[evidence->side].neighbours;
  g_autofree guint *known = g_new(guint, neighbours->len + 1);

  for (guint i = 0; i < neighbours->len; i++)
    known[i] = g_array_index(neighbours, TfNeighbour, i).object;
  adopt_facts(evidence, tf_data_facts_find(evidence->results->model->problem, evidence->side, row,
                                           column, known, neighbours->len, FACTS_PER_SOURCE));
}

static void
link_modules(TfEvidence *evidence, guint row, guint column)
{
  const TfModel *model = evidence->results->model;
  g_autoptr(TfModules) modules = tf_module_cache_get(
      evidence->results->modules, model, tf_problem_get_target(model->problem)->rows, NULL, NULL);
  g_autoptr(GArray) links = tf_module_links_find(modules, model, row, column);

  g_array_append_vals(evidence->module_links, links->data, links->len);
}

static void
explain_association(TfEvidence *evidence, guint row, guint column, gboolean has_model)
{
  collect_known(evidence,
                is_column_new(evidence->results->candidates, column) ? TF_COLUMNS : TF_ROWS);
  if (!has_model)
    return; /* which leaves no neighbour a similarity */
  rank_known(evidence);
  find_facts(evidence, row, column);
  evidence->lacks_modules = tf_results_lack_modules(evidence->results);
  if (tf_results_use_factors(evidence->results) && !evidence->lacks_modules)
    link_modules(evidence, row, column);
}

static double
get_measured(const TfEvidence *evidence, guint side, guint object)
{
  const TfTargetContext *context = evidence->results->candidates->context;
  guint other = evidence->ends[!side].object;

  return side == TF_ROWS ? tf_target_context_get_measured(context, object, other)
                         : tf_target_context_get_measured(context, other, object);
}

double
tf_evidence_get_measured(const TfEvidence *evidence, guint side, const TfNeighbour *neighbour)
{
  return get_measured(evidence, side, neighbour->object);
}

/* Collects the objects on `side` that were measured with the other end, whose mean that gives. */
static void
collect_measured(TfEvidence *evidence, guint side)
{
  const TfProblemType *type = tf_candidates_get_type(evidence->results->candidates, side);
  TfPairEnd *other = &evidence->ends[!side];
  double sum = 0;

  for (guint object = 0; object < tf_ids_count(type->ids); object++) {
    double value = get_measured(evidence, side, object);

    if (isnan(value) || object == evidence->ends[side].object)
      continue;
    add_neighbour(&evidence->ends[side], object);
    other->n_measured++;
    sum += value;
  }
  other->mean = other->n_measured > 0 ? sum / other->n_measured : NAN;
}

/* An object with too few measurements for a correlation is compared by the other sources. */
static void
explain_measurement(TfEvidence *evidence, const TfSparse *measured)
{
  const TfModel *model = evidence->results->model;

  for (guint side = 0; side < TF_N_SIDES; side++)
    collect_measured(evidence, side);
  for (guint side = 0; side < TF_N_SIDES; side++) {
    TfPairEnd *end = &evidence->ends[side];

    end->basis = end->n_measured < TF_SHORTEST_PROFILE && model ? TF_SIMILAR_BY_SOURCES
                                                                : TF_SIMILAR_BY_MEASUREMENTS;
    if (end->basis == TF_SIMILAR_BY_SOURCES)
      tf_neighbours_rank_by_sources(end->neighbours, model, get_type(model, side), end->object,
                                    NULL);
    else
      tf_neighbours_rank_by_measurements(end->neighbours, measured, side, end->object);
  }
}

static void
keep_nearest(GArray *neighbours)
{
  guint count = MIN(neighbours->len, MOST_NEIGHBOURS);

  while (count > 0 && g_array_index(neighbours, TfNeighbour, count - 1).similarity <= 0)
    count--;
  g_array_set_size(neighbours, count);
}

TfEvidence *
tf_evidence_new(TfResults *results, guint row, guint column)
{
  const TfCandidates *kept = results->candidates;
  TfEvidence *evidence = g_atomic_rc_box_new(TfEvidence);
  gboolean is_within =
      row < tf_ids_count(kept->row_type.ids) && column < tf_ids_count(kept->column_type.ids);
  gboolean has_model = results->model && is_within;

  *evidence = (TfEvidence){
      .results = tf_results_ref(results),
      .known_scores = g_array_new(FALSE, FALSE, sizeof(float)),
      .shares = g_array_new(FALSE, FALSE, sizeof(TfShare)),
      .weights = g_array_new(FALSE, FALSE, sizeof(TfShare)),
      .facts = g_array_new(FALSE, FALSE, sizeof(TfDataFact)),
      .module_links = g_array_new(FALSE, FALSE, sizeof(TfModuleLink)),
  };
  for (guint side = 0; side < TF_N_SIDES; side++)
    evidence->ends[side] = (TfPairEnd){.object = side == TF_ROWS ? row : column,
                                       .neighbours = g_array_new(FALSE, FALSE, sizeof(TfNeighbour)),
                                       .mean = NAN};
  if (has_model)
    attribute(evidence, row, column);
  if (tf_candidates_are_measurements(kept)) {
    if (is_within && kept->context && kept->context->measured)
      explain_measurement(evidence, kept->context->measured);
  } else if (kept->question != TF_QUESTION_INTERACTIONS) {
    explain_association(evidence, row, column, has_model);
  } else if (has_model) {
    adopt_facts(evidence,
                tf_link_facts_find(results->model->problem, row, column, FACTS_PER_SOURCE));
  }
  for (guint side = 0; side < TF_N_SIDES; side++)
    keep_nearest(evidence->ends[side].neighbours);
  return evidence;
}

static void
clear(gpointer data)
{
  TfEvidence *evidence = data;

  g_array_unref(evidence->known_scores);
  g_array_unref(evidence->shares);
  g_array_unref(evidence->weights);
  g_array_unref(evidence->ends[TF_ROWS].neighbours);
  g_array_unref(evidence->ends[TF_COLUMNS].neighbours);
  g_array_unref(evidence->facts);
  g_array_unref(evidence->module_links);
  tf_results_unref(evidence->results);
}

void
tf_evidence_unref(TfEvidence *evidence)
{
  g_atomic_rc_box_release_full(evidence, clear);
}

static void
begin_entry(GString *text)
{
  if (text->len > 0)
    g_string_append(text, "; ");
}

static void
append_object(GString *text, const TfProblemType *type, guint object)
{
  const char *label = tf_names_get_label(type, object);

  g_string_append(text, tf_ids_get(type->ids, object));
  if (label)
    g_string_append_printf(text, " %s", label);
}

char *
tf_evidence_format_shares(const TfEvidence *evidence)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < evidence->shares->len; i++) {
    const TfShare *share = &g_array_index(evidence->shares, TfShare, i);

    if (share->share == 0)
      continue;
    begin_entry(text);
    g_string_append_printf(text, "%s: %s",
                           evidence->results->model->problem->sources[share->source].name,
                           tf_text_number(share->share, CELL_DIGITS).text);
  }
  return g_string_free(text, FALSE);
}

char *
tf_evidence_format_neighbours(const TfEvidence *evidence)
{
  GString *text = g_string_new(NULL);

  for (guint side = 0; side < TF_N_SIDES; side++)
    for (guint i = 0; i < evidence->ends[side].neighbours->len; i++) {
      const TfNeighbour *neighbour =
          &g_array_index(evidence->ends[side].neighbours, TfNeighbour, i);
      double value = tf_evidence_get_measured(evidence, side, neighbour);

      begin_entry(text);
      append_object(text, tf_candidates_get_type(evidence->results->candidates, side),
                    neighbour->object);
      g_string_append_printf(text, " (%s)",
                             tf_text_number(neighbour->similarity, CELL_DIGITS).text);
      if (!isnan(value))
        g_string_append_printf(text, " = %s", tf_text_number(value, VALUE_DIGITS).text);
    }
  return g_string_free(text, FALSE);
}

char *
tf_evidence_format_facts(const TfEvidence *evidence)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < evidence->facts->len; i++) {
    const TfProblem *problem = evidence->results->model->problem;
    const TfDataFact *fact = &g_array_index(evidence->facts, TfDataFact, i);

    begin_entry(text);
    g_string_append_printf(text, "%s: ", problem->sources[fact->source].name);
    if (fact->object != TF_NONE)
      append_object(text, &problem->types[fact->type], fact->object);
    if (fact->kind == TF_FACT_SHARED)
      g_string_append_printf(text, " (%u/%u)", fact->n_known, fact->n_with_feature);
    else if (fact->kind == TF_FACT_PROFILE)
      g_string_append_printf(text, " (r=%s)", tf_text_number(fact->strength, CELL_DIGITS).text);
    else if (fact->object == TF_NONE)
      g_string_append_printf(text, "%s=%s", fact->kind == TF_FACT_CORRELATION ? "r" : "link",
                             tf_text_number(fact->strength, CELL_DIGITS).text);
  }
  for (guint side = 0; side < TF_N_SIDES; side++) {
    const TfPairEnd *end = &evidence->ends[side];

    if (end->n_measured == 0)
      continue;
    begin_entry(text);
    g_string_append_printf(
        text, "mean of %s: %s (n=%u)",
        tf_ids_get(tf_candidates_get_type(evidence->results->candidates, side)->ids, end->object),
        tf_text_number(end->mean, VALUE_DIGITS).text, end->n_measured);
  }
  return g_string_free(text, FALSE);
}

/* A module's name may be translated, so the cell has the descriptor that it is named after. */
char *
tf_evidence_format_modules(const TfEvidence *evidence)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < evidence->module_links->len; i++) {
    const TfModuleLink *link = &g_array_index(evidence->module_links, TfModuleLink, i);
    const TfEnrichment *naming = link->module->naming;

    begin_entry(text);
    g_string_append(text, link->module->id);
    if (naming) {
      g_string_append(text, ": ");
      append_object(text, &evidence->results->model->problem->types[naming->type],
                    naming->descriptor);
    }
    g_string_append_printf(text, " (%u/%u)", link->n_known, link->n_others);
  }
  return g_string_free(text, FALSE);
}
