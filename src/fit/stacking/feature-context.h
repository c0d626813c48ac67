#pragma once

#include "fit/stacking/features.h"

/* Objects whose signals can be computed. It borrows the signals, the members and the objects. */
typedef struct {
  const TfSignals *signals;
  const TfMember *members; /* with read-outs for these objects */
  guint n_members;
  TfObjects objects;
  TfSparse *joined;
  TfNeighbours *neighbours;
} TfQuery;

/* Prepares the listed `rows`. The objects are new unless their pairs are the signals' own. NULL if
 * it was stopped. */
TfQuery *tf_query_new(const TfSignals *signals, const TfMember *members, guint n_members,
                      TfObjects objects, const GArray *rows, const TfWork *work, GError **error);
void tf_query_free(TfQuery *query);

/* `values` is signals by columns for the block's row at `place`; an object with no known pair has
 * only the side signals. */
typedef void (*TfSignalsFunc)(guint place, gboolean is_annotated, const TfDense *values,
                              gpointer data);
void tf_query_visit(const TfQuery *query, TfBlock block, TfSignalsFunc func, gpointer data);

/* Adds `scale` times each source's part of one signal for one pair to `by_source`. */
void tf_query_split(const TfQuery *query, const TfSignal *signal, guint row, guint column,
                    double scale, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfQuery, tf_query_free)
