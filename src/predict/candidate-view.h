#pragma once

#include "predict/results.h"

typedef enum {
  TF_FIELD_SCORE,
  TF_FIELD_ROW_ID,
  TF_FIELD_ROW_LABEL,
  TF_FIELD_COLUMN_ID,
  TF_FIELD_COLUMN_LABEL,
  TF_FIELD_HIT_RATE,
  TF_FIELD_VOTES,
  TF_FIELD_PERCENTILE,
  TF_FIELD_KNOWN,
  TF_FIELD_STAR,
  TF_N_FIELDS,
} TfField;

static inline gboolean
tf_field_is_text(TfField field)
{
  return field >= TF_FIELD_ROW_ID && field <= TF_FIELD_COLUMN_LABEL;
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
  gboolean only_starred; /* every starred pair, kept among the candidates or not */
  TfField sort;          /* ties go by falling score; what has no value comes last */
  gboolean ascending;
} TfQuery;

/* All new pairs, the best first. */
#define TF_QUERY_DEFAULT ((TfQuery){.row = TF_NONE, .column = TF_NONE})

/* The answer to a query. It does not change. */
typedef struct {
  TfResults *results;
  TfStudy *shortlist;       /* the study whose stars and notes it shows */
  TfCandidates *candidates; /* those of the results, or a list that was made for the query */
  TfQuery query;
  gsize count;
  guint *order; /* indices of items of `candidates` */
} TfView;

/* Linear in the number of candidates. */
TfView *tf_view_new(TfResults *results, TfStudy *shortlist, const TfQuery *query,
                    const TfWork *work, GError **error);

/* The pairs at `positions`, or the first `count` if that is NULL, with the stars and notes that
 * `shortlist` has. */
TfView *tf_view_pick(const TfView *view, TfStudy *shortlist, const guint *positions, gsize count);

/* The `per_column` best pairs of each column and, of those, the first `overall`, in the same
 * order. 0 is no limit. */
TfView *tf_view_limit(const TfView *view, guint per_column, gsize overall);

TfView *tf_view_ref(TfView *view);
void tf_view_unref(TfView *view);

static inline const TfCandidate *
tf_view_get(const TfView *view, gsize position)
{
  return &view->candidates->items[view->order[position]];
}

/* The position of a pair, or TF_NONE. */
guint tf_view_find(const TfView *view, guint row, guint column);

/* The star on a pair, or NULL. */
const TfStar *tf_view_get_star(const TfView *view, const TfCandidate *item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfView, tf_view_unref)
