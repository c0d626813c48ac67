#include "predict/data-evidence-private.h"

#include "matrix/reshape.h"

#define LEAST_CORRELATION 0.5

/* A shared object counts if the genes that have it are known for the term this many times as often
 * as all genes are. */
#define LEAST_ENRICHMENT 1.5

/* This many imaginary genes have the object and are not known, so that 9 of 10 outranks 1 of 1. */
#define PSEUDOCOUNT 2

/* A fact that is weaker than this share of its source's best would only distract. */
#define LEAST_RELATIVE_STRENGTH 0.25

typedef struct {
  const TfProblem *problem;
  const TfProblemSource *target;
  guint genes; /* types */
  guint terms;
  guint row;
  guint column;
  const guint *known;
  guint n_known;
  GArray *facts;
} Search;

static void
add_fact(Search *search, TfDataFact fact)
{
  g_array_append_val(search->facts, fact);
}

/* A fact's strength is the share of the genes with its object that are known for the term, so an
 * object that few genes have comes before one that they all have. */
static void
find_shared(Search *search, guint source, guint type, const TfSparse *values)
{
  g_autofree guint *n_genes = g_new0(guint, values->columns);
  double base_rate = (double)search->n_known / values->rows;

  for (gsize at = 0; at < tf_sparse_count(values); at++)
    n_genes[values->indices[at]] += values->values[at] > 0;
  for (gsize at = values->starts[search->row]; at < values->starts[search->row + 1]; at++) {
    TfDataFact fact = {
        .kind = TF_FACT_SHARED, .source = source, .type = type, .object = values->indices[at]};

    if (values->values[at] <= 0 || (type == search->terms && fact.object == search->column))
      continue;
    fact.n_with_feature = n_genes[fact.object] - 1;
    for (guint i = 0; i < search->n_known; i++) {
      if (tf_sparse_get(values, search->known[i], fact.object) <= 0)
        continue;
      if (fact.n_known < TF_FACT_EXAMPLES)
        fact.examples[fact.n_known] = search->known[i];
      fact.n_known++;
    }
    fact.strength = (double)fact.n_known / (fact.n_with_feature + PSEUDOCOUNT);
    if (fact.n_known > 0 &&
        fact.n_known >= MIN(LEAST_ENRICHMENT * base_rate, 1) * fact.n_with_feature)
      add_fact(search, fact);
  }
}

gboolean
tf_profile_standardize(const TfSparse *values, guint row, double *profile)
{
  double mean = 0;
  double squares = 0;

  memset(profile, 0, values->columns * sizeof *profile);
  for (gsize at = values->starts[row]; at < values->starts[row + 1]; at++)
    mean += profile[values->indices[at]] = values->values[at];
  mean /= values->columns;
  for (guint i = 0; i < values->columns; i++) {
    profile[i] -= mean;
    squares += profile[i] * profile[i];
  }

  gboolean varies = squares > DBL_EPSILON * mean * mean;
  for (guint i = 0; i < values->columns; i++)
    profile[i] = varies ? profile[i] / sqrt(squares) : 0;
  return varies;
}

static void
find_profiles(Search *search, guint source, const TfSparse *values)
{
  g_autofree double *own = g_new(double, values->columns);
  g_autofree double *other = g_new(double, values->columns);

  if (values->columns < TF_SHORTEST_PROFILE)
    return;
  tf_profile_standardize(values, search->row, own);
  for (guint i = 0; i < search->n_known; i++) {
    TfDataFact fact = {.kind = TF_FACT_PROFILE,
                       .source = source,
                       .type = search->genes,
                       .object = search->known[i]};

    tf_profile_standardize(values, fact.object, other);
    for (guint k = 0; k < values->columns; k++)
      fact.strength += own[k] * other[k];
    if (fact.strength >= LEAST_CORRELATION)
      add_fact(search, fact);
  }
}

static void
find_partners(Search *search, guint source)
{
  guint type = search->genes;

  for (guint i = 0; i < search->n_known; i++) {
    TfDataFact fact = {
        .kind = TF_FACT_PARTNER, .source = source, .type = type, .object = search->known[i]};

    fact.strength = tf_source_get_link_strength(&search->problem->sources[source], type,
                                                search->row, fact.object);
    if (fact.strength > 0)
      add_fact(search, fact);
  }
}

static gboolean
gene_has(const Search *search, guint type, guint object)
{
  guint genes = search->genes;

  for (guint i = 0; i < search->problem->n_sources; i++) {
    const TfProblemSource *source = &search->problem->sources[i];

    if (tf_source_touches(source, genes) && tf_source_get_other_type(source, genes) == type &&
        (source == search->target || !tf_source_holds_measurements(source)) &&
        tf_source_get_link_strength(source, genes, search->row, object) > 0)
      return TRUE;
  }
  return FALSE;
}

/* For a constraint on the terms, the bridges are similar terms that the gene is known for. */
static void
find_bridges(Search *search, guint index)
{
  const TfProblemSource *source = &search->problem->sources[index];
  guint terms = search->terms;
  guint type = tf_source_get_other_type(source, terms);

  for (guint object = 0; object < tf_ids_count(search->problem->types[type].ids); object++) {
    TfDataFact fact = {.kind = TF_FACT_BRIDGE, .source = index, .type = type, .object = object};

    fact.strength = tf_source_get_link_strength(source, terms, search->column, object);
    if (fact.strength > 0 && !(type == terms && object == search->column) &&
        gene_has(search, type, object))
      add_fact(search, fact);
  }
}

static void
search_source(Search *search, guint index)
{
  const TfProblemSource *source = &search->problem->sources[index];
  guint genes = search->genes;

  if (!tf_source_touches(source, genes)) {
    if (tf_source_touches(source, search->terms) && !tf_source_holds_measurements(source))
      find_bridges(search, index);
  } else if (source->rows == source->columns) {
    find_partners(search, index);
  } else {
    g_autoptr(TfSparse) values = tf_sparse_transpose_if(source->rows != genes, source->values);

    if (tf_source_holds_measurements(source))
      find_profiles(search, index, values);
    else
      find_shared(search, index, tf_source_get_other_type(source, genes), values);
  }
}

static int
compare_strength(gconstpointer a, gconstpointer b)
{
  double first = ((const TfDataFact *)a)->strength;
  double second = ((const TfDataFact *)b)->strength;

  return (first < second) - (first > second);
}

void
tf_data_facts_add_best(GArray *facts, GArray *found, guint most)
{
  g_array_sort(found, compare_strength);
  for (guint i = 0; i < MIN(found->len, most); i++) {
    const TfDataFact *ranked = &g_array_index(found, TfDataFact, 0);

    if (ranked[i].strength >= LEAST_RELATIVE_STRENGTH * ranked[0].strength)
      g_array_append_val(facts, ranked[i]);
  }
}

GArray *
tf_data_facts_find(const TfProblem *problem, guint side, guint row, guint column,
                   const guint *known, guint n_known, guint per_source)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(TfDataFact));
  gboolean swaps = side == TF_COLUMNS;

  for (guint source = 0; source < problem->n_sources; source++) {
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(TfDataFact));
    Search search = {
        .problem = problem,
        .target = target,
        .genes = swaps ? target->columns : target->rows,
        .terms = swaps ? target->rows : target->columns,
        .row = swaps ? column : row,
        .column = swaps ? row : column,
        .known = known,
        .n_known = n_known,
        .facts = found,
    };

    search_source(&search, source);
    tf_data_facts_add_best(facts, found, per_source);
  }
  return facts;
}
