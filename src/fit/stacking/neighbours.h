#pragma once

#include "fit/ensemble/fold-in.h"

/* An object has so many neighbours in each combined view. */
#define TF_MOST_NEIGHBOURS 48

/* An object has so many neighbours in the view of one source. */
#define TF_NEIGHBOURS_PER_SOURCE 20

/* The annotated objects, laid out to find those that resemble any other. */
typedef struct TfNeighbourIndex TfNeighbourIndex;

/* There is a view per facet, numbered like the facets, and these two follow them. */
typedef enum {
  TF_VIEW_SIDE,  /* all facets together */
  TF_VIEW_JOINT, /* and the known pairs too */
  TF_N_COMBINED_VIEWS,
} TfCombinedView;

/* Weights of objects (rows) on their nearest annotated objects (columns), never on themselves. */
typedef struct {
  guint n_views;
  TfSparse **votes; /* per view: falling steeply with similarity, and adding up to under 1 */
  /* Kernel ridge regression within the neighbourhood, so that near copies share one vote. */
  TfSparse *ridges[TF_N_COMBINED_VIEWS];
  TfDense *closeness; /* objects by views: how near the neighbours are */
} TfNeighbours;

TfNeighbourIndex *tf_neighbour_index_new(const TfScaledProblem *scaled_problem,
                                         const TfSparse *known);
void tf_neighbour_index_free(TfNeighbourIndex *neighbour_index);

/* Finds the neighbours of the listed `rows`, in time proportional to rows times pool. The objects
 * are the pool's own unless `are_new`. NULL if it was stopped. */
TfNeighbours *tf_neighbour_index_search(const TfNeighbourIndex *neighbour_index, TfObjects objects,
                                        gboolean are_new, const GArray *rows,
                                        const TfProgress *progress, GError **error);
void tf_neighbours_free(TfNeighbours *neighbours);

/* Adds `amount` to `by_source`, divided by what each source adds to two objects' similarity. */
void tf_neighbour_index_attribute(const TfNeighbourIndex *neighbour_index, TfCombinedView view,
                                  guint a, guint b, double amount, double *by_source);
