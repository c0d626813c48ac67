#pragma once

#include "fit/ensemble/member.h"

/* A path through the graph that visits no type twice. It follows a relation in either direction,
 * and may end in a network that the method has made a relation. */
typedef struct {
  guint from; /* types of the setup */
  guint to;
  char *name; /* its sources' names, joined by " > " */
  guint length;
  guint parts[]; /* of the setup */
} TfChain;

/* Longer chains repeat what the shorter ones say, and are used only on request. */
#define TF_CHAIN_USUAL_LENGTH 2

/* The chains (TfChain) that start at a type, the shortest first: each of one step, a limited number
 * of up to three steps, and at least one to every type that can be reached. */
GPtrArray *tf_chains_find(const TfSetup *setup, guint from);

/* Free it with tf_chain_free(). */
TfChain *tf_chain_copy(const TfChain *chain);
void tf_chain_free(TfChain *chain);

/* The problem's type at which it ends. */
const TfProblemType *tf_chain_get_end(const TfChain *chain, const TfSetup *setup);

/* The small matrix C for which G_from · C · G_toᵀ is the product of the completed relations along
 * the chain, without their weights. */
TfDense *tf_chain_multiply(const TfChain *chain, const TfSetup *setup, const TfFactors *factors);
