/* Finds each object's nearest annotated neighbours, in each side source and in all sources
 * together, and weighs them for the stacker's features. */

#pragma once

#include "fit/ensemble/fold-in.h"

/* An object has so many neighbours in each combined view. */
#define TF_MOST_NEIGHBOURS 48

/* An object has so many neighbours in the view of one source. */
#define TF_NEIGHBOURS_PER_SOURCE 20

/* An index of the annotated objects that can serve as neighbours: at most the 20,000 with the most
 * known pairs. */
typedef struct TfNeighbourIndex TfNeighbourIndex;

/* A view is a measure of similarity. Each side source has one, with the same index: the inner
 * product of two objects' scaled rows. These two combined views follow those of the side
 * sources. */
typedef enum {
  TF_VIEW_SIDE,  /* the side sources' weighted mean */
  TF_VIEW_JOINT, /* 1.5 times that mean, plus the cosine of the known pairs */
  TF_N_COMBINED_VIEWS,
} TfCombinedView;

/* Each sparse matrix has a row per searched object, which holds weights on its nearest annotated
 * objects. An object is never its own neighbour. */
typedef struct {
  guint n_views;
  /* Per view, a neighbour of similarity s has the weight u / (0.1 + Σ u), with u = (s / s_max)^p.
   * The power p is 2 for one source, 3 for TF_VIEW_SIDE and 4 for TF_VIEW_JOINT. */
  TfSparse **votes;
  /* These are the weights (K + λI)⁻¹ s of a kernel ridge regression, where K holds the similarities
   * among the neighbours. Neighbours that are near copies thus share one vote. */
  TfSparse *ridges[TF_N_COMBINED_VIEWS];
  TfDense *closeness; /* objects by combined views: √(Σ s² / TF_MOST_NEIGHBOURS) */
} TfNeighbours;

/* Returns a new index of the objects that have a pair in `known`. It borrows `scaled_problem`, and
 * the caller frees it with tf_neighbour_index_free(). */
TfNeighbourIndex *tf_neighbour_index_new(const TfScaledProblem *scaled_problem,
                                         const TfSparse *known);
void tf_neighbour_index_free(TfNeighbourIndex *index);

/* Finds the neighbours of the listed `rows` (of guint). Unless `are_new`, `objects` are those from
 * which the index was made. Returns new neighbours, which the caller frees with
 * tf_neighbours_free(), or NULL if `progress` is cancelled. Each row is compared with every indexed
 * object in every source, and then costs O(k³) for each ridge regression. */
TfNeighbours *tf_neighbour_index_search(const TfNeighbourIndex *index, TfObjects objects,
                                        gboolean are_new, const GArray *rows,
                                        const TfProgress *progress, GError **error);
void tf_neighbours_free(TfNeighbours *neighbours);

/* Divides `amount` among the sources, in proportion to what each adds to the similarity of the
 * fitted objects `a` and `b` in `view`, and adds the parts to `by_source`. A negative contribution
 * counts as zero. */
void tf_neighbour_index_attribute(const TfNeighbourIndex *index, TfCombinedView view, guint a,
                                  guint b, double amount, double *by_source);
