#include "fit/stacking/stacker.h"

#include "fit/ensemble/ensemble.h"
#include "fit/stacking/mlp-training.h"
#include "fit/stacking/training-set.h"
#include "matrix/reshape.h"

/* An annotated object's score is the chance that a pair is true and was in the hidden fold. For
 * an unannotated one it would be the chance that it is true at all; this puts both on one scale. */
#define UNANNOTATED_SCALE (1.0F / TF_ENSEMBLE_FOLDS)

struct TfBlend {
  TfSignals *signals;
  TfQuery *query;
  TfCombiner *annotated;
  TfCombiner *unannotated;
};

static guint
find_estimate(const TfSignals *signals, TfReadoutKind kind)
{
  const TfSignal *list = (const TfSignal *)signals->list->data;
  guint index = 0;

  while (list[index].kind != TF_SIGNAL_ESTIMATE || list[index].index != kind)
    index++;
  return index;
}

static gboolean
learn(TfBlend *blend, const TfCourse *course, const TfWork *work, GError **error)
{
  const TfSignals *signals = blend->signals;
  guint64 seed = course->setup->plan->fit.seed;
  g_auto(TfSamples) annotated = {0};
  g_auto(TfSamples) unannotated = {0};

  tf_samples_init(&annotated, signals->list->len);
  tf_samples_init(&unannotated, signals->n_side);
  if (!tf_course_take(course, &annotated, &unannotated, work, error))
    return FALSE;
  blend->annotated = tf_training_run(&annotated, find_estimate(signals, TF_READOUT_JOINT), seed);
  if (!tf_work_check(work, error))
    return FALSE;
  blend->unannotated = tf_training_run(&unannotated, find_estimate(signals, TF_READOUT_SIDE), seed);
  return TRUE;
}

TfBlend *
tf_blend_new(const TfSetup *setup, const TfMember *members, guint n_members, const TfWork *work,
             GError **error)
{
  g_autoptr(TfBlend) blend = g_new0(TfBlend, 1);
  TfSparse *known = setup->target->values;
  g_autoptr(GArray) rows = tf_list_range(known->rows);
  g_autoptr(GArray) fixed = tf_signals_list_fixed(setup, work, error);
  TfWork learning = tf_work_part(work, 0.2, 0.8);

  blend->signals = fixed ? tf_signals_new(setup, known, fixed, work, error) : NULL;
  if (!blend->signals ||
      !learn(blend, &(TfCourse){setup, members, n_members, fixed}, &learning, error))
    return NULL;
  blend->query =
      tf_query_new(blend->signals, members, n_members,
                   (TfObjects){setup->descriptions, known, known->rows}, rows, work, error);
  return blend->query ? g_steal_pointer(&blend) : NULL;
}

void
tf_blend_free(TfBlend *blend)
{
  g_clear_pointer(&blend->query, tf_query_free);
  g_clear_pointer(&blend->signals, tf_signals_free);
  g_clear_pointer(&blend->annotated, tf_combiner_free);
  g_clear_pointer(&blend->unannotated, tf_combiner_free);
  g_free(blend);
}

typedef struct {
  const TfBlend *blend;
  TfDense *activations;
  float *out;
} Scoring;

static void
score_row(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const Scoring *scoring = data;
  const TfCombiner *combiner =
      is_annotated ? scoring->blend->annotated : scoring->blend->unannotated;
  TfDense activations = tf_dense_view_rows(scoring->activations, 0, combiner->weights->rows);
  float *out = scoring->out + (gsize)place * values->columns;

  tf_combiner_apply(combiner, values, &activations, out);
  if (!is_annotated)
    for (guint c = 0; c < values->columns; c++)
      out[c] *= UNANNOTATED_SCALE;
}

static void
score(const TfBlend *blend, const TfQuery *query, TfBlock block, float *out)
{
  guint units = MAX(blend->annotated->weights->rows, blend->unannotated->weights->rows);
  g_autoptr(TfDense) activations = tf_dense_new(units, block.width, TF_SINGLE);

  tf_query_visit(query, block, score_row, &(Scoring){blend, activations, out});
}

void
tf_blend_score(const TfBlend *blend, TfBlock block, float *out)
{
  score(blend, blend->query, block, out);
}

void
tf_blend_score_new(const TfBlend *blend, const TfMember *members, TfObjects objects, float *out)
{
  guint width = objects.known->columns;
  g_autoptr(GArray) rows = tf_list_range(objects.count);
  g_autoptr(TfQuery) query =
      tf_query_new(blend->signals, members, blend->query->n_members, objects, rows, NULL, NULL);

  for (guint first = 0; first < objects.count; first += TF_SCORE_BLOCK) {
    TfBlock block = {&g_array_index(rows, guint, first), MIN(TF_SCORE_BLOCK, objects.count - first),
                     0, width};

    score(blend, query, block, out + (gsize)first * width);
  }
}

typedef struct {
  const TfBlend *blend;
  guint row;
  guint column;
  double *by_source;
} Splitting;

static void
split_pair(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const Splitting *splitting = data;
  const TfBlend *blend = splitting->blend;
  const TfSignal *list = (const TfSignal *)blend->signals->list->data;
  g_autofree float *context = g_new(float, values->rows);
  g_autofree double *slopes = g_new(double, values->rows);

  for (guint s = 0; s < values->rows; s++)
    context[s] = list[s].kind < TF_SIGNAL_ESTIMATE ? values->singles[s] : 0;
  tf_combiner_find_slopes(is_annotated ? blend->annotated : blend->unannotated, context,
                          values->singles, slopes);
  for (guint s = 0; s < values->rows; s++)
    tf_query_split(blend->query, &list[s], splitting->row, splitting->column,
                   slopes[s] * (is_annotated ? 1 : UNANNOTATED_SCALE), splitting->by_source);
}

void
tf_blend_split(const TfBlend *blend, guint row, guint column, double *by_source)
{
  tf_query_visit(blend->query, (TfBlock){&row, 1, column, 1}, split_pair,
                 &(Splitting){blend, row, column, by_source});
}
