#include "fit/regression/smoother.h"

#include "base/parallel.h"
#include "fit/regression/rules.h"
#include "matrix/reshape.h"
#include "matrix/top-k.h"

#define LEAST_KEPT_TERMS 96
#define KEPT_PER_KNOWN 4 /* times the mean number of an annotated object's pairs */
#define SAMPLED_OBJECTS 2048

struct TfSmoother {
  const TfScaledProblem *scaled_problem;
  TfSparse *known;
  TfLinearModel *linear_model;
  TfSparse *rules; /* terms by terms */
  float *term_scales;
};

TfSmoother *
tf_smoother_new(const TfScaledProblem *scaled_problem, TfSparse *known, const TfProgress *progress,
                GError **error)
{
  g_autoptr(TfSmoother) smoother = g_new0(TfSmoother, 1);
  g_autoptr(TfSparse) by_term = tf_sparse_transpose(known);

  smoother->scaled_problem = scaled_problem;
  smoother->known = tf_sparse_ref(known);
  smoother->term_scales = g_new(float, known->columns + 1);
  for (guint term = 0; term < known->columns; term++)
    smoother->term_scales[term] = (float)scaled_problem->term_scales[term];
  smoother->linear_model = tf_linear_model_new(scaled_problem, known, progress, error);
  if (!smoother->linear_model)
    return NULL;
  smoother->rules = tf_rules_regress((TfRuleInputs){known, by_term, known->columns}, 0,
                                     known->columns, progress, error);
  return smoother->rules ? g_steal_pointer(&smoother) : NULL;
}

void
tf_smoother_free(TfSmoother *smoother)
{
  g_clear_pointer(&smoother->linear_model, tf_linear_model_free);
  g_clear_pointer(&smoother->rules, tf_sparse_unref);
  tf_sparse_unref(smoother->known);
  g_free(smoother->term_scales);
  g_free(smoother);
}

guint
tf_smoother_count_kept_terms(const TfSparse *known)
{
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  gsize wanted = KEPT_PER_KNOWN * tf_sparse_count(known) / MAX(annotated->len, 1);

  return (guint)MIN(MAX(wanted, LEAST_KEPT_TERMS), known->columns);
}

/* Returns a new array with what the terms in one row of `known` say about every other term. */
static float *
apply_rules(const TfSmoother *smoother, const TfSparse *known, guint row)
{
  float *out = g_new0(float, known->columns);

  tf_sparse_add_product_row(known, row, smoother->rules, 1, out);
  return out;
}

static TfObjects
get_own_objects(const TfSmoother *smoother)
{
  return (TfObjects){smoother->scaled_problem->side_matrices, smoother->known,
                     smoother->known->rows};
}

static void
add_unknown_pairs(const TfSmoother *smoother, const TfSparse *hidden, guint row,
                  const float *linear, TfBlendSums *sums)
{
  const TfSparse *known = smoother->known;
  g_autofree float *rules = apply_rules(smoother, known, row);
  guint itself = tf_problem_has_loop_target(smoother->scaled_problem->problem) ? row : TF_NONE;
  gsize next_known = known->starts[row], next_hidden = hidden->starts[row];

  for (guint term = 0; term < known->columns; term++) {
    gboolean is_hidden =
        next_hidden < hidden->starts[row + 1] && hidden->indices[next_hidden] == term;
    double value = is_hidden ? hidden->values[next_hidden++] : 0;

    if (next_known < known->starts[row + 1] && known->indices[next_known] == term)
      next_known++;
    else if (term != itself)
      tf_blend_sums_add(sums, linear[term], rules[term], value);
  }
}

TfBlend
tf_smoother_learn_blend(const TfSmoother *smoother, const TfSparse *hidden)
{
  g_autoptr(GArray) rows = tf_sparse_list_rows(smoother->known, TRUE);
  TfBlendSums sums = {0};

  tf_list_thin(rows, SAMPLED_OBJECTS);
  for (guint first = 0; first < rows->len; first += TF_SCORE_BLOCK) {
    const guint *sample = &g_array_index(rows, guint, first);
    guint size = MIN(TF_SCORE_BLOCK, rows->len - first);
    g_autoptr(TfDense) linear =
        tf_linear_model_predict(smoother->linear_model, get_own_objects(smoother), sample, size);

    for (gsize i = 0; i < size; i++)
      add_unknown_pairs(smoother, hidden, sample[i], linear->singles + i * linear->columns, &sums);
  }
  return tf_blend_fit(&sums, tf_scaled_problem_get_unannotated_scale(smoother->scaled_problem));
}

static TfBlendWeights
choose_weights(const TfBlend *blend, const TfSparse *known, guint row)
{
  return tf_sparse_count_in_row(known, row) > 0 ? blend->annotated : blend->unannotated;
}

/* Each listed row has room for `most` entries in `smoothed`, whose `starts` hold their numbers. */
typedef struct {
  const TfSmoother *smoother;
  const TfBlend *blend;
  TfObjects objects;
  const GArray *rows;
  guint most;
  TfSparse *smoothed;
  const TfProgress *progress;
} Smoothing;

/* `values` comes with the linear model of the row at `place` of the list, and is overwritten. */
static void
smooth_row(const Smoothing *smoothing, gsize place, float *values)
{
  const TfSmoother *smoother = smoothing->smoother;
  const TfSparse *known = smoothing->objects.known;
  guint row = g_array_index(smoothing->rows, guint, place);
  TfBlendWeights weights = choose_weights(smoothing->blend, known, row);
  guint *terms = smoothing->smoothed->indices + place * smoothing->most;

  tf_sparse_add_product_row(known, row, smoother->rules, weights.rules / weights.linear, values);
  for (gsize term = 0, n_terms = known->columns; term < n_terms; term++)
    values[term] *= smoother->term_scales[term];

  guint count = tf_select_largest(values, known->columns, smoothing->most, terms);
  for (gsize i = 0; i < count; i++)
    smoothing->smoothed->values[place * smoothing->most + i] =
        (double)weights.linear * values[terms[i]];
  smoothing->smoothed->starts[row + 1] = count;
}

static gboolean
smooth_block(gsize index, gpointer data, GError **error)
{
  const Smoothing *smoothing = data;
  gsize first = index * TF_SCORE_BLOCK;
  g_autoptr(TfDense) linear =
      tf_linear_model_predict(smoothing->smoother->linear_model, smoothing->objects,
                              &g_array_index(smoothing->rows, guint, first),
                              (guint)MIN(TF_SCORE_BLOCK, smoothing->rows->len - first));

  for (gsize i = 0; i < linear->rows; i++)
    smooth_row(smoothing, first + i, linear->singles + i * linear->columns);
  return tf_progress_check(smoothing->progress, error);
}

static void
close_gaps(const Smoothing *smoothing)
{
  TfSparse *smoothed = smoothing->smoothed;

  for (guint row = 0; row < smoothed->rows; row++)
    smoothed->starts[row + 1] += smoothed->starts[row];
  for (gsize place = 0; place < smoothing->rows->len; place++) {
    guint row = g_array_index(smoothing->rows, guint, place);
    gsize from = place * smoothing->most, to = smoothed->starts[row];
    gsize count = from == to ? 0 : tf_sparse_count_in_row(smoothed, row);

    memmove(smoothed->indices + to, smoothed->indices + from, count * sizeof(guint));
    memmove(smoothed->values + to, smoothed->values + from, count * sizeof(double));
  }
}

TfSparse *
tf_smoother_apply(const TfSmoother *smoother, const TfBlend *blend, TfObjects objects,
                  const GArray *rows, const TfProgress *progress, GError **error)
{
  g_autoptr(GArray) all = rows ? NULL : tf_list_range(objects.count);
  Smoothing smoothing = {smoother,
                         blend,
                         objects,
                         rows ?: all,
                         tf_smoother_count_kept_terms(smoother->known),
                         .progress = progress};
  gsize count = smoothing.rows->len;
  g_autoptr(TfSparse) smoothed = smoothing.smoothed =
      tf_sparse_new(objects.count, smoother->known->columns, count * smoothing.most);

  if (!tf_parallel_try((count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, smooth_block, &smoothing,
                       error))
    return NULL;
  close_gaps(&smoothing);
  return g_steal_pointer(&smoothed);
}

TfSparse *
tf_smoother_split_row(const TfSmoother *smoother, const TfBlend *blend, const TfSparse *smoothed,
                      guint row)
{
  const TfScaledProblem *scaled_problem = smoother->scaled_problem;
  guint n_sources = scaled_problem->problem->n_sources;
  TfBlendWeights weights = choose_weights(blend, smoother->known, row);
  g_autoptr(TfDense) parts = tf_linear_model_split_row(smoother->linear_model, row);
  g_autofree float *rules = apply_rules(smoother, smoother->known, row);
  TfSparse *kept = tf_sparse_new(n_sources, smoothed->columns,
                                 (gsize)n_sources * tf_sparse_count_in_row(smoothed, row));
  gsize at = 0;

  for (guint source = 0; source < n_sources; kept->starts[++source] = at)
    for (gsize e = smoothed->starts[row]; e < smoothed->starts[row + 1]; e++) {
      guint term = kept->indices[at] = smoothed->indices[e];
      double part = source == scaled_problem->target->source
                        ? weights.rules * rules[term]
                        : weights.linear * tf_dense_get(parts, source, term);

      kept->values[at] = part * scaled_problem->term_scales[term];
      at += kept->values[at] != 0;
    }
  return kept;
}
