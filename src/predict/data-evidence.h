/* Finds facts in the input data, as opposed to the model, that support a pair of the target. The
 * comments call the pair's row a gene and its column a term. */

#pragma once

#include "study/problem.h"

#define TF_FACT_EXAMPLES 3

typedef enum {
  TF_FACT_SHARED,  /* the gene has `object`, and so have genes that are known for the term */
  TF_FACT_BRIDGE,  /* the gene has `object`, which this source links to the term */
  TF_FACT_PARTNER, /* this network links the gene to `object`, a gene known for the term */
  TF_FACT_PROFILE, /* the gene's measurements correlate with those of `object`, a known gene */
} TfDataFactKind;

typedef struct {
  TfDataFactKind kind;
  guint source; /* indices in the problem */
  guint type;
  guint object;
  double strength; /* orders the facts of one source; for a profile, Pearson's correlation */

  /* For TF_FACT_SHARED, these count the other genes that have the object, and those of them that
   * are known for the term. */
  guint n_with_feature;
  guint n_known;
  guint examples[TF_FACT_EXAMPLES]; /* the first few of the latter */
} TfDataFact;

/* Returns a new array of TfDataFact, ordered by source and then by falling strength, with at most
 * `per_source` from each source. `known` lists the genes that are known for the term, without
 * `row`, in the order in which they should be named as examples.
 *
 * The strength of a shared object is n_known / (n_with_feature + 2), and that of a bridge or a
 * partner is the magnitude of the link. It costs one pass over the relations of the target's two
 * types. */
GArray *tf_data_facts_find(const TfProblem *problem, guint row, guint column, const guint *known,
                           guint n_known, guint per_source);
