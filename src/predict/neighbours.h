/* Ranks the rows or the columns of the target by how much they resemble one of them. */

#pragma once

#include "fit/model.h"

typedef struct {
  guint object;
  double similarity; /* at most 1 */
  guint n_shared;    /* the measurements that a correlation rests on */
} TfNeighbour;

/* What a similarity is taken from. */
typedef enum {
  TF_SIMILAR_BY_FACTORS,      /* the cosine of the latent profiles, averaged over the members */
  TF_SIMILAR_BY_SOURCES,      /* the cosine of the scaled values, averaged over the other sources */
  TF_SIMILAR_BY_MEASUREMENTS, /* Pearson's correlation over the cells that both have */
} TfSimilarityBasis;

/* Each of these sets the similarity of every TfNeighbour in `neighbours` to `object`, and sorts
 * them, the most similar first. `type` is the index of their type in the problem. */
void tf_neighbours_rank_by_factors(GArray *neighbours, const TfModel *model, guint type,
                                   guint object);

/* `weights` has a weight for each source of the problem, or is NULL for equal ones. A source that
 * says nothing on `object` does not count. */
void tf_neighbours_rank_by_sources(GArray *neighbours, const TfModel *model, guint type,
                                   guint object, const double *weights);

/* The objects lie on `side` of `measured`. A correlation over few cells ranks lower than the same
 * over many. It costs at most one pass over `measured`. */
void tf_neighbours_rank_by_measurements(GArray *neighbours, const TfSparse *measured, guint side,
                                        guint object);
