#include "fit/stacking/stacker.h"

#include "fit/mlp/mlp-training.h"
#include "fit/stacking/training-set-private.h"
#include "matrix/reshape.h"

/* A hidden pair leaves behind the paper that it was curated from, and a future one does not. The
 * more the known pairs follow the literature, the more training on hidden pairs therefore overrates
 * local evidence, and underrates how much a well-studied object goes on to gain. These are the
 * corrections at a study bias of 1, and they shrink with its square. */
#define BROAD_SHARE 0.7
#define FAME_WEIGHT 0.55

#define FULL_NETWORKS 3

typedef struct {
  TfScorer scorer;
  TfFeatureSet *features;
  TfFeatureContext *context;
  TfMlp *annotated;
  TfMlp *unannotated;
  float unannotated_scale;
} TfStacker;

static guint
find_feature(const TfFeatureSet *features, TfFeatureKind kind)
{
  const TfFeature *list = (const TfFeature *)features->list->data;
  guint place = 0;

  while (list[place].kind != kind)
    place++;
  return place;
}

static TfMlp *
train_network(const TfFeatureSet *features, const TfSamples *samples)
{
  double correction = features->fame_model.bias * features->fame_model.bias;
  guint fame = find_feature(features, TF_FEATURE_FAME);
  g_autofree guint8 *is_learnt = g_new(guint8, samples->n_features);
  g_autofree guint8 *is_broad = g_new(guint8, samples->n_features);
  TfMlpPart parts[FULL_NETWORKS + 1] = {{is_broad, BROAD_SHARE * correction}};

  for (guint f = 0; f < samples->n_features; f++) {
    is_learnt[f] = f != fame;
    is_broad[f] = g_array_index(features->list, TfFeature, f).is_broad;
  }
  for (guint p = 1; p <= FULL_NETWORKS; p++)
    parts[p] = (TfMlpPart){is_learnt, (1 - parts[0].share) / FULL_NETWORKS};

  TfMlp *mlp =
      tf_mlp_train(samples, parts, G_N_ELEMENTS(parts), find_feature(features, TF_FEATURE_ESTIMATE),
                   features->scaled_problem->plan->fit.seed);
  tf_dense_set(mlp->weights, tf_mlp_count_hidden(mlp), fame, FAME_WEIGHT * correction);
  return mlp;
}

static gboolean
train(TfStacker *stacker, const TfTrainingInputs *inputs, const TfProgress *progress,
      GError **error)
{
  const TfFeatureSet *features = stacker->features;
  g_auto(TfSamples) annotated = {0};
  g_auto(TfSamples) unannotated = {0};

  tf_samples_init(&annotated, features->list->len);
  tf_samples_init(&unannotated, features->n_side);
  if (!tf_training_set_build(inputs, &annotated, &unannotated, progress, error))
    return FALSE;
  stacker->annotated = train_network(features, &annotated);
  if (!tf_progress_check(progress, error))
    return FALSE;
  stacker->unannotated = train_network(features, &unannotated);
  stacker->unannotated_scale = tf_scaled_problem_get_unannotated_scale(inputs->scaled_problem);
  return TRUE;
}

static void
free_stacker(TfScorer *scorer)
{
  TfStacker *stacker = (TfStacker *)scorer;

  g_clear_pointer(&stacker->context, tf_feature_context_free);
  g_clear_pointer(&stacker->features, tf_feature_set_free);
  g_clear_pointer(&stacker->annotated, tf_mlp_free);
  g_clear_pointer(&stacker->unannotated, tf_mlp_free);
  g_free(stacker);
}

typedef struct {
  const TfStacker *stacker;
  TfDense *activations;
  float *out;
} Scoring;

static void
score_row(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const Scoring *scoring = data;
  const TfMlp *mlp = is_annotated ? scoring->stacker->annotated : scoring->stacker->unannotated;
  TfDense activations = tf_dense_view_rows(scoring->activations, 0, mlp->weights->rows);
  float *out = scoring->out + (gsize)place * values->columns;

  tf_mlp_apply(mlp, values, &activations, out);
  if (!is_annotated)
    for (guint c = 0; c < values->columns; c++)
      out[c] *= scoring->stacker->unannotated_scale;
}

static void
score(const TfStacker *stacker, const TfFeatureContext *context, TfBlock block, float *out)
{
  guint units = MAX(stacker->annotated->weights->rows, stacker->unannotated->weights->rows);
  g_autoptr(TfDense) activations = tf_dense_new(units, block.width, TF_SINGLE);

  tf_feature_context_visit(context, block, score_row, &(Scoring){stacker, activations, out});
}

static void
score_block(const TfScorer *scorer, TfBlock block, float *out)
{
  const TfStacker *stacker = (const TfStacker *)scorer;

  score(stacker, stacker->context, block, out);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const TfStacker *stacker = (const TfStacker *)scorer;
  guint width = objects.known->columns;
  g_autoptr(GArray) rows = tf_list_range(objects.count);
  g_autoptr(TfFeatureContext) context = tf_feature_context_new(
      stacker->features, members, stacker->context->n_members, objects, rows, NULL, NULL);

  for (guint first = 0; first < objects.count; first += TF_SCORE_BLOCK) {
    TfBlock block = {&g_array_index(rows, guint, first), MIN(TF_SCORE_BLOCK, objects.count - first),
                     0, width};

    score(stacker, context, block, out + (gsize)first * width);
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
  const TfFeature *list = (const TfFeature *)stacker->features->list->data;
  g_autofree float *baseline = g_new(float, values->rows);
  g_autofree double *slopes = g_new(double, values->rows);

  for (guint f = 0; f < values->rows; f++)
    baseline[f] = list[f].kind < TF_FEATURE_ESTIMATE ? values->singles[f] : 0;
  tf_mlp_find_slopes(is_annotated ? stacker->annotated : stacker->unannotated, baseline,
                     values->singles, slopes);
  for (guint f = 0; !is_annotated && f < values->rows; f++)
    slopes[f] *= stacker->unannotated_scale;
  attribution->of_estimate =
      tf_feature_context_attribute(stacker->context, attribution->row, attribution->column, values,
                                   slopes, attribution->by_source);
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const TfStacker *stacker = (const TfStacker *)scorer;
  Attribution attribution = {stacker, row, column, by_source, 0};

  tf_feature_context_visit(stacker->context, (TfBlock){&row, 1, column, 1}, attribute_pair,
                           &attribution);
  return attribution.of_estimate;
}

guint
tf_stacker_count_folds(const TfScaledProblem *scaled_problem)
{
  return tf_training_set_count_folds(scaled_problem);
}

TfScorer *
tf_stacker_new(const TfScaledProblem *scaled_problem, const TfFolds *folds, const TfMember *members,
               guint n_members, const TfProgress *progress, GError **error)
{
  TfStacker *stacker = g_new0(TfStacker, 1);
  g_autoptr(TfScorer) scorer = &stacker->scorer;
  TfSparse *known = scaled_problem->target->values;
  g_autoptr(GArray) rows = tf_list_range(known->rows);
  g_autoptr(GArray) fixed = tf_feature_set_list_fixed(scaled_problem, progress, error);
  TfProgress training = tf_progress_slice(progress, 0.2, 0.8);

  *scorer = (TfScorer){score_block, score_new, attribute, free_stacker};
  stacker->features =
      fixed ? tf_feature_set_new(scaled_problem, known, fixed, progress, error) : NULL;
  if (!stacker->features ||
      !train(stacker, &(TfTrainingInputs){scaled_problem, folds, members, n_members, fixed},
             &training, error))
    return NULL;
  stacker->context = tf_feature_context_new(
      stacker->features, members, n_members,
      (TfObjects){scaled_problem->side_matrices, known, known->rows}, rows, progress, error);
  return stacker->context ? g_steal_pointer(&scorer) : NULL;
}
