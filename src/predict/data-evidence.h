/* Finds facts in the input data, as opposed to the model, that support a pair of the target. The
 * comments call the pair's row a gene and its column a term, unless the sides are swapped. */

#pragma once

#include "study/problem.h"

#define TF_FACT_EXAMPLES 3

typedef enum {
  TF_FACT_SHARED,  /* the gene has `object`, and so have genes that are known for the term */
  TF_FACT_BRIDGE,  /* the gene has `object`, which this source links to the term */
  TF_FACT_PARTNER, /* this network links the gene to `object`, a gene known for the term */
  TF_FACT_PROFILE, /* the gene's measurements correlate with those of `object`, a known gene */

  /* These concern the two genes of an interaction. The last two have no `object`. */
  TF_FACT_COMMON_PARTNER, /* this network links both to `object` */
  TF_FACT_COMMON_FEATURE, /* both have `object` */
  TF_FACT_DIRECT_LINK,    /* this network links the two */
  TF_FACT_CORRELATION,    /* their measurements have the correlation `strength` */
} TfDataFactKind;

typedef struct {
  TfDataFactKind kind;
  guint source; /* indices in the problem */
  guint type;
  guint object;    /* or TF_NONE */
  double strength; /* orders the facts of one source; for a profile, Pearson's correlation */

  /* For TF_FACT_SHARED, these count the other genes that have the object, and those of them that
   * are known for the term. For a common partner or feature, they count the other genes that have
   * it, and the partners or features that the two have in common. */
  guint n_with_feature;
  guint n_known;
  guint examples[TF_FACT_EXAMPLES]; /* the first few of the latter */
} TfDataFact;

/* Returns a new array of TfDataFact, ordered by source and then by falling strength, with at most
 * `per_source` from each source. `known` lists the genes that are known for the term, without
 * `row`, in the order in which they should be named as examples. That is for a `side` of
 * TF_ROWS. With TF_COLUMNS, the column takes the place of the gene, and `known` lists columns.
 *
 * The strength of a shared object is n_known / (n_with_feature + 2), and that of a bridge or a
 * partner is the magnitude of the link. It costs one pass over the relations of the target's two
 * types. */
GArray *tf_data_facts_find(const TfProblem *problem, guint side, guint row, guint column,
                           const guint *known, guint n_known, guint per_source);
