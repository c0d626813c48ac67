#include "config.h"

#include "predict/results.h"

#include "fit/score.h"
#include "predict/votes-private.h"

typedef struct {
  TfResults results;
  TfVoteReference *vote_reference; /* made when it is first needed */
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
  g_clear_pointer(&private->results.model, tf_model_unref);
  tf_module_cache_unref(private->results.modules);
  g_free(private->results.version);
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
  return tf_calibration_get_rate(&results->calibration, item->score, item->is_annotated);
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
adopt_kept_scores(const TfCandidates *kept, guint row, guint column, float *scores)
{
  for (const TfCandidate *item = kept->items; item < kept->items + kept->count; item++) {
    if (item->column == column)
      scores[item->row] = item->score;
    else if (column == TF_NONE && item->row == row)
      scores[item->column] = item->score;
  }
}

TfCandidates *
tf_results_complete(TfResults *results, guint row, guint column, const TfProgress *progress,
                    GError **error)
{
  g_return_val_if_fail(results->model, NULL);

  const TfCandidates *kept = results->candidates;
  gboolean is_row = column == TF_NONE;
  guint count = tf_ids_count(is_row ? kept->column_type.ids : kept->row_type.ids);
  g_autofree float *scores = g_new(float, count);
  g_autoptr(TfCandidates) list = tf_candidates_new_like(kept, count);

  if (is_row)
    tf_model_score_rows(results->model, &row, 1, scores);
  else
    tf_model_score_column(results->model, column, scores);
  adopt_kept_scores(kept, row, column, scores);
  for (guint i = 0; i < count; i++)
    list->items[i] =
        (TfCandidate){.row = is_row ? row : i, .column = is_row ? i : column, .score = scores[i]};
  if (!tf_votes_compute(get_vote_reference(results), list->items, count, progress, error))
    return NULL;
  tf_candidates_rank(list);
  return g_steal_pointer(&list);
}

gboolean
tf_results_lack_modules(const TfResults *results)
{
  return results->model &&
         !tf_module_cache_is_ready(results->modules, results->model->scaled_problem->target->near);
}

gboolean
tf_results_find_modules(const TfResults *results, const TfProgress *progress, GError **error)
{
  if (!results->model)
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
  guint n_stars = tf_results_match_target(results, study) ? study->shortlist->len : 0;
  g_autoptr(TfCandidates) stars = tf_candidates_new_like(kept, n_stars);

  stars->count = 0;
  for (guint i = 0; i < n_stars; i++) {
    const TfStar *star = g_ptr_array_index(study->shortlist, i);

    if (g_strcmp0(star->relation, study->target) == 0)
      stars->items[stars->count++] = (TfCandidate){
          .row = find_or_append(&stars->row_type, &kept->row_type, star->row),
          .column = find_or_append(&stars->column_type, &kept->column_type, star->column),
          .score = NAN,
          .percentile = NAN,
      };
  }
  copy_kept(kept, stars);
  for (gsize i = 0; i < stars->count; i++)
    if (is_within(kept, &stars->items[i]))
      tf_candidate_mark(&stars->items[i], kept->context);
  if (results->model && !score_the_rest(results, stars, progress, error))
    return NULL;
  tf_candidates_rank(stars);
  return g_steal_pointer(&stars);
}
