/* Computes the signals of one list: numbers for each object that are high if it resembles the
 * members. Each is linear in the labels, so it is a sum over folds of the members, and a fold is
 * left out by leaving out its term. */

#pragma once

#include "base/progress.h"
#include "fit/lists/list-sources-private.h"
#include "matrix/dense.h"

#define TF_LIST_FOLDS 8U
#define TF_LIST_NO_FOLD TF_LIST_FOLDS

/* Each source gives one signal of each kind. With X its scaled values and y the centred labels: */
typedef enum {
  TF_LIST_RIDGE,  /* X (XᵀX + λI)⁻¹ Xᵀ y, with an intercept; it needs many members */
  TF_LIST_COSINE, /* X Xᵀ y, the summed similarity to the members; it is steadier with few */
  TF_N_LIST_KINDS,
} TfListKind;

/* The signals are numbered by source and then by kind, and the last one is the fame. */
typedef struct {
  const TfListSource *sources; /* borrowed */
  guint n_sources;
  guint count;                    /* of objects */
  guint8 *folds;                  /* per object; TF_LIST_NO_FOLD for one that is no member */
  guint sizes[TF_LIST_FOLDS + 1]; /* the members of each fold, and then 0 */
  guint n_members;
  TfDense **coefficients; /* per signal but the last: the source's columns by the folds */
  TfDense **terms;        /* likewise: the objects by the folds */
  float *fame;            /* per object, summed over the sources */
} TfListSignals;

/* Returns the new signals of the list in `column`, or NULL if `progress` is cancelled.
 * The members take turns among the folds. Each source costs one regression by conjugate gradients.
 * The signals are valid until `sources` serve another list. */
TfListSignals *tf_list_signals_new(TfListSources *sources, guint column, const TfProgress *progress,
                                   GError **error);
void tf_list_signals_free(TfListSignals *signals);

static inline guint
tf_list_signals_count(const TfListSignals *signals)
{
  return signals->n_sources * TF_N_LIST_KINDS + 1;
}

/* Returns a new matrix of the signals by the objects, as a fit without the fold `hidden` gives
 * them; that may be TF_LIST_NO_FOLD. The other members' values also lack their own fold, and are
 * scaled up to make good for it. */
TfDense *tf_list_signals_sum(const TfListSignals *signals, guint hidden);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfListSignals, tf_list_signals_free)
