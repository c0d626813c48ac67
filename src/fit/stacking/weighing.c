#include "fit/stacking/weighing-private.h"

#include "fit/mlp/mlp-training.h"

/* A hidden pair leaves behind the paper that it was curated from, and a future one does not. The
 * more the known pairs follow the literature, the more training on hidden pairs therefore overrates
 * local evidence, and underrates how much a well-studied object goes on to gain. These are the
 * corrections at a study bias of 1, and they shrink with its square. */
#define BROAD_SHARE 0.7
#define FAME_WEIGHT 0.55

#define FULL_NETWORKS 3

static TfMlp *
train_network(const TfFeatureSet *features, const TfSamples *samples)
{
  double correction = features->fame_model.bias * features->fame_model.bias;
  guint fame = tf_feature_set_find(features, TF_FEATURE_FAME);
  g_autofree guint8 *is_learnt = g_new(guint8, samples->n_features);
  g_autofree guint8 *is_broad = g_new(guint8, samples->n_features);
  TfMlpPart parts[FULL_NETWORKS + 1] = {{is_broad, BROAD_SHARE * correction}};

  for (guint f = 0; f < samples->n_features; f++) {
    is_learnt[f] = f != fame;
    is_broad[f] = g_array_index(features->list, TfFeature, f).is_broad;
  }
  for (guint p = 1; p <= FULL_NETWORKS; p++)
    parts[p] = (TfMlpPart){is_learnt, (1 - parts[0].share) / FULL_NETWORKS};

  TfMlp *mlp = tf_mlp_train(samples, parts, G_N_ELEMENTS(parts),
                            tf_feature_set_find(features, TF_FEATURE_ESTIMATE),
                            features->scaled_problem->plan->fit.seed);
  tf_dense_set(mlp->weights, tf_mlp_count_hidden(mlp), fame, FAME_WEIGHT * correction);
  return mlp;
}

TfWeighing
tf_weighing_train(const TfFeatureSet *features, const TfSamples *annotated,
                  const TfSamples *unannotated)
{
  return (TfWeighing){train_network(features, annotated), train_network(features, unannotated)};
}

void
tf_weighing_clear(TfWeighing *weighing)
{
  g_clear_pointer(&weighing->annotated, tf_mlp_free);
  g_clear_pointer(&weighing->unannotated, tf_mlp_free);
}

void
tf_weighing_apply(const TfWeighing *weighing, const TfFeatureSet *features, gboolean is_annotated,
                  const TfDense *values, float *out)
{
  float scale = tf_scaled_problem_get_unannotated_scale(features->scaled_problem);

  tf_mlp_apply(is_annotated ? weighing->annotated : weighing->unannotated, values, out);
  for (gsize c = 0; !is_annotated && c < values->columns; c++)
    out[c] *= scale;
}
