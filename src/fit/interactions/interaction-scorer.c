#include "fit/interactions/interaction-scorer.h"

#include "fit/interactions/link-samples-private.h"
#include "fit/interactions/link-values-private.h"
#include "fit/mlp/mlp-training.h"
#include "matrix/reshape.h"

#define NETWORKS 2
#define LARGEST_SHARE (2.0 / 3)
#define USUAL_HITS 100.0 /* with so many hits, a network gets half of its largest share */

typedef struct {
  TfMlp *mlp; /* NULL if there were too few samples */
  float of_network;
  float of_fixed;
} Weighing;

typedef struct {
  TfScorer scorer;
  TfLinkFeatures *features;
  Weighing weighings[TF_N_PAIR_KINDS];
} InteractionScorer;

static Weighing
train(const TfSamples *samples, TfLinkPairKind kind, guint64 seed)
{
  guint stride = tf_samples_get_stride(samples);
  guint hits = samples->hits->len / stride;
  double share = LARGEST_SHARE * hits / (hits + USUAL_HITS);
  g_autofree guint8 *is_used = memset(g_malloc(samples->n_features), TRUE, samples->n_features);
  TfMlpPart parts[NETWORKS];

  if (MIN(hits, samples->misses->len / stride) < TF_MLP_FEWEST_SAMPLES)
    return (Weighing){NULL, 0, 1};
  for (guint p = 0; p < NETWORKS; p++)
    parts[p] = (TfMlpPart){is_used, 1.0 / NETWORKS};
  return (Weighing){tf_mlp_train(samples, parts, NETWORKS, 0, seed),
                    (float)(kind == TF_PAIR_OF_LINKED ? share : share / TF_LINK_FOLDS),
                    (float)(1 - share)};
}

/* The scores of one query. Those of its object i with the fitted object `others[k]` go to
 * out[i · object_stride + k · other_stride]. */
typedef struct {
  const InteractionScorer *scorer;
  TfLinkQuery query;
  const guint *others;
  guint n_others;
  float *out;
  gsize object_stride;
  gsize other_stride;

  TfDense *scratch; /* with a row each for the scores, those of the unlinked and the chances */
  TfDense *picked;  /* the features of the pairs with unlinked objects */
} Scoring;

static void
weigh(const Scoring *scoring, TfLinkPairKind kind, const TfDense *values, float *restrict out)
{
  const Weighing *weighing = &scoring->scorer->weighings[kind];
  float *chances = tf_dense_view_rows(scoring->scratch, 2, 1).singles;

  tf_link_values_weigh(scoring->scorer->features, values, out);
  if (!weighing->mlp)
    return;
  tf_mlp_apply(weighing->mlp, values, chances);
  for (gsize i = 0; i < values->columns; i++)
    out[i] = weighing->of_fixed * out[i] + weighing->of_network * chances[i];
}

static void
rescore_unlinked(const Scoring *scoring, const TfDense *values, float *scores)
{
  const guint *unlinked = (const guint *)scoring->scorer->features->unlinked->data;
  TfDense *picked = scoring->picked;
  float *own = tf_dense_view_rows(scoring->scratch, 1, 1).singles;

  for (gsize f = 0; f < values->rows; f++)
    for (gsize i = 0; i < picked->columns; i++)
      picked->singles[f * picked->columns + i] = values->singles[f * values->columns + unlinked[i]];
  weigh(scoring, TF_PAIR_OF_UNLINKED, picked, own);
  for (guint i = 0; i < picked->columns; i++)
    scores[unlinked[i]] = own[i];
}

static void
score_object(guint place, const TfDense *values, gpointer data)
{
  const Scoring *scoring = data;
  const TfLinkQuery *query = &scoring->query;
  gboolean is_linked = query->description == query->features->ends[query->end] &&
                       tf_link_features_is_linked(query->features, query->objects[place]);
  float *scores = scoring->scratch->singles;

  weigh(scoring, is_linked ? TF_PAIR_OF_LINKED : TF_PAIR_OF_UNLINKED, values, scores);
  if (is_linked && scoring->picked->columns > 0)
    rescore_unlinked(scoring, values, scores);
  for (gsize k = 0; k < scoring->n_others; k++)
    scoring->out[place * scoring->object_stride + k * scoring->other_stride] =
        scores[scoring->others[k]];
}

static void
score(Scoring scoring)
{
  const TfLinkFeatures *features = scoring.scorer->features;
  guint size = features->scaled_problem->target->values->rows;
  g_autoptr(TfDense) scratch = tf_dense_new(3, size, TF_SINGLE);
  g_autoptr(TfDense) picked = tf_dense_new(features->list->len, features->unlinked->len, TF_SINGLE);
  scoring.scratch = scratch;
  scoring.picked = picked;
  tf_link_values_visit(scoring.query, score_object, &scoring);
}

/* All pairs of an object are computed together, so a block goes by its shorter side. */
static void
score_block(const TfScorer *scorer, TfBlock block, float *out)
{
  const InteractionScorer *self = (const InteractionScorer *)scorer;
  const TfLinkFeatures *features = self->features;
  g_autoptr(GArray) range = tf_list_range(block.first + block.width);
  const guint *columns = (const guint *)range->data + block.first;
  TfLinkQuery by_rows = {features, TF_ROWS, features->ends[TF_ROWS], block.rows, block.count};
  TfLinkQuery by_columns = {features, TF_COLUMNS, features->ends[TF_COLUMNS], columns, block.width};

  if (block.count <= block.width)
    score((Scoring){self, by_rows, columns, block.width, out, block.width, .other_stride = 1});
  else
    score(
        (Scoring){self, by_columns, block.rows, block.count, out, 1, .other_stride = block.width});
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const InteractionScorer *self = (const InteractionScorer *)scorer;
  guint width = objects.known->columns;
  g_autoptr(TfLinkEnd) unseen = tf_link_end_new_unseen(self->features->ends[TF_ROWS], objects);
  g_autoptr(GArray) range = tf_list_range(MAX(objects.count, width));
  const guint *all = (const guint *)range->data;
  TfLinkQuery query = {self->features, TF_ROWS, unseen, all, objects.count};

  score((Scoring){self, query, all, width, out, width, .other_stride = 1});
}

typedef struct {
  guint column;
  float *values;
} Picking;

static void
pick_column(guint place, const TfDense *values, gpointer data)
{
  const Picking *picking = data;

  for (guint f = 0; f < values->rows; f++)
    picking->values[f] = (float)tf_dense_get(values, f, picking->column);
}

/* A feature's effect is its value times its mean slope on the way from no evidence at all. */
static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const InteractionScorer *self = (const InteractionScorer *)scorer;
  const TfLinkFeatures *features = self->features;
  guint pair[TF_N_SIDES] = {row, column};
  guint count = features->list->len;
  gboolean is_linked =
      tf_link_features_is_linked(features, row) && tf_link_features_is_linked(features, column);
  const Weighing *weighing = &self->weighings[is_linked ? TF_PAIR_OF_LINKED : TF_PAIR_OF_UNLINKED];
  g_autofree float *values = g_new0(float, count);
  g_autofree float *baseline = g_new(float, count);
  g_autofree double *effects = g_new0(double, count);

  tf_link_values_visit((TfLinkQuery){features, TF_ROWS, features->ends[TF_ROWS], &row, 1},
                       pick_column, &(Picking){column, values});
  for (guint f = 0; f < count; f++)
    baseline[f] = tf_link_features_get(features, f)->kind <= TF_LINK_TRAIT ? values[f] : 0;
  if (weighing->mlp)
    tf_mlp_find_slopes(weighing->mlp, baseline, values, effects);
  for (guint f = 0; f < count; f++)
    effects[f] = values[f] * (weighing->of_network * effects[f] +
                              weighing->of_fixed * tf_link_features_get(features, f)->usual_weight);
  tf_link_values_restore_order(features, pair, effects);
  for (guint f = 0; f < count; f++)
    tf_link_features_attribute(features, tf_link_features_get(features, f), pair, effects[f],
                               by_source);
  return 0;
}

static void
free_scorer(TfScorer *scorer)
{
  InteractionScorer *self = (InteractionScorer *)scorer;

  g_clear_pointer(&self->features, tf_link_features_free);
  for (guint kind = 0; kind < TF_N_PAIR_KINDS; kind++)
    g_clear_pointer(&self->weighings[kind].mlp, tf_mlp_free);
  g_free(self);
}

TfScorer *
tf_interaction_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                          GError **error)
{
  InteractionScorer *self = g_new0(InteractionScorer, 1);
  g_autoptr(TfScorer) scorer = &self->scorer;
  TfProgress sampling = tf_progress_slice(progress, 0.3, 1);
  TfSamples samples[TF_N_PAIR_KINDS];

  *scorer = (TfScorer){score_block, score_new, attribute, free_scorer, NULL};
  self->features =
      tf_link_features_new(scaled_problem, scaled_problem->target->values, progress, error);
  if (!self->features)
    return NULL;
  for (guint kind = 0; kind < TF_N_PAIR_KINDS; kind++)
    tf_samples_init(&samples[kind], self->features->list->len);

  gboolean is_done = tf_link_samples_collect(scaled_problem, samples, &sampling, error);
  for (guint kind = 0; kind < TF_N_PAIR_KINDS; kind++) {
    if (is_done)
      self->weighings[kind] = train(&samples[kind], kind, scaled_problem->plan->fit.seed);
    tf_samples_clear(&samples[kind]);
  }
  return is_done ? g_steal_pointer(&scorer) : NULL;
}
