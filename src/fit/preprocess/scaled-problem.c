#include "fit/preprocess/scaled-problem.h"

#include "base/parallel.h"
#include "matrix/reshape.h"

static void
add_part(TfScaledProblem *scaled, guint index)
{
  const TfProblemSource *source = &scaled->problem->sources[index];
  gboolean is_flipped = scaled->plan->preprocessings[index].is_flipped;
  TfScaledSource *part = &scaled->parts[scaled->n_parts++];

  *part = (TfScaledSource){
      .source = index,
      .near = is_flipped ? source->columns : source->rows,
      .far = is_flipped ? source->rows : source->columns,
      .is_flipped = is_flipped,
      .weight = scaled->plan->weights[index],
  };
  if (source->rows == source->columns && !tf_scaled_problem_is_classic(scaled))
    part->far = scaled->n_types++;
  scaled->n_relations += !source->is_constraint;
}

static double
halve(guint row, guint column, double value, gpointer data)
{
  return value / 2;
}

/* At half the strength, an incoming link can still be told from an outgoing one. */
static TfSparse *
add_incoming_links(const TfSparse *links)
{
  g_autoptr(TfSparse) incoming = tf_sparse_transpose(links);
  g_autoptr(TfSparse) weaker = tf_sparse_map(incoming, halve, NULL);

  return tf_sparse_union(links, weaker);
}

static TfSparse *
read_values(const TfScaledProblem *scaled, const TfScaledSource *part)
{
  TfSparse *values = scaled->problem->sources[part->source].values;

  if (part->source == scaled->problem->target && !tf_scaled_problem_is_classic(scaled))
    return tf_problem_close_target(scaled->problem);
  if (scaled->plan->preprocessings[part->source].adds_incoming)
    return add_incoming_links(values);
  return tf_sparse_transpose_if(part->is_flipped, values);
}

typedef struct {
  TfScaledProblem *scaled;
  const TfProgress *progress;
} Job;

static gboolean
scale_part(gsize index, gpointer data, GError **error)
{
  const Job *job = data;
  const TfScaledProblem *scaled = job->scaled;
  TfScaledSource *part = &scaled->parts[index];
  const TfProblemSource *source = &scaled->problem->sources[part->source];

  if (!tf_progress_check(job->progress, error))
    return FALSE;
  if (!part->cache) {
    g_autoptr(TfSparse) values = read_values(scaled, part);
    if (!tf_progress_check(job->progress, error))
      return FALSE;

    TfSourceCache *cache = part->cache = g_atomic_rc_box_new0(TfSourceCache);
    g_mutex_init(&cache->lock);
    cache->scaling =
        tf_scaling_new(scaled->plan->preprocessings[part->source], source->meaning, values);
    cache->values = tf_scaling_apply(cache->scaling, values, FALSE);
  }
  part->values = part->cache->values;
  return tf_progress_check(job->progress, error);
}

static void
clear_cache(gpointer data)
{
  TfSourceCache *cache = data;

  tf_scaling_free(cache->scaling);
  tf_sparse_unref(cache->values);
  g_clear_pointer(&cache->related, tf_sparse_unref);
  g_clear_pointer(&cache->leading[0], tf_dense_unref);
  g_clear_pointer(&cache->leading[1], tf_dense_unref);
  g_mutex_clear(&cache->lock);
}

/* The other fields of a preprocessing follow from these and from the values. */
static gboolean
are_scaled_alike(const TfScaledProblem *a, const TfScaledProblem *b, guint source)
{
  const TfProblemSource *left = &a->problem->sources[source], *right = &b->problem->sources[source];
  const TfPreprocessing *of_left = &a->plan->preprocessings[source];
  const TfPreprocessing *of_right = &b->plan->preprocessings[source];

  return source != a->problem->target && a->problem->target == b->problem->target &&
         left->values == right->values && left->meaning == right->meaning &&
         of_left->kind == of_right->kind && of_left->is_flipped == of_right->is_flipped &&
         of_left->takes_log == of_right->takes_log;
}

static void
share_caches(TfScaledProblem *scaled, const TfScaledProblem *donor)
{
  for (guint p = 0; p < MIN(scaled->n_parts, donor->n_parts); p++)
    if (scaled->parts[p].source == donor->parts[p].source &&
        are_scaled_alike(scaled, donor, scaled->parts[p].source))
      scaled->parts[p].cache = g_atomic_rc_box_acquire(donor->parts[p].cache);
}

/* Smoothed values are far below 1, and would otherwise count for less than the side sources. */
#define SMOOTHED_WEIGHT 4
#define TERM_EXPONENT 0.25
#define UNSEEN_PAIRS 10 /* keep a very small term from getting a very large scale */

static double *
find_term_scales(const TfSparse *target)
{
  g_autofree guint *counts = tf_sparse_count_in_columns(target);
  double *scales = g_new(double, target->columns + 1);
  double mean = (double)tf_sparse_count(target) / MAX(target->columns, 1);

  for (guint term = 0; term < target->columns; term++)
    scales[term] =
        SMOOTHED_WEIGHT * pow((mean + UNSEEN_PAIRS) / (counts[term] + UNSEEN_PAIRS), TERM_EXPONENT);
  return scales;
}

static double *
make_unit_scales(guint count)
{
  double *scales = g_new(double, count + 1);

  for (guint term = 0; term < count; term++)
    scales[term] = 1;
  return scales;
}

TfScaledProblem *
tf_scaled_problem_new(const TfProblem *problem, const TfPlan *plan)
{
  return tf_scaled_problem_new_like(problem, plan, NULL, NULL, NULL);
}

TfScaledProblem *
tf_scaled_problem_new_like(const TfProblem *problem, const TfPlan *plan,
                           const TfScaledProblem *donor, const TfProgress *progress, GError **error)
{
  TfScaledProblem *scaled = g_new(TfScaledProblem, 1);

  *scaled = (TfScaledProblem){
      .problem = problem,
      .plan = plan,
      .n_types = problem->n_types,
      .parts = g_new0(TfScaledSource, problem->n_sources),
      .side_sources = g_new(guint, problem->n_sources),
      .side_matrices = g_new(TfSparse *, problem->n_sources),
  };
  for (guint s = 0; s < problem->n_sources; s++) {
    TfPreprocessingKind kind = plan->preprocessings[s].kind;

    if (!problem->sources[s].is_constraint || kind == TF_PREPROCESS_LINKS ||
        kind == TF_PREPROCESS_DISTANCES)
      add_part(scaled, s);
  }
  if (donor)
    share_caches(scaled, donor);
  if (!tf_parallel_try(scaled->n_parts, scale_part, &(Job){scaled, progress}, error)) {
    tf_scaled_problem_free(scaled);
    return NULL;
  }

  scaled->target = &scaled->parts[problem->target];
  if (problem->question == TF_QUESTION_MEASUREMENTS)
    scaled->term_scales = make_unit_scales(scaled->target->values->columns);
  else if (!tf_scaled_problem_is_classic(scaled))
    scaled->term_scales = find_term_scales(scaled->target->values);
  for (guint p = 0; p < scaled->n_parts; p++) {
    const TfScaledSource *part = &scaled->parts[p];

    if (part != scaled->target && part->near == scaled->target->near && part->weight > 0) {
      scaled->side_matrices[scaled->n_side_sources] = part->values;
      scaled->side_sources[scaled->n_side_sources++] = p;
    }
  }
  return scaled;
}

void
tf_scaled_problem_free(TfScaledProblem *scaled)
{
  for (guint p = 0; p < scaled->n_parts; p++)
    if (scaled->parts[p].cache)
      g_atomic_rc_box_release_full(scaled->parts[p].cache, clear_cache);
  g_free(scaled->parts);
  g_free(scaled->side_sources);
  g_free(scaled->side_matrices);
  g_free(scaled->term_scales);
  g_free(scaled);
}

guint
tf_scaled_problem_get_original(const TfScaledProblem *scaled, guint type)
{
  for (guint p = 0; type >= scaled->problem->n_types && p < scaled->n_parts; p++)
    if (scaled->parts[p].far == type)
      return scaled->parts[p].near;
  return type;
}
