#include "config.h"

#include "fit/stacking/stacker.h"

#include "base/error.h"
#include "fit/stacking/stacker-private.h"
#include "fit/stacking/training-set-private.h"
#include "fit/stacking/weighing-private.h"
#include "matrix/reshape.h"

#include <glib/gi18n.h>

typedef struct {
  TfScorer scorer;
  const TfFeatureContext *context;
  const TfSparse *smoothed;
  const TfMember *members;
  guint n_members;
  const TfWeighing *weighings;
  const guint8 *halves; /* per row, which of `weighings` scores it; NULL if there is one */

  /* What the above are borrowed from, if the stacker owns it. */
  TfFeatureSet *own_features;
  TfFeatureContext *own_context;
  TfWeighing own_weighings[2];
} TfStacker;

static void
free_stacker(TfScorer *scorer)
{
  TfStacker *stacker = (TfStacker *)scorer;

  g_clear_pointer(&stacker->own_context, tf_feature_context_free);
  g_clear_pointer(&stacker->own_features, tf_feature_set_free);
  tf_weighing_clear(&stacker->own_weighings[0]);
  tf_weighing_clear(&stacker->own_weighings[1]);
  g_free(stacker);
}

static const TfWeighing *
get_weighing(const TfStacker *stacker, guint row)
{
  return &stacker->weighings[stacker->halves ? stacker->halves[row] : 0];
}

typedef struct {
  const TfStacker *stacker;
  const guint *rows; /* NULL for new objects */
  float *out;
} Scoring;

static void
score_row(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const Scoring *scoring = data;
  const TfStacker *stacker = scoring->stacker;

  tf_weighing_apply(scoring->rows ? get_weighing(stacker, scoring->rows[place])
                                  : stacker->weighings,
                    stacker->context->features, is_annotated, values,
                    scoring->out + (gsize)place * values->columns);
}

static void
score_block(const TfScorer *scorer, TfBlock block, float *out)
{
  const TfStacker *stacker = (const TfStacker *)scorer;

  tf_feature_context_visit(stacker->context, stacker->members, stacker->n_members, block, score_row,
                           &(Scoring){stacker, block.rows, out});
}

static void
screen(const TfScorer *scorer, const guint *rows, guint count, float *out)
{
  const TfStacker *stacker = (const TfStacker *)scorer;

  tf_feature_context_screen(stacker->context, stacker->smoothed, rows, count, out);

  /* The smoothed target lacks the pairs that only the factors bring out. One member shows them. */
  const TfLinearPredictor *predictor = &stacker->members->predictor;
  g_autoptr(TfDense) profiles = tf_dense_pick_rows(predictor->rows, rows, count);
  tf_multiply(TF_ESTIMATE_WEIGHT, profiles, TF_PLAIN, predictor->columns, TF_TRANSPOSED, 1,
              &(TfDense){count, predictor->columns->rows, TF_SINGLE, {out}});
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const TfStacker *stacker = (const TfStacker *)scorer;
  guint width = objects.known->columns;
  g_autoptr(GArray) rows = tf_list_range(objects.count);
  g_autoptr(TfFeatureContext) context = tf_feature_context_new(stacker->context->features, objects);

  for (guint first = 0; first < objects.count; first += TF_SCORE_BLOCK) {
    TfBlock block = {&g_array_index(rows, guint, first), MIN(TF_SCORE_BLOCK, objects.count - first),
                     0, width, NULL};

    tf_feature_context_visit(context, members, stacker->n_members, block, score_row,
                             &(Scoring){stacker, NULL, out + (gsize)first * width});
  }
}

typedef struct {
  const TfStacker *stacker;
  guint row;
  guint column;
  double *by_source;
  double of_estimate;
} Attribution;

static void
attribute_pair(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  Attribution *attribution = data;
  const TfStacker *stacker = attribution->stacker;
  const TfFeatureSet *features = stacker->context->features;
  const TfWeighing *weighing = get_weighing(stacker, attribution->row);
  const TfFeature *list = (const TfFeature *)features->list->data;
  g_autofree float *baseline = g_new(float, values->rows);
  g_autofree double *slopes = g_new(double, values->rows);

  for (guint f = 0; f < values->rows; f++)
    baseline[f] = list[f].kind < TF_FEATURE_ESTIMATE ? values->singles[f] : 0;
  tf_mlp_find_slopes(is_annotated ? weighing->annotated : weighing->unannotated, baseline,
                     values->singles, slopes);
  for (guint f = 0; !is_annotated && f < values->rows; f++)
    slopes[f] *= tf_scaled_problem_get_unannotated_scale(features->scaled_problem);
  attribution->of_estimate =
      tf_feature_context_attribute(stacker->context, attribution->row, attribution->column, values,
                                   slopes, attribution->by_source);
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const TfStacker *stacker = (const TfStacker *)scorer;
  Attribution attribution = {stacker, row, column, by_source, 0};

  tf_feature_context_visit(stacker->context, stacker->members, stacker->n_members,
                           (TfBlock){&row, 1, column, 1, NULL}, attribute_pair, &attribution);
  return attribution.of_estimate;
}

static TfStacker *
new_stacker(const TfSparse *smoothed, const TfMember *members, guint n_members)
{
  TfStacker *stacker = g_new(TfStacker, 1);

  *stacker = (TfStacker){{score_block, score_new, attribute, free_stacker, screen},
                         .smoothed = smoothed,
                         .members = members,
                         .n_members = n_members};
  return stacker;
}

TfScorer *
tf_stacker_new_in_halves(const TfFeatureContext *context, const TfSparse *smoothed,
                         const TfMember *members, guint n_members, const guint8 *halves,
                         const TfWeighing *weighings)
{
  TfStacker *stacker = new_stacker(smoothed, members, n_members);

  stacker->context = context;
  stacker->halves = halves;
  stacker->weighings = memcpy(stacker->own_weighings, weighings, sizeof stacker->own_weighings);
  return &stacker->scorer;
}

static gboolean
train(const TfStacker *stacker, const TfFolds *folds, TfWeighing *weighing,
      const TfProgress *progress, GError **error)
{
  const TfFeatureSet *features = stacker->own_features;
  g_auto(TfSamples) annotated = {0};
  g_auto(TfSamples) unannotated = {0};

  tf_samples_init(&annotated, features->list->len);
  tf_samples_init(&unannotated, features->n_side);
  if (!tf_training_set_build(features->scaled_problem, folds, stacker->members, stacker->n_members,
                             &annotated, &unannotated, progress, error))
    return FALSE;
  *weighing = tf_weighing_train(features, &annotated, &unannotated);
  return TRUE;
}

TfScorer *
tf_stacker_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
               const TfSparse *smoothed, const TfMember *members, guint n_members,
               TfWeighing *weighing, const TfProgress *progress, GError **error)
{
  TfStacker *stacker = new_stacker(smoothed, members, n_members);
  g_autoptr(TfScorer) scorer = &stacker->scorer;
  TfSparse *known = scaled_problem->target->values;
  TfProgress training = tf_progress_slice(progress, 0.3, 0.9);
  const TfFeatureSet *features = stacker->own_features =
      tf_feature_set_new(scaled_problem, known, progress, error);

  if (!features || (folds && !train(stacker, folds, weighing, &training, error)))
    return NULL;
  if (weighing->annotated->weights->columns != features->list->len ||
      weighing->unannotated->weights->columns != features->n_side) {
    tf_fail(error, TF_ERROR_FORMAT, _("The stored model is damaged, or belongs to other data."));
    return NULL;
  }
  stacker->weighings = weighing;
  stacker->context = stacker->own_context = tf_feature_context_new(
      features, (TfObjects){scaled_problem->side_matrices, known, known->rows});
  return g_steal_pointer(&scorer);
}
