#include "config.h"

#include "predict/results.h"

#include "fit/score.h"
#include "predict/votes-private.h"

typedef struct {
  TfResults results;
  /* These are made when they are first needed. */
  TfVoteReference *vote_reference;
  guint *ranks; /* rows by columns */
} Private;

TfResults *
tf_results_new(TfStudy *study, TfCandidates *candidates, TfModel *model,
               const TfCalibration *calibration)
{
  TfResults *results = &g_atomic_rc_box_new0(Private)->results;

  results->study = tf_study_ref(study);
  results->candidates = tf_candidates_ref(candidates);
  results->model = model && tf_model_can_score(model) ? tf_model_ref(model) : NULL;
  results->modules = tf_module_cache_new();
  results->version = g_strdup(PACKAGE_VERSION);
  if (calibration)
    results->calibration = *calibration;
  return results;
}

TfResults *
tf_results_ref(TfResults *results)
{
  return g_atomic_rc_box_acquire(results);
}

static void
clear(gpointer data)
{
  Private *private = data;

  g_clear_pointer(&private->vote_reference, tf_vote_reference_free);
  g_free(private->ranks);
  g_clear_pointer(&private->results.model, tf_model_unref);
  tf_module_cache_unref(private->results.modules);
  g_free(private->results.version);
  g_free(private->results.star_relation);
  tf_candidates_unref(private->results.candidates);
  tf_study_unref(private->results.study);
}

void
tf_results_unref(TfResults *results)
{
  g_atomic_rc_box_release_full(results, clear);
}

double
tf_results_get_hit_rate(const TfResults *results, const TfCandidate *item)
{
  if (!tf_candidate_is_new(item))
    return NAN;
  return tf_hit_curve_get_rate(tf_results_get_curve(results, item), item->score);
}

const TfHitCurve *
tf_results_get_curve(const TfResults *results, const TfCandidate *item)
{
  if (item->is_column_new)
    return item->is_annotated ? &results->calibration.new_column : NULL;
  return tf_calibration_get_curve(&results->calibration, item->is_annotated);
}

double
tf_results_get_margin(const TfResults *results, const TfCandidate *item)
{
  if (item->is_known || isnan(item->score) || (item->is_column_new && !item->is_annotated))
    return NAN;

  float margin = results->calibration.margins[item->is_column_new ? 2 : !item->is_annotated];
  return margin > 0 ? margin : NAN;
}

gboolean
tf_results_have_ranks(const TfResults *results)
{
  return results->candidates->question == TF_QUESTION_LIST &&
         tf_candidates_are_complete(results->candidates);
}

static guint *
rank_lists(const TfCandidates *kept)
{
  gsize columns = tf_ids_count(kept->column_type.ids);
  g_autofree guint *counts = g_new0(guint, columns + 1);
  guint *ranks = g_new0(guint, kept->count + 1);

  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++)
    if (tf_candidate_is_new(item))
      ranks[item->row * columns + item->column] = ++counts[item->column];
  return ranks;
}

guint
tf_results_get_rank(TfResults *results, const TfCandidate *item)
{
  Private *private = (Private *)results;
  gsize columns = tf_ids_count(results->candidates->column_type.ids);

  if (!tf_results_have_ranks(results) || isnan(item->score))
    return 0;
  if (g_once_init_enter(&private->ranks))
    g_once_init_leave(&private->ranks, rank_lists(results->candidates));
  return private->ranks[item->row * columns + item->column];
}

static const TfVoteReference *
get_vote_reference(TfResults *results)
{
  Private *private = (Private *)results;

  if (g_once_init_enter(&private->vote_reference))
    g_once_init_leave(&private->vote_reference,
                      tf_vote_reference_new(results->model, results->candidates));
  return private->vote_reference;
}

/* A pair's score depends in its last digit on the block it was computed in. Taking it from the
 * kept candidates where they have it makes a pair read the same in every list. */
static void
adopt_kept_scores(const TfCandidates *kept, guint side, guint object, float *scores)
{
  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++) {
    if (item->row == object && (side == TF_ROWS || kept->is_symmetric))
      scores[item->column] = item->score;
    else if (item->column == object && (side == TF_COLUMNS || kept->is_symmetric))
      scores[item->row] = item->score;
  }
}

/* Returns a pair with no score, in the order in which `candidates` would list it. */
static TfCandidate
make_pair(const TfCandidates *candidates, guint row, guint column)
{
  gboolean swaps = candidates->is_symmetric && row > column;

  return (TfCandidate){
      .row = swaps ? column : row, .column = swaps ? row : column, .score = NAN, .percentile = NAN};
}

/* Appends to `list` every pair that has `object` on `side`. */
static void
add_pairs_of(const TfResults *results, guint side, guint object, TfCandidates *list)
{
  guint count = tf_ids_count(side == TF_ROWS ? list->column_type.ids : list->row_type.ids);
  guint itself = tf_candidates_have_one_type(list) ? object : TF_NONE;
  g_autofree float *scores = g_new(float, count);

  if (side == TF_ROWS || list->is_symmetric)
    tf_model_score_rows(results->model, &object, 1, scores);
  else
    tf_model_score_column(results->model, object, scores);
  adopt_kept_scores(results->candidates, side, object, scores);
  for (guint other = 0; other < count; other++) {
    if (other == itself)
      continue;
    list->items[list->count] =
        side == TF_ROWS ? make_pair(list, object, other) : make_pair(list, other, object);
    list->items[list->count++].score = scores[other];
  }
}

TfCandidates *
tf_results_complete(TfResults *results, guint row, guint column, const TfProgress *progress,
                    GError **error)
{
  g_return_val_if_fail(results->model, NULL);

  const TfCandidates *kept = results->candidates;
  gboolean has_both_ways =
      tf_candidates_have_one_type(kept) && !kept->is_symmetric && row == column;
  g_autoptr(TfCandidates) list = tf_candidates_new_like(
      kept, (gsize)tf_ids_count(kept->row_type.ids) + tf_ids_count(kept->column_type.ids));

  list->count = 0;
  if (column != TF_NONE)
    add_pairs_of(results, TF_COLUMNS, column, list);
  if (column == TF_NONE || has_both_ways)
    add_pairs_of(results, TF_ROWS, row, list);
  if (!tf_votes_compute(get_vote_reference(results), list->items, list->count, progress, error))
    return NULL;
  tf_candidates_rank(list);
  return g_steal_pointer(&list);
}

gboolean
tf_results_use_factors(const TfResults *results)
{
  return results->model && results->model->n_members > 0 &&
         results->candidates->question == TF_QUESTION_ASSOCIATIONS;
}

gboolean
tf_results_lack_modules(const TfResults *results)
{
  return tf_results_use_factors(results) &&
         !tf_module_cache_is_ready(results->modules, results->model->scaled_problem->target->near);
}

gboolean
tf_results_find_modules(const TfResults *results, const TfProgress *progress, GError **error)
{
  if (!tf_results_use_factors(results))
    return TRUE;

  g_autoptr(TfModules) modules =
      tf_module_cache_get(results->modules, results->model,
                          results->model->scaled_problem->target->near, progress, error);
  return modules != NULL;
}

gboolean
tf_results_match_target(const TfResults *results, const TfStudy *study)
{
  const char *relation = results->candidates->relation;

  /* If no source has that name any more, the target was renamed. */
  return study->target &&
         (g_str_equal(study->target, relation) || !tf_study_find_source(study, relation));
}

const char *
tf_results_get_star_relation(const TfResults *results, const TfStudy *study)
{
  if (results->star_relation)
    return results->star_relation;
  return tf_results_match_target(results, study) ? study->target : NULL;
}

/* Returns the index of `id`. A new ID is appended, after `type` has been given its own copy of the
 * IDs and labels of `shared`. */
static guint
find_or_append(TfProblemType *type, const TfProblemType *shared, const char *id)
{
  guint found = tf_ids_find(type->ids, id);

  if (found != TF_NONE)
    return found;
  if (type->ids == shared->ids) {
    tf_ids_unref(type->ids);
    g_clear_pointer(&type->labels, g_ptr_array_unref);
    type->ids = tf_ids_new();
    type->labels = shared->labels ? g_ptr_array_new_with_free_func(g_free) : NULL;
    for (guint i = 0; i < tf_ids_count(shared->ids); i++) {
      tf_ids_add(type->ids, tf_ids_get(shared->ids, i));
      if (type->labels)
        g_ptr_array_add(type->labels, g_strdup(g_ptr_array_index(shared->labels, i)));
    }
  }
  if (type->labels)
    g_ptr_array_add(type->labels, NULL);
  return tf_ids_add(type->ids, id);
}

/* Appends the pair of `star`, unless it is none or is already there the other way round. */
static void
add_star(TfCandidates *stars, const TfCandidates *kept, const TfStar *star)
{
  gboolean has_one_type = tf_candidates_have_one_type(kept);

  /* Both sides of one type get both IDs in one order, so that an index means the same on either. */
  if (has_one_type)
    find_or_append(&stars->column_type, &kept->column_type, star->row);
  guint row = find_or_append(&stars->row_type, &kept->row_type, star->row);
  guint column = find_or_append(&stars->column_type, &kept->column_type, star->column);
  if (has_one_type)
    find_or_append(&stars->row_type, &kept->row_type, star->column);

  TfCandidate pair = make_pair(kept, row, column);
  for (gsize i = 0; kept->is_symmetric && i < stars->count; i++)
    if (stars->items[i].row == pair.row && stars->items[i].column == pair.column)
      return;
  if (!has_one_type || row != column)
    stars->items[stars->count++] = pair;
}

static void
copy_kept(const TfCandidates *kept, TfCandidates *stars)
{
  g_autofree guint8 *has_star = g_new0(guint8, tf_ids_count(stars->row_type.ids));

  for (gsize i = 0; i < stars->count; i++)
    has_star[stars->items[i].row] = TRUE;
  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++)
    for (gsize i = 0; has_star[item->row] && i < stars->count; i++) {
      if (stars->items[i].row != item->row)
        continue;
      stars->items[i].is_annotated = item->is_annotated;
      if (stars->items[i].column == item->column)
        stars->items[i] = *item;
    }
}

/* Returns whether the run has both objects of a starred pair. */
static gboolean
is_within(const TfCandidates *kept, const TfCandidate *item)
{
  return item->row < tf_ids_count(kept->row_type.ids) &&
         item->column < tf_ids_count(kept->column_type.ids);
}

static gboolean
score_the_rest(TfResults *results, TfCandidates *stars, const TfProgress *progress, GError **error)
{
  guint columns = tf_ids_count(results->candidates->column_type.ids);
  g_autofree float *scores = g_new(float, columns);

  for (TfCandidate *item = stars->items; item < stars->items + stars->count; item++) {
    if (!isnan(item->score) || !is_within(results->candidates, item))
      continue;
    tf_model_score_rows(results->model, &item->row, 1, scores);
    item->score = scores[item->column];
    if (!tf_votes_compute(get_vote_reference(results), item, 1, progress, error))
      return FALSE;
  }
  return TRUE;
}

TfCandidates *
tf_results_list_stars(TfResults *results, const TfStudy *study, const TfProgress *progress,
                      GError **error)
{
  const TfCandidates *kept = results->candidates;
  const char *relation = tf_results_get_star_relation(results, study);
  guint n_stars = relation ? study->shortlist->len : 0;
  g_autoptr(TfCandidates) stars = tf_candidates_new_like(kept, n_stars);

  stars->count = 0;
  for (guint i = 0; i < n_stars; i++) {
    const TfStar *star = g_ptr_array_index(study->shortlist, i);

    if (g_strcmp0(star->relation, relation) == 0)
      add_star(stars, kept, star);
  }
  copy_kept(kept, stars);
  for (gsize i = 0; i < stars->count; i++)
    if (isnan(stars->items[i].score) && is_within(kept, &stars->items[i]))
      tf_candidate_mark(&stars->items[i], kept->context);
  if (results->model && !score_the_rest(results, stars, progress, error))
    return NULL;
  tf_candidates_rank(stars);
  return g_steal_pointer(&stars);
}
