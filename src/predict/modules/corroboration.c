#include "predict/modules/corroboration-private.h"

#include <math.h>

#define MOST_TRIED 8

/* The objects that have one descriptor. */
typedef struct {
  const TfDescriptors *relation;
  guint descriptor;
} Set;

static Set
find_set(const GArray *relations, const TfEnrichment *enrichment)
{
  const TfDescriptors *relation = (const TfDescriptors *)relations->data;

  while (relation->source != enrichment->source)
    relation++;
  return (Set){relation, enrichment->descriptor};
}

static gboolean
holds(Set set, guint object)
{
  return tf_sparse_get(set.relation->links, object, set.descriptor) != 0;
}

static double
test_pair(Set a, Set b)
{
  TfSetOverlap overlap = {0};

  for (guint object = 0; object < a.relation->links->rows; object++) {
    if (!a.relation->is_in_background[object] || !b.relation->is_in_background[object])
      continue;

    gboolean is_in_a = holds(a, object);
    gboolean is_in_b = holds(b, object);
    overlap.shared += is_in_a && is_in_b;
    overlap.drawn += is_in_a;
    overlap.marked += is_in_b;
    overlap.background++;
  }
  return tf_hypergeometric_log_tail(overlap);
}

/* Asks whether a link that starts in the set tends to end in it. Each link is stored in both
 * directions, so the counts are halved. */
static double
test_network(Set set, const TfSparse *network)
{
  gsize inside = 0;
  gsize starting = 0;

  for (guint object = 0; object < network->rows; object++) {
    if (!holds(set, object))
      continue;
    starting += tf_sparse_count_in_row(network, object);
    for (gsize e = network->starts[object]; e < network->starts[object + 1]; e++)
      inside += network->indices[e] != object && holds(set, network->indices[e]);
  }
  return tf_hypergeometric_log_tail((TfSetOverlap){(guint)(inside / 2), (guint)(starting / 2),
                                                   (guint)(starting / 2),
                                                   (guint)(tf_sparse_count(network) / 2)});
}

gboolean
tf_module_is_corroborated(const TfModules *modules, const TfModule *module, const GArray *relations)
{
  const TfProblem *problem = modules->problem;
  const TfEnrichment *enrichments = (const TfEnrichment *)module->enrichments->data;
  double n_descriptors = 0;

  for (guint r = 0; r < relations->len; r++)
    n_descriptors += g_array_index(relations, TfDescriptors, r).links->columns;

  double log_level = log(TF_ENRICHMENT_FDR / (n_descriptors * (n_descriptors + 1) / 2));
  for (guint i = 0; i < MIN(module->enrichments->len, MOST_TRIED); i++) {
    Set set = find_set(relations, &enrichments[i]);

    for (guint other = 0; other < i; other++)
      if (test_pair(set, find_set(relations, &enrichments[other])) <= log_level)
        return TRUE;
    for (guint s = 0; s < problem->n_sources; s++) {
      const TfProblemSource *source = &problem->sources[s];

      if (source->is_constraint && source->rows == modules->type &&
          source->meaning == TF_MEANING_SIMILARITY &&
          test_network(set, source->values) <= log_level)
        return TRUE;
    }
  }
  return FALSE;
}
