#include "predict/data-evidence.h"

#include "fit/preprocess/preprocessing.h"
#include "matrix/reshape.h"

#define FEWEST_MEASUREMENTS 4
#define LEAST_CORRELATION 0.5

/* A shared object counts if its holders are known for the term this many times as often as all
 * genes are. */
#define LEAST_ENRICHMENT 1.5

/* Holders that are imagined not to be known, so that 9 of 10 outranks 1 of 1. */
#define DOUBTERS 2

/* Beside a source's best clue, one weaker than this share of it would only distract. */
#define FAINTEST_SHARE 0.25

typedef struct {
  const TfProblem *problem;
  const TfProblemSource *target;
  guint row;
  guint column;
  const guint *known;
  guint n_known;
  GArray *facts;
} Inquiry;

static guint
get_other_type(const TfProblemSource *source, guint type)
{
  return source->rows == type ? source->columns : source->rows;
}

static gboolean
touches(const TfProblemSource *source, guint type)
{
  return source->rows == type || source->columns == type;
}

/* How strongly a source ties `object`, of `type`, to `other`; 0 or less if it does not. */
static double
get_tie(const TfProblemSource *source, guint type, guint object, guint other)
{
  double value = source->rows == type ? tf_sparse_get(source->values, object, other)
                                      : tf_sparse_get(source->values, other, object);

  if (!source->is_constraint || source->meaning == TF_MEANING_SIMILARITY)
    return value;
  return source->meaning == TF_MEANING_PENALTY ? -value : 0;
}

static gboolean
holds_measurements(const TfProblemSource *source)
{
  return !source->is_constraint && tf_sparse_density(source->values) > TF_MEASURED_DENSITY;
}

static void
add_fact(Inquiry *inquiry, TfDataFact fact)
{
  g_array_append_val(inquiry->facts, fact);
}

/* Ranked by the share of an object's holders that are known for the term, so an object that few
 * genes have comes before one that they all have. */
static void
find_shared(Inquiry *inquiry, guint source, guint type, const TfSparse *values)
{
  g_autofree guint *holders = g_new0(guint, values->columns);
  double base_rate = (double)inquiry->n_known / values->rows;

  for (gsize at = 0; at < tf_sparse_count(values); at++)
    holders[values->indices[at]] += values->values[at] > 0;
  for (gsize at = values->starts[inquiry->row]; at < values->starts[inquiry->row + 1]; at++) {
    TfDataFact fact = {
        .kind = TF_FACT_SHARED, .source = source, .type = type, .object = values->indices[at]};

    if (values->values[at] <= 0 ||
        (type == inquiry->target->columns && fact.object == inquiry->column))
      continue;
    fact.n_with_feature = holders[fact.object] - 1;
    for (guint i = 0; i < inquiry->n_known; i++) {
      if (tf_sparse_get(values, inquiry->known[i], fact.object) <= 0)
        continue;
      if (fact.n_known < TF_FACT_EXAMPLES)
        fact.examples[fact.n_known] = inquiry->known[i];
      fact.n_known++;
    }
    fact.strength = (double)fact.n_known / (fact.n_with_feature + DOUBTERS);
    if (fact.n_known > 0 &&
        fact.n_known >= MIN(LEAST_ENRICHMENT * base_rate, 1) * fact.n_with_feature)
      add_fact(inquiry, fact);
  }
}

/* Fills `profile` with a row, centred and of length 1, or with zeros if it is constant. */
static void
standardize_row(const TfSparse *values, guint row, double *profile)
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
}

static void
find_profiles(Inquiry *inquiry, guint source, const TfSparse *values)
{
  g_autofree double *own = g_new(double, values->columns);
  g_autofree double *other = g_new(double, values->columns);

  if (values->columns < FEWEST_MEASUREMENTS)
    return;
  standardize_row(values, inquiry->row, own);
  for (guint i = 0; i < inquiry->n_known; i++) {
    TfDataFact fact = {.kind = TF_FACT_PROFILE,
                       .source = source,
                       .type = inquiry->target->rows,
                       .object = inquiry->known[i]};

    standardize_row(values, fact.object, other);
    for (guint k = 0; k < values->columns; k++)
      fact.strength += own[k] * other[k];
    if (fact.strength >= LEAST_CORRELATION)
      add_fact(inquiry, fact);
  }
}

static void
find_partners(Inquiry *inquiry, guint source)
{
  guint type = inquiry->target->rows;

  for (guint i = 0; i < inquiry->n_known; i++) {
    TfDataFact fact = {
        .kind = TF_FACT_PARTNER, .source = source, .type = type, .object = inquiry->known[i]};

    fact.strength = get_tie(&inquiry->problem->sources[source], type, inquiry->row, fact.object);
    if (fact.strength > 0)
      add_fact(inquiry, fact);
  }
}

static gboolean
gene_has(const Inquiry *inquiry, guint type, guint object)
{
  guint genes = inquiry->target->rows;

  for (guint i = 0; i < inquiry->problem->n_sources; i++) {
    const TfProblemSource *source = &inquiry->problem->sources[i];

    if (touches(source, genes) && get_other_type(source, genes) == type &&
        (source == inquiry->target || !holds_measurements(source)) &&
        get_tie(source, genes, inquiry->row, object) > 0)
      return TRUE;
  }
  return FALSE;
}

/* For a constraint on the terms, the bridges are similar terms that the gene is known for. */
static void
find_bridges(Inquiry *inquiry, guint index)
{
  const TfProblemSource *source = &inquiry->problem->sources[index];
  guint terms = inquiry->target->columns;
  guint type = get_other_type(source, terms);

  for (guint object = 0; object < tf_ids_count(inquiry->problem->types[type].ids); object++) {
    TfDataFact fact = {.kind = TF_FACT_BRIDGE, .source = index, .type = type, .object = object};

    fact.strength = get_tie(source, terms, inquiry->column, object);
    if (fact.strength > 0 && !(type == terms && object == inquiry->column) &&
        gene_has(inquiry, type, object))
      add_fact(inquiry, fact);
  }
}

static void
search_source(Inquiry *inquiry, guint index)
{
  const TfProblemSource *source = &inquiry->problem->sources[index];
  guint genes = inquiry->target->rows;

  if (!touches(source, genes)) {
    if (touches(source, inquiry->target->columns) && !holds_measurements(source))
      find_bridges(inquiry, index);
  } else if (source->is_constraint) {
    find_partners(inquiry, index);
  } else {
    g_autoptr(TfSparse) values = tf_sparse_transpose_if(source->rows != genes, source->values);

    if (holds_measurements(source))
      find_profiles(inquiry, index, values);
    else
      find_shared(inquiry, index, get_other_type(source, genes), values);
  }
}

static int
compare_strength(gconstpointer a, gconstpointer b)
{
  double first = ((const TfDataFact *)a)->strength;
  double second = ((const TfDataFact *)b)->strength;

  return (first < second) - (first > second);
}

GArray *
tf_data_facts_find(const TfProblem *problem, guint row, guint column, const guint *known,
                   guint n_known, guint per_source)
{
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(TfDataFact));

  for (guint source = 0; source < problem->n_sources; source++) {
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(TfDataFact));
    Inquiry inquiry = {problem, tf_problem_get_target(problem), row, column, known, n_known, found};

    search_source(&inquiry, source);
    g_array_sort(found, compare_strength);
    for (guint i = 0; i < MIN(found->len, per_source); i++) {
      const TfDataFact *ranked = &g_array_index(found, TfDataFact, 0);

      if (ranked[i].strength >= FAINTEST_SHARE * ranked[0].strength)
        g_array_append_val(facts, ranked[i]);
    }
  }
  return facts;
}
