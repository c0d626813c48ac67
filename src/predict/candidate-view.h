/* Filters and sorts a run's candidates into the list that a table shows or an export writes. */

#pragma once

#include "predict/collapse.h"
#include "predict/results.h"

/* The columns of the table of candidates. */
typedef enum {
  TF_COLUMN_SCORE,
  TF_COLUMN_ROW_ID,
  TF_COLUMN_ROW_LABEL,
  TF_COLUMN_COLUMN_ID,
  TF_COLUMN_COLUMN_LABEL,
  TF_COLUMN_HIT_RATE,
  TF_COLUMN_VOTES,
  TF_COLUMN_PERCENTILE,
  TF_COLUMN_STATUS,
  TF_COLUMN_STAR,
  TF_COLUMN_PARTNER_ID, /* within one type, the column's ID, which comes before its label */
  TF_COLUMN_RANK,       /* of a list */
  TF_COLUMN_MARGIN,     /* of measurements */
  TF_COLUMN_MEASURED,   /* likewise */
  TF_N_CANDIDATE_COLUMNS,
} TfCandidateColumn;

static inline gboolean
tf_candidate_column_is_text(TfCandidateColumn column)
{
  return (column >= TF_COLUMN_ROW_ID && column <= TF_COLUMN_COLUMN_LABEL) ||
         column == TF_COLUMN_PARTNER_ID;
}

typedef enum {
  TF_SHOW_NEW,
  TF_SHOW_KNOWN,
  TF_SHOW_IMPLIED,
  TF_SHOW_ALL,
} TfShow;

/* What to do with the pairs that have a flag. */
typedef enum {
  TF_FLAGGED_SHOW,
  TF_FLAGGED_HIDE,
  TF_FLAGGED_ONLY,
} TfFlagged;

/* These are indexed by TfShow, TfFlagged and TfRule, and end with a NULL key. */
extern const TfChoice tf_show_choices[];
extern const TfChoice tf_flagged_choices[];
extern const TfChoice tf_rule_choices[];

/* Which pairs to show, and in what order. Within one type, an object's pairs are found at either
 * end if they are symmetric, or if it is both `row` and `column`. */
typedef struct {
  guint row;          /* a single row, or TF_NONE; with a model, all of its pairs are scored */
  guint column;       /* the same for a column */
  const char *search; /* words that must all occur in a pair's IDs and labels; may be NULL */
  TfShow show;
  TfRule rule; /* the rule whose votes are shown, filtered and sorted */
  guint min_votes;
  double min_percentile;
  gboolean only_unannotated;
  gboolean only_starred;  /* every starred pair, kept among the candidates or not */
  TfCandidateColumn sort; /* ties go by falling score; what has no value comes last */
  gboolean ascending;
  gboolean only_little_studied;
  TfFlagged filtered_out;
  TfFlagged negated;
  gboolean only_new_columns;
  gboolean collapse; /* leaves out the pairs for which a more specific one stands */
} TfCandidateFilter;

/* This filter shows all new pairs, the best first. */
#define TF_CANDIDATE_FILTER_DEFAULT ((TfCandidateFilter){.row = TF_NONE, .column = TF_NONE})

/* The pairs that pass a filter, in its order. A view does not change. */
typedef struct {
  TfResults *results;
  TfStudy *study;           /* the study whose stars and notes it shows */
  TfCandidates *candidates; /* those of the results, or a list made for the filter */
  TfCandidateFilter filter;
  gsize count;
  guint *order;         /* indices of items of `candidates` */
  TfCollapse *collapse; /* of the pairs that pass the filter; NULL without an ontology */
} TfCandidateView;

/* Returns a new view, which keeps references to `results` and `study` and a copy of `filter`.
 * Returns NULL only if `progress` is cancelled. The time is linear in the number of candidates. */
TfCandidateView *tf_candidate_view_new(TfResults *results, TfStudy *study,
                                       const TfCandidateFilter *filter, const TfProgress *progress,
                                       GError **error);

/* Returns a new view of the `count` pairs at `positions`, or of the first `count` if that is NULL.
 * Its stars and notes are those of `study`. */
TfCandidateView *tf_candidate_view_pick(const TfCandidateView *view, TfStudy *study,
                                        const guint *positions, gsize count);

/* Returns a new view with the `per_column` best pairs of each column and, of those, only the first
 * `overall`. Within one type, a pair stays if it is among the best of either end. The order stays
 * the same. A limit of 0 means no limit. */
TfCandidateView *tf_candidate_view_limit(const TfCandidateView *view, guint per_column,
                                         gsize overall);

/* Does the same, but no object of a single type is in more than `per_column` pairs. */
TfCandidateView *tf_candidate_view_cap(const TfCandidateView *view, guint per_column,
                                       gsize overall);

TfCandidateView *tf_candidate_view_ref(TfCandidateView *view);
void tf_candidate_view_unref(TfCandidateView *view);

static inline const TfCandidate *
tf_candidate_view_get(const TfCandidateView *view, gsize position)
{
  return &view->candidates->items[view->order[position]];
}

/* Returns a copy of `item` as it is shown. A symmetric pair is turned so that the object that was
 * chosen or searched for is its row. */
TfCandidate tf_candidate_view_orient(const TfCandidateView *view, const TfCandidate *item);

/* Returns the object that all pairs of a view within one type have, or TF_NONE. */
guint tf_candidate_view_get_chosen(const TfCandidateView *view);

/* Returns whether the lowest count as the best, as in measurements sorted by rising prediction. */
static inline gboolean
tf_candidate_view_prefers_low(const TfCandidateView *view)
{
  return tf_candidates_are_measurements(view->candidates) && view->filter.sort == TF_COLUMN_SCORE &&
         view->filter.ascending;
}

/* Returns the position of a pair, or TF_NONE if the view lacks it. The search is linear. */
guint tf_candidate_view_find(const TfCandidateView *view, guint row, guint column);

/* Returns the star on a pair, which belongs to the view's `study`, or NULL if there is none. */
const TfStar *tf_candidate_view_get_star(const TfCandidateView *view, const TfCandidate *item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCandidateView, tf_candidate_view_unref)
