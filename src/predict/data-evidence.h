#pragma once

#include "study/problem.h"

/* Facts in the input, as opposed to the model, that tie a row (a gene) to a column (a term). */

#define TF_FACT_EXAMPLES 3

typedef enum {
  TF_FACT_SHARED,  /* the gene has `object`, and so have genes that are known for the term */
  TF_FACT_BRIDGE,  /* the gene has `object`, which this source links to the term */
  TF_FACT_PARTNER, /* this network links the gene to `object`, a gene known for the term */
  TF_FACT_PROFILE, /* these measurements of the gene follow those of `object`, such a gene */
} TfDataFactKind;

typedef struct {
  TfDataFactKind kind;
  guint source; /* indices in the problem */
  guint type;
  guint object;
  double strength; /* orders the clues of one source; for a profile, Pearson's correlation */

  /* For a shared object: the other genes that have it, and those of them known for the term. */
  guint n_with_feature;
  guint n_known;
  guint examples[TF_FACT_EXAMPLES]; /* the first few of the latter */
} TfDataFact;

/* An array of TfDataFact, by source and then strongest first, with at most `per_source` of each.
 * `known` lists the genes known for the term, without `row`, in the order in which they should be
 * named as witnesses. Costs one pass over the relations of the target's two types. */
GArray *tf_data_facts_find(const TfProblem *problem, guint row, guint column, const guint *known,
                           guint n_known, guint per_source);
