#include "predict/link-evidence.h"

#include "matrix/reshape.h"
#include "predict/data-evidence-private.h"

typedef struct {
  const TfProblem *problem;
  guint type;
  guint a;
  guint b;
  guint per_source;
  GArray *facts;
} Search;

/* `values` has a row per object of the pair's type, and `fact` says what its columns are. What most
 * objects have is no evidence. */
static void
find_common(const Search *search, const TfSparse *values, TfDataFact fact)
{
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(TfDataFact));
  g_autofree guint *counts = tf_sparse_count_in_columns(values);
  guint n_common = 0;

  for (gsize at = values->starts[search->a]; at < values->starts[search->a + 1]; at++) {
    fact.object = values->indices[at];
    if (tf_sparse_get(values, search->b, fact.object) == 0 ||
        (fact.type == search->type && (fact.object == search->a || fact.object == search->b)))
      continue;
    n_common++;
    fact.n_with_feature = counts[fact.object] - 2;
    fact.strength = 1 / log(counts[fact.object]); /* the weight of Adamic and Adar */
    if (fact.n_with_feature <= values->rows / 2)
      g_array_append_val(found, fact);
  }
  for (guint i = 0; i < found->len; i++)
    g_array_index(found, TfDataFact, i).n_known = n_common;
  tf_data_facts_add_best(search->facts, found, search->per_source);
}

static void
search_network(const Search *search, guint index)
{
  const TfProblemSource *source = &search->problem->sources[index];
  TfDataFact link = {TF_FACT_DIRECT_LINK, index, search->type, TF_NONE,
                     .strength =
                         tf_source_get_link_strength(source, search->type, search->a, search->b)};

  if (source->is_constraint && source->meaning == TF_MEANING_DISSIMILARITY)
    return;
  if (link.strength > 0 && index != search->problem->target)
    g_array_append_val(search->facts, link);
  /* Where nearly all pairs have a value, every object is a partner of both. */
  if (tf_sparse_density(source->values) > TF_MEASURED_DENSITY)
    return;

  g_autoptr(TfSparse) links = tf_sparse_select_sign(
      source->values, source->is_constraint && source->meaning == TF_MEANING_PENALTY ? -1 : 1);
  g_autoptr(TfSparse) undirected = source->is_constraint || source->is_symmetric
                                       ? tf_sparse_ref(links)
                                       : tf_sparse_symmetrize(links);
  find_common(search, undirected,
              (TfDataFact){.kind = TF_FACT_COMMON_PARTNER, .source = index, .type = search->type});
}

static void
correlate(const Search *search, guint index, const TfSparse *values)
{
  g_autofree double *first = g_new(double, values->columns);
  g_autofree double *second = g_new(double, values->columns);
  TfDataFact fact = {
      .kind = TF_FACT_CORRELATION, .source = index, .type = search->type, .object = TF_NONE};

  if (values->columns < TF_SHORTEST_PROFILE || !tf_profile_standardize(values, search->a, first) ||
      !tf_profile_standardize(values, search->b, second))
    return;
  for (guint i = 0; i < values->columns; i++)
    fact.strength += first[i] * second[i];
  g_array_append_val(search->facts, fact);
}

static void
search_relation(const Search *search, guint index)
{
  const TfProblemSource *source = &search->problem->sources[index];
  g_autoptr(TfSparse) values = tf_sparse_transpose_if(source->rows != search->type, source->values);

  if (tf_source_holds_measurements(source)) {
    correlate(search, index, values);
    return;
  }

  g_autoptr(TfSparse) features = tf_sparse_select_sign(values, 1);
  find_common(search, features,
              (TfDataFact){.kind = TF_FACT_COMMON_FEATURE,
                           .source = index,
                           .type = tf_source_get_other_type(source, search->type)});
}

GArray *
tf_link_facts_find(const TfProblem *problem, guint a, guint b, guint per_source)
{
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(TfDataFact));
  Search search = {problem, tf_problem_get_target(problem)->rows, a, b, per_source, facts};

  for (guint index = 0; index < problem->n_sources; index++) {
    const TfProblemSource *source = &problem->sources[index];

    if (!tf_source_touches(source, search.type))
      continue;
    if (source->rows == source->columns)
      search_network(&search, index);
    else
      search_relation(&search, index);
  }
  return facts;
}
