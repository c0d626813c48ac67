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

/* One object's nearest annotated objects. An object is never its own neighbour. */
typedef struct {
  /* A row per list, with weights on the neighbours in no order.
   *
   * The first lists are the votes in each view. A neighbour of similarity s has the weight u / (0.1
   * + Σ u), with u = (s / s_max)^p. The power p is 2 for one source, 3 for TF_VIEW_SIDE and 4 for
   * TF_VIEW_JOINT.
   *
   * Each combined view then has the weights (K + λI)⁻¹ s of a kernel ridge regression, where K
   * holds the similarities among the neighbours. Neighbours that are near copies thus share one
   * vote. */
  TfSparse *lists;
  float closeness[TF_N_COMBINED_VIEWS]; /* √(Σ s² / TF_MOST_NEIGHBOURS) */
} TfRowNeighbours;

static inline guint
tf_row_neighbours_get_ridge_list(guint n_side_sources, TfCombinedView view)
{
  return n_side_sources + TF_N_COMBINED_VIEWS + view;
}

/* Returns a new index of the objects that have a pair in `known`. It borrows `scaled_problem`, and
 * the caller frees it with tf_neighbour_index_free(). */
TfNeighbourIndex *tf_neighbour_index_new(const TfScaledProblem *scaled_problem,
                                         const TfSparse *known);
void tf_neighbour_index_free(TfNeighbourIndex *index);

/* Fills `found` with new neighbours for each of `count` `rows`, which the caller frees with
 * tf_row_neighbours_free(). Unless `are_new`, `objects` are those from which the index was made;
 * new ones have no known pair. Each row is compared with every indexed object in every source, and
 * then costs O(k³) for each ridge regression. */
void tf_neighbour_index_search_rows(const TfNeighbourIndex *index, TfObjects objects,
                                    gboolean are_new, const guint *rows, guint count,
                                    TfRowNeighbours **found);
void tf_row_neighbours_free(TfRowNeighbours *neighbours);

/* Divides `amount` among the sources, in proportion to what each adds to the similarity of the
 * fitted objects `a` and `b` in `view`, and adds the parts to `by_source`. A negative contribution
 * counts as zero. */
void tf_neighbour_index_attribute(const TfNeighbourIndex *index, TfCombinedView view, guint a,
                                  guint b, double amount, double *by_source);
