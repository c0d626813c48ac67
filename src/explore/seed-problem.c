#include "config.h"

#include "explore/seed-problem.h"

#include "base/error.h"
#include "base/inflect.h"
#include "matrix/entries.h"
#include "predict/centre.h"

#include <glib/gi18n.h>

/* These stand in exported headings and in the study's stars, so they are not translated. */
#define LIST_TYPE "List"
#define LIST_ID "seeds"
#define LIST_RELATION "Like These"

gboolean
tf_seed_source_is_usable(const TfProblem *problem, const TfPlan *plan, guint source, guint type)
{
  const TfProblemSource *given = &problem->sources[source];

  if ((given->rows != type && given->columns != type) || plan->weights[source] <= 0)
    return FALSE;
  /* The classic method does not tell which links attract. */
  if (given->is_constraint && plan->fit.method == TF_METHOD_CLASSIC)
    return given->meaning != TF_MEANING_DISSIMILARITY;
  return plan->preprocessings[source].kind != TF_PREPROCESS_REPULSION;
}

/* Makes the target fit to be a side source, with all the pairs that it implies. A side source takes
 * a missing cell for 0, so that must be the mean of a measured column. */
static void
demote_target(TfProblem *problem)
{
  TfProblemSource *target = &problem->sources[problem->target];
  TfSparse *values = problem->question == TF_QUESTION_MEASUREMENTS
                         ? tf_measurements_centre(target->values)
                         : tf_problem_close_target(problem);

  tf_sparse_unref(target->values);
  target->values = values;
  target->weight = TF_AUTOMATIC;
  tf_annotations_clear(&problem->annotations);
  problem->annotations = (TfAnnotations){0};
}

static TfSparse *
mark_seeds(const TfSeeds *seeds, guint count)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint i = 0; i < seeds->objects->len; i++)
    tf_entries_add(entries, g_array_index(seeds->objects, guint, i), 0, 1);
  return tf_entries_finish(entries, count, 1, TF_MERGE_LARGEST, NULL);
}

static void
prepend_list(TfProblem *problem, guint type, const TfSeeds *seeds)
{
  guint list = problem->n_types++;

  problem->types = g_renew(TfProblemType, problem->types, problem->n_types);
  problem->types[list] = (TfProblemType){.name = g_strdup(LIST_TYPE), .ids = tf_ids_new()};
  tf_ids_add(problem->types[list].ids, LIST_ID);
  problem->sources = g_renew(TfProblemSource, problem->sources, problem->n_sources + 1);
  memmove(problem->sources + 1, problem->sources, problem->n_sources++ * sizeof *problem->sources);
  problem->sources[0] = (TfProblemSource){
      .name = g_strdup(LIST_RELATION),
      .rows = type,
      .columns = list,
      .values = mark_seeds(seeds, tf_ids_count(problem->types[type].ids)),
      .weight = TF_AUTOMATIC,
  };
  problem->target = 0;
  problem->question = TF_QUESTION_LIST;
}

TfProblem *
tf_seed_problem_new(const TfProblem *problem, const TfPlan *plan, guint type, const TfSeeds *seeds,
                    const char *const *left_out, GError **error)
{
  g_autoptr(TfProblem) whole = tf_problem_copy(problem);
  g_autofree gboolean *keep = g_new0(gboolean, problem->n_sources + 1);
  guint count = 0;

  demote_target(whole);
  for (guint s = 0; s < problem->n_sources; s++) {
    keep[s + 1] = tf_seed_source_is_usable(problem, plan, s, type) &&
                  !(left_out && g_strv_contains(left_out, problem->sources[s].name));
    count += keep[s + 1];
    whole->sources[s].repeats_target = FALSE;
    /* The classic method's weights are for values that are not scaled. */
    if (problem->fit.method == TF_METHOD_CLASSIC)
      whole->sources[s].weight = TF_AUTOMATIC;
  }
  if (count == 0) {
    g_autofree char *noun = tf_inflect(problem->types[type].name, TF_MANY);

    tf_fail(error, TF_ERROR_REQUEST, _("Choose at least one source that describes the %s."), noun);
    return NULL;
  }
  prepend_list(whole, type, seeds);
  whole->fit = TF_FIT_SETTINGS_AUTOMATIC;
  whole->fit.method = TF_METHOD_RECOMMENDED;
  whole->fit.seed = problem->fit.seed;
  g_ptr_array_set_size(whole->notes, 0);
  whole->n_warnings = 0;
  for (guint t = 0; t < whole->n_types; t++)
    whole->types[t].rank = 0;
  return tf_problem_select(whole, keep);
}
