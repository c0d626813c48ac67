#include "predict/evidence.h"

#include "base/text.h"
#include "fit/score.h"
#include "predict/name-search.h"

#define MOST_NEIGHBOURS 5
#define FACTS_PER_SOURCE 3
#define CELL_DIGITS 3

static double
cosine(const TfDense *factor, guint a, guint b)
{
  double product = 0;
  double squares_a = 0;
  double squares_b = 0;

  for (guint k = 0; k < factor->columns; k++) {
    double x = tf_dense_get(factor, a, k);
    double y = tf_dense_get(factor, b, k);

    product += x * y;
    squares_a += x * x;
    squares_b += y * y;
  }
  return squares_a > 0 && squares_b > 0 ? product / (sqrt(squares_a) * sqrt(squares_b)) : 0;
}

static double
measure_similarity(const TfModel *model, guint a, guint b)
{
  guint type = tf_problem_get_target(model->problem)->rows;
  double sum = 0;

  for (guint i = 0; i < model->n_members; i++)
    sum += cosine(model->members[i].factors->factors[type], a, b);
  return sum / model->n_members;
}

static int
compare_falling(double a, double b)
{
  return (a < b) - (a > b);
}

static int
compare_neighbours(gconstpointer a, gconstpointer b)
{
  return compare_falling(((const TfNeighbour *)a)->similarity,
                         ((const TfNeighbour *)b)->similarity);
}

static int
compare_shares(gconstpointer a, gconstpointer b)
{
  return compare_falling(((const TfShare *)a)->share, ((const TfShare *)b)->share);
}

static void
collect_known(TfEvidence *evidence, guint row, guint column)
{
  const TfCandidates *kept = evidence->results->candidates;
  const TfModel *model = evidence->results->model;

  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++) {
    if (item->column != column || tf_candidate_is_new(item) || item->row == row)
      continue;
    if (item->is_known)
      g_array_append_val(evidence->known_scores, item->score);
    if (model && row < tf_ids_count(kept->row_type.ids)) {
      TfNeighbour neighbour = {item->row, measure_similarity(model, row, item->row)};

      g_array_append_val(evidence->neighbours, neighbour);
    }
  }
  g_array_sort(evidence->neighbours, compare_neighbours);
}

static void
attribute(TfEvidence *evidence, guint row, guint column)
{
  const TfModel *model = evidence->results->model;
  g_autofree double *by_source = g_new0(double, model->problem->n_sources);

  evidence->remainder = tf_model_attribute(model, row, column, by_source);
  for (guint source = 0; source < model->problem->n_sources; source++) {
    TfShare share = {source, by_source[source]};

    g_array_append_val(evidence->shares, share);
  }
  g_array_sort(evidence->shares, compare_shares);
}

static void
find_facts(TfEvidence *evidence, guint row, guint column)
{
  guint n_known = evidence->neighbours->len;
  g_autofree guint *known = g_new(guint, n_known + 1);

  for (guint i = 0; i < n_known; i++)
    known[i] = g_array_index(evidence->neighbours, TfNeighbour, i).row;

  g_autoptr(GArray) facts = tf_data_facts_find(evidence->results->model->problem, row, column,
                                               known, n_known, FACTS_PER_SOURCE);
  for (guint i = 0; i < evidence->shares->len; i++)
    for (guint k = 0; k < facts->len; k++)
      if (g_array_index(facts, TfDataFact, k).source ==
          g_array_index(evidence->shares, TfShare, i).source)
        g_array_append_val(evidence->facts, g_array_index(facts, TfDataFact, k));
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
  TfEvidence *evidence = g_atomic_rc_box_new(TfEvidence);

  *evidence = (TfEvidence){
      .results = tf_results_ref(results),
      .known_scores = g_array_new(FALSE, FALSE, sizeof(float)),
      .shares = g_array_new(FALSE, FALSE, sizeof(TfShare)),
      .neighbours = g_array_new(FALSE, FALSE, sizeof(TfNeighbour)),
      .facts = g_array_new(FALSE, FALSE, sizeof(TfDataFact)),
      .module_links = g_array_new(FALSE, FALSE, sizeof(TfModuleLink)),
  };
  collect_known(evidence, row, column);
  if (results->model && row < tf_ids_count(results->candidates->row_type.ids) &&
      column < tf_ids_count(results->candidates->column_type.ids)) {
    attribute(evidence, row, column);
    find_facts(evidence, row, column);
    evidence->lacks_modules = tf_results_lack_modules(results);
    if (!evidence->lacks_modules)
      link_modules(evidence, row, column);
  }
  keep_nearest(evidence->neighbours);
  return evidence;
}

static void
clear(gpointer data)
{
  TfEvidence *evidence = data;

  g_array_unref(evidence->known_scores);
  g_array_unref(evidence->shares);
  g_array_unref(evidence->neighbours);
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

  for (guint i = 0; i < evidence->neighbours->len; i++) {
    const TfNeighbour *neighbour = &g_array_index(evidence->neighbours, TfNeighbour, i);

    begin_entry(text);
    append_object(text, &evidence->results->candidates->row_type, neighbour->row);
    g_string_append_printf(text, " (%s)", tf_text_number(neighbour->similarity, CELL_DIGITS).text);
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
    append_object(text, &problem->types[fact->type], fact->object);
    if (fact->kind == TF_FACT_SHARED)
      g_string_append_printf(text, " (%u/%u)", fact->n_known, fact->n_with_feature);
    else if (fact->kind == TF_FACT_PROFILE)
      g_string_append_printf(text, " (r=%s)", tf_text_number(fact->strength, CELL_DIGITS).text);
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
