#pragma once

#include "fit/ensemble/member.h"
#include "fit/stacking/neighbours.h"

/* A signal is one number for each pair of the target. */
typedef enum {
  /* Context, which is no evidence for a pair but says how to read the evidence. */
  TF_SIGNAL_CONSTANT,
  TF_SIGNAL_FREQUENCY,     /* of the term */
  TF_SIGNAL_LOG_FREQUENCY, /* likewise */
  TF_SIGNAL_DEGREE,        /* how many pairs the object has */
  TF_SIGNAL_CLOSENESS,     /* of its neighbours in view `index` */
  /* Evidence. From TF_SIGNAL_VOTE on, it is a sparse row for the object times `rule`. */
  TF_SIGNAL_ESTIMATE,   /* the members' read-out `index` */
  TF_SIGNAL_VOTE,       /* of the neighbours in view `index` */
  TF_SIGNAL_RIDGE,      /* on the neighbours in the combined view `index` */
  TF_SIGNAL_REGRESSION, /* on the object's terms and features */
  TF_SIGNAL_IMPLIED,    /* the strongest implication of its features in facet `index` */
  TF_SIGNAL_CHAIN,      /* from its features in facet `index` through `source` */
  TF_SIGNAL_RELATED,    /* from its terms to those that `source` says are alike */
} TfSignalKind;

typedef struct {
  TfSignalKind kind;
  guint index; /* as a facet, the number of facets stands for the known pairs */
  guint source;
  TfSparse *rule;
} TfSignal;

/* All signals, given some known pairs. No other pair of the target bears on them. */
typedef struct {
  const TfSetup *setup;
  TfSparse *known;
  TfPool *pool;
  GArray *list; /* of TfSignal */
  guint n_side; /* the first so many need no known pair of the object */
  float *frequencies;
  float *log_frequencies;
} TfSignals;

/* The signals (TfSignal) whose rules need no known pair, to be made once. NULL if stopped. */
GArray *tf_signals_list_fixed(const TfSetup *setup, const TfWork *work, GError **error);

TfSignals *tf_signals_new(const TfSetup *setup, TfSparse *known, const GArray *fixed,
                          const TfWork *work, GError **error);
void tf_signals_free(TfSignals *signals);

/* The inputs of the regressions: the objects' terms, then their features. */
TfSparse *tf_signals_join(const TfSetup *setup, TfObjects objects);

/* The source of a column of those inputs. */
guint tf_signals_find_source(const TfSetup *setup, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSignals, tf_signals_free)
