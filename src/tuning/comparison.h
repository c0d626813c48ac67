#pragma once

#include "base/progress.h"
#include "fit/preprocess/plan.h"
#include "study/document/study.h"
#include "tuning/repeat-stats.h"

/* Fits a study under several settings, on the same hidden pairs and seeds, and says which is
 * best. */

typedef enum {
  TF_COMPARE_RANK_SWEEP,  /* the rank of one type over a range */
  TF_COMPARE_RANK_GRID,   /* the ranks of two types against each other */
  TF_COMPARE_RANK_SEARCH, /* every type in turn, by bisection */
  TF_COMPARE_INITS,
  TF_COMPARE_SOURCES,    /* the target alone, each source added, all, and each left out */
  TF_COMPARE_CONSTRAINT, /* a growing share of one constraint's links */
} TfComparisonKind;

typedef struct {
  guint type;   /* index in the problem */
  guint lowest; /* both are cut to what the data allows */
  guint highest;
  guint count; /* ranks to try, spaced evenly on a log scale */
} TfRankRange;

typedef struct {
  TfComparisonKind kind;
  guint repeats;         /* from 2 to TF_MOST_REPEATS */
  guint members;         /* of each fit's ensemble */
  TfRankRange ranges[2]; /* a sweep uses the first, a grid both */
  guint constraint;      /* index of a source; TF_NONE if the problem has no constraint */
} TfComparisonRequest;

#define TF_DEFAULT_REPEATS 5
#define TF_DEFAULT_MEMBERS 2

/* The defaults: the target's two types, and the first constraint. */
TfComparisonRequest tf_comparison_request_make(const TfProblem *problem, TfComparisonKind kind);

/* The default range of `type` in a sweep or a grid. */
TfRankRange tf_rank_range_make(const TfProblem *problem, TfComparisonKind kind, guint type);

/* The same without a pass over the values. */
TfRankRange tf_rank_range_from_plan(const TfPlan *plan, TfComparisonKind kind, guint type);

typedef enum {
  TF_METRIC_PRECISION, /* held-out average precision: the mean of the next two */
  TF_METRIC_PAIRS_PRECISION,
  TF_METRIC_OBJECTS_PRECISION,
  TF_METRIC_RSS,
  TF_METRIC_EXPLAINED_VARIANCE,
  TF_METRIC_COPHENETIC,   /* for ranks only: one value, from all repeats together */
  TF_METRIC_INIT_SECONDS, /* these four for initializations only: the paper's Table 3 */
  TF_METRIC_INIT_STORAGE,
  TF_METRIC_FIRST_ERROR,
  TF_METRIC_LATER_ERROR,
  TF_N_METRICS,
} TfMetric;

/* A key, a title for an axis or a column, and a sentence of help; indexed by TfMetric. */
extern const TfChoice tf_metric_choices[];

/* One iteration of a convergence curve, over the repeats. */
typedef struct {
  TfRepeatStats seconds;
  TfRepeatStats objective;
  TfRepeatStats target_error;
} TfTrialStep;

/* One setting and what is known of it so far. */
typedef struct {
  char *label; /* translated, such as "Gene: 40", "Random Acol" or "Without expression" */

  guint *ranks;   /* for ranks: per type of the problem; otherwise NULL */
  guint varied;   /* for ranks: the type that is being varied, the first of a grid */
  TfInit init;    /* for initializations */
  gboolean *keep; /* for sources: per source of the problem; otherwise NULL */
  double share;   /* for a constraint: from 0 to 1 */

  guint done;    /* repeats that have ended */
  char *failure; /* why this setting could not be fitted, or NULL */
  TfRepeatStats metrics[TF_N_METRICS];
  GArray *curve; /* for initializations: of TfTrialStep, from iteration 1; otherwise NULL */

  /* For ranks, from the second fit on: how often two objects of `varied` fell in one cluster,
   * from 0 to 1, for a sample of them, ordered so that clusters are blocks. Otherwise NULL. */
  TfDense *consensus;
} TfTrial;

typedef enum {
  TF_SOURCE_VERDICT_UNKNOWN,   /* not measured yet */
  TF_SOURCE_VERDICT_USEFUL,    /* predictions are worse without it */
  TF_SOURCE_VERDICT_REDUNDANT, /* it helps the target alone, but the other sources make up for it */
  TF_SOURCE_VERDICT_USELESS,   /* no gain beyond the noise */
  TF_SOURCE_VERDICT_HARMFUL,   /* predictions are better without it */
} TfSourceVerdict;

/* Indexed by TfSourceVerdict. */
extern const TfChoice tf_source_verdict_choices[];

/* What one source does for held-out average precision. Sources may share a trial. */
typedef struct {
  guint source;
  guint added;        /* the trial with the target, this source and whatever links the two */
  guint left_out;     /* the trial with all but this source and what only it links to the target */
  TfRepeatStats gain; /* of `added` over the same without this source */
  TfRepeatStats loss; /* of all sources over `left_out`: the width of its edge in the graph */
  TfSourceVerdict verdict;
} TfSourceEffect;

/* For sources, the first two trials. */
enum {
  TF_TRIAL_TARGET_ALONE,
  TF_TRIAL_ALL_SOURCES,
};

/* A comparison at one moment. It does not change. */
typedef struct {
  TfProblem *problem;
  TfComparisonRequest request; /* as it was carried out, with its ranges cut */

  /* Of TfTrial. Indices are stable: a search appends as it goes, and all other kinds list every
   * trial from the start, by rising rank or share. A grid varies its second type fastest. */
  GPtrArray *trials;
  GArray *effects;        /* for sources: of TfSourceEffect; otherwise NULL */
  TfRepeatStats baseline; /* TF_METRIC_PRECISION of term frequency on the same hidden pairs */
  TfRepeatStats objects_baseline; /* likewise for TF_METRIC_OBJECTS_PRECISION */
  TfMetric criterion; /* what decides: precision, or explained variance if no pair is unknown */
  guint present;      /* the trial with the study's own setting, or TF_NONE */
  guint svd_rank;     /* for initializations: the k of Eq. 11 */

  double seconds_left; /* NaN until it can be told */
  gboolean was_stopped;
  char *conclusion; /* what it found and why, in plain words; NULL while it is under way */
  guint suggestion; /* a trial; TF_NONE while under way, or if none wins beyond the noise */
} TfComparison;

/* Called at the start and whenever a fit has ended, on any worker thread but one call at a time.
 * Take a reference to keep `comparison`. */
typedef void (*TfComparisonFunc)(TfComparison *comparison, gpointer data);

/* Fails only if the request makes no sense for this problem. When it is stopped it returns what has
 * finished, and its last call of `on_update`, which may be NULL, passes what it returns. */
TfComparison *tf_comparison_run(TfProblem *problem, const TfComparisonRequest *request,
                                TfComparisonFunc on_update, gpointer data,
                                const TfProgress *progress, GError **error);
TfComparison *tf_comparison_ref(TfComparison *comparison);
void tf_comparison_unref(TfComparison *comparison);

static inline const TfTrial *
tf_comparison_get_trial(const TfComparison *comparison, guint index)
{
  return g_ptr_array_index(comparison->trials, index);
}

/* A copy of `study` with the setting of any one trial, matched by name. NULL if that would change
 * nothing, or if a study cannot hold it, as with a part of a constraint. */
TfStudy *tf_comparison_apply(const TfComparison *comparison, guint trial, const TfStudy *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfComparison, tf_comparison_unref)
