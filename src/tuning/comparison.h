/* Fits a study under several settings, on the same hold-outs and seeds, and says which setting is
 * best. Each setting is a trial, and is fitted once per repeat. */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/plan.h"
#include "study/document/study.h"
#include "tuning/repeat-stats.h"

/* Stored comparisons hold the numbers of the enumerations in this file, so add only at their ends.
 */
typedef enum {
  TF_COMPARE_RANK_SWEEP,  /* the rank of one type over a range */
  TF_COMPARE_RANK_GRID,   /* the ranks of two types against each other */
  TF_COMPARE_RANK_SEARCH, /* every type in turn, by bisection */
  TF_COMPARE_INITS,
  TF_COMPARE_SOURCES,    /* the target alone, each source added, all, and each left out */
  TF_COMPARE_CONSTRAINT, /* a growing share of one constraint's links */
  TF_COMPARE_METHODS,    /* a trial for each TfMethod, at that index */
} TfComparisonKind;

#define TF_N_COMPARISON_KINDS (TF_COMPARE_METHODS + 1)

/* The ranks to try for one type. */
typedef struct {
  guint type;   /* index in the problem */
  guint lowest; /* this and `highest` are clamped to what the data allows */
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

/* Returns the default request, whose ranges are for the target's two types and whose constraint is
 * the problem's first. */
TfComparisonRequest tf_comparison_request_make(const TfProblem *problem, TfComparisonKind kind);

/* Returns the default range of `type` in a sweep or a grid. It reaches from 2 to twice the present
 * rank, within the type's limit, and starts at 1 if it would end at 2 or less. */
TfRankRange tf_rank_range_make(const TfProblem *problem, TfComparisonKind kind, guint type);

/* Returns the range of tf_rank_range_make() from a plan, which saves a pass over the values. */
TfRankRange tf_rank_range_from_plan(const TfPlan *plan, TfComparisonKind kind, guint type);

/* What is measured for a trial. Over the hidden pairs of a hold-out, with R̂ the members' mean of G
 * S Gᵀ, RSS = Σ (R − R̂)² and explained variance = 1 − RSS / Σ R² (section 3.3 of Žitnik and Zupan,
 * 2015). The two errors are Eq. 11 of that paper, (‖R − G S Gᵀ‖ − d) / d, where d is the error of
 * the truncated SVD. They come from one more fit, by the classic method on the whole target, after
 * 1 and after 20 iterations.
 *
 * For measurements, each precision is Pearson's correlation with the hidden values, and explained
 * variance takes R from its mean. */
typedef enum {
  TF_METRIC_PRECISION, /* hold-out average precision: the mean of the next two */
  TF_METRIC_PAIRS_PRECISION,
  TF_METRIC_OBJECTS_PRECISION,
  TF_METRIC_RSS,
  TF_METRIC_EXPLAINED_VARIANCE,
  TF_METRIC_COPHENETIC,   /* for ranks only: one value, from all repeats together */
  TF_METRIC_INIT_SECONDS, /* these four for initializations only: the paper's Table 3 */
  TF_METRIC_INIT_STORAGE,
  TF_METRIC_FIRST_ERROR,
  TF_METRIC_LATER_ERROR,
  TF_METRIC_FACTOR_PRECISION, /* the first three for the factors alone; not for sources */
  TF_METRIC_FACTOR_PAIRS_PRECISION,
  TF_METRIC_FACTOR_OBJECTS_PRECISION,
  TF_N_METRICS,
} TfMetric;

/* One iteration of a convergence curve, over the repeats. */
typedef struct {
  TfRepeatStats seconds;
  TfRepeatStats objective;
  TfRepeatStats target_error;
} TfTrialStep;

/* One setting and its results so far. A trial belongs to its comparison. */
typedef struct {
  char *label; /* translated, such as "Gene: 40", "Random Acol" or "Without expression" */

  guint *ranks;    /* for ranks: per type of the problem; otherwise NULL */
  guint varied;    /* for ranks: the type that is being varied, the first of a grid */
  TfInit init;     /* for initializations */
  TfMethod method; /* for methods */
  gboolean *keep;  /* for sources: per source of the problem; otherwise NULL */
  double share;    /* for a constraint: from 0 to 1 */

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
  TF_SOURCE_VERDICT_USELESS,   /* a useful gain is ruled out */
  TF_SOURCE_VERDICT_HARMFUL,   /* predictions are better without it */
  TF_SOURCE_VERDICT_INCONCLUSIVE, /* a useful gain is neither shown nor ruled out */
  TF_SOURCE_VERDICT_LEAKED,       /* it repeats the target */
} TfSourceVerdict;

/* This table gives each TfSourceVerdict a key, a title and a sentence of help. */
extern const TfChoice tf_source_verdict_choices[];

/* What one source does for the hold-out score, which is the comparison's `criterion`. Several
 * sources may share a trial. */
typedef struct {
  guint source;
  guint added;        /* the trial with the target, this source and whatever links the two */
  guint left_out;     /* the trial with all but this source and what only it links to the target */
  TfRepeatStats gain; /* score of `added` minus that of the same without this source */
  TfRepeatStats loss; /* score of all sources minus `left_out`; its edge's width in the graph */
  TfSourceVerdict verdict;
} TfSourceEffect;

/* These are the indices of the first two trials in a comparison of sources. */
enum {
  TF_TRIAL_TARGET_ALONE,
  TF_TRIAL_ALL_SOURCES,
};

/* A snapshot of a comparison. It does not change, and it owns all its fields. */
typedef struct {
  TfProblem *problem;
  TfComparisonRequest request; /* as it was carried out, with its ranges clamped */
  guint scorer_version;        /* the TF_SCORER_VERSION of the release that measured it */

  /* The array holds TfTrial. Indices are stable: a search appends as it goes, and all other kinds
   * list every trial from the start, by rising rank or share. A grid varies its second type
   * fastest. */
  GPtrArray *trials;
  GArray *effects;                /* for sources: of TfSourceEffect; otherwise NULL */
  TfRepeatStats baseline;         /* TF_METRIC_PRECISION of the baseline on the same hidden pairs */
  TfRepeatStats pairs_baseline;   /* likewise for TF_METRIC_PAIRS_PRECISION */
  TfRepeatStats objects_baseline; /* likewise for TF_METRIC_OBJECTS_PRECISION */
  TfMetric criterion; /* what decides: precision, or explained variance if no pair is unknown */
  guint present;      /* the trial with the study's own setting, or TF_NONE */
  guint svd_rank;     /* for initializations: the k of Eq. 11 */

  double seconds_left; /* NaN until a fit has ended */
  gboolean was_stopped;
  char *conclusion; /* what it found and why, in plain words; NULL while it is under way */
  guint suggestion; /* a trial; TF_NONE while under way, or if none wins beyond the noise */
} TfComparison;

/* Receives a snapshot at the start and whenever a fit has ended, on any worker thread but one call
 * at a time. The function borrows `comparison`, and takes a reference to keep it. */
typedef void (*TfComparisonFunc)(TfComparison *comparison, gpointer data);

/* Runs the comparison and returns its result, which the caller releases with tf_comparison_unref().
 * Returns NULL, with TF_ERROR_REQUEST, only if the request makes no sense for this problem. If
 * `progress` is cancelled, the result holds the fits that had ended. `on_update` may be NULL; its
 * last call passes the result.
 *
 * The cost is trials × repeats fits, each of `request->members` members on a mixed hold-out. As
 * many fits run at once as the threads and the memory allow. */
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

/* Returns whether some trial's factors alone have a precision other than its whole method's. That
 * is not so under the classic method, nor in a comparison that was stored without that figure. */
gboolean tf_comparison_has_factor_precision(const TfComparison *comparison);

/* Returns whether there are figures on hidden objects beside those on hidden pairs. Lists have
 * none, and measurements only if the study describes rows that have no value. */
gboolean tf_comparison_hides_objects(const TfComparison *comparison);

/* Returns a new copy of `study` with the setting of any one trial, which the caller releases with
 * tf_study_unref(). Types and sources are matched by name. Returns NULL if nothing would change, or
 * if a study cannot hold the setting, as with a share of a constraint's links. */
TfStudy *tf_comparison_apply(const TfComparison *comparison, guint trial, const TfStudy *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfComparison, tf_comparison_unref)
