#pragma once

#include "predict/results.h"

typedef enum {
  TF_COLUMN_SCORE,
  TF_COLUMN_ROW_ID,
  TF_COLUMN_ROW_LABEL,
  TF_COLUMN_COLUMN_ID,
  TF_COLUMN_COLUMN_LABEL,
  TF_COLUMN_HIT_RATE,
  TF_COLUMN_VOTES,
  TF_COLUMN_PERCENTILE,
  TF_COLUMN_KNOWN,
  TF_COLUMN_STAR,
  TF_N_CANDIDATE_COLUMNS,
} TfCandidateColumn;

static inline gboolean
tf_candidate_column_is_text(TfCandidateColumn field)
{
  return field >= TF_COLUMN_ROW_ID && field <= TF_COLUMN_COLUMN_LABEL;
}

typedef enum {
  TF_SHOW_NEW,
  TF_SHOW_KNOWN,
  TF_SHOW_ALL,
} TfShow;

/* Each is indexed by its enumeration and ends with a NULL key. */
extern const TfChoice tf_show_choices[];
extern const TfChoice tf_rule_choices[];

/* Which pairs to show, and in what order. */
typedef struct {
  guint row; /* only this one, or TF_NONE; with a model, the list is then complete */
  guint column;
  const char *search; /* words that must all occur in a pair's IDs and labels; may be NULL */
  TfShow show;
  TfRule rule; /* whose votes are shown, filtered and sorted */
  guint min_votes;
  double min_percentile;
  gboolean only_unannotated;
  gboolean only_starred;  /* every starred pair, kept among the candidates or not */
  TfCandidateColumn sort; /* ties go by falling score; what has no value comes last */
  gboolean ascending;
} TfCandidateFilter;

/* All new pairs, the best first. */
#define TF_CANDIDATE_FILTER_DEFAULT ((TfCandidateFilter){.row = TF_NONE, .column = TF_NONE})

/* The answer to a query. It does not change. */
typedef struct {
  TfResults *results;
  TfStudy *shortlist;       /* the study whose stars and notes it shows */
  TfCandidates *candidates; /* those of the results, or a list that was made for the query */
  TfCandidateFilter query;
  gsize count;
  guint *order; /* indices of items of `candidates` */
} TfCandidateView;

/* Linear in the number of candidates. */
TfCandidateView *tf_candidate_view_new(TfResults *results, TfStudy *shortlist,
                                       const TfCandidateFilter *query, const TfProgress *progress,
                                       GError **error);

/* The pairs at `positions`, or the first `count` if that is NULL, with the stars and notes that
 * `shortlist` has. */
TfCandidateView *tf_candidate_view_pick(const TfCandidateView *view, TfStudy *shortlist,
                                        const guint *positions, gsize count);

/* The `per_column` best pairs of each column and, of those, the first `overall`, in the same
 * order. 0 is no limit. */
TfCandidateView *tf_candidate_view_limit(const TfCandidateView *view, guint per_column,
                                         gsize overall);

TfCandidateView *tf_candidate_view_ref(TfCandidateView *view);
void tf_candidate_view_unref(TfCandidateView *view);

static inline const TfCandidate *
tf_candidate_view_get(const TfCandidateView *view, gsize position)
{
  return &view->candidates->items[view->order[position]];
}

/* The position of a pair, or TF_NONE. */
guint tf_candidate_view_find(const TfCandidateView *view, guint row, guint column);

/* The star on a pair, or NULL. */
const TfStar *tf_candidate_view_get_star(const TfCandidateView *view, const TfCandidate *item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCandidateView, tf_candidate_view_unref)
