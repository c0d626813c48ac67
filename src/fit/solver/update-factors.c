/* For fixed S, a type's part of the objective is tr(G B Gᵀ) − 2 ⟨G, X⟩ + tr(GᵀΘG), with
 * X = Σ R G_j Sᵀ and B = Σ S G_jᵀG_j Sᵀ over its relations. Both solvers lower it a block of
 * objects at a time, so that X is never stored whole and each block is finished while it is in the
 * cache. Beside X, either costs 4 · objects · rank² operations. */

#include "fit/solver/solver-state-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/elementwise.h"
#include "matrix/scratch.h"
#include "matrix/solve.h"

#define SWEEPS 2

typedef struct {
  const TfSolverState *state;
  TfTypeState *type;
} Update;

/* Some objects of the type, and scratch matrices with a row for each. */
typedef struct {
  guint first;
  TfDense factor;
  TfDense term;
  TfDense above;
  TfDense below;
  TfDense projection; /* as wide as the widest factor that the type is related to */
} Block;

/* The orientation that reads S as other rank by own rank. */
static TfOrientation
link_way(const TfRelationSide *end)
{
  return tf_side_flip(end->side).way;
}

/* out = S G_otherᵀG_other Sᵀ + beta · out */
static void
add_curvature(TfRelationSide *end, double beta, TfDense *out)
{
  tf_relation_side_weigh_core(end);
  tf_multiply(1, end->weighted_core, end->side.way, end->relation->exact_core, link_way(end), beta,
              out);
}

/* B, which the multiplicative update splits into its two signs relation by relation. */
static void
sum_curvature(TfTypeState *type, double ridge)
{
  TfDense progress[] = {*type->exact_gram, *type->exact_gram, *type->exact_gram};
  TfDense *positive = &progress[0];
  TfDense *negative = &progress[1];
  TfDense *term = &progress[2];

  tf_scratch_matrices(TF_SCRATCH_CALLER, progress, G_N_ELEMENTS(progress));
  tf_dense_clear(positive);
  tf_dense_clear(negative);
  for (guint e = 0; e < type->ends->len; e++)
    if (type->anti_curvature) {
      add_curvature(type->ends->pdata[e], 0, term);
      tf_add_parts(term, positive, negative);
    } else {
      add_curvature(type->ends->pdata[e], 1, positive);
    }

  for (guint c = 0; c < positive->rows; c++)
    tf_dense_set(positive, c, c, (1 + ridge) * tf_dense_get(positive, c, c));
  tf_dense_assign(type->curvature, positive);
  if (type->anti_curvature)
    tf_dense_assign(type->anti_curvature, negative);
}

/* What the blocks share: B first, and then each end's whole product. */
static gboolean
prepare_part(gsize index, gpointer data, GError **error)
{
  const Update *update = data;
  TfRelationSide *end = index > 0 ? update->type->ends->pdata[index - 1] : NULL;

  if (!end)
    sum_curvature(update->type, update->state->options->factor_ridge);
  else if (end->product_order == TF_PRODUCT_CACHED)
    tf_relation_side_update_product(end);
  else if (end->product_order == TF_PRODUCT_CORE_FIRST)
    tf_multiply(1, end->other->factor, TF_PLAIN, end->relation->link, link_way(end), 0,
                end->product);
  return tf_progress_check(update->state->progress, error);
}

static Block
open_block(const TfTypeState *type, gsize index)
{
  TfDense factor = tf_dense_view_block(type->factor, index);
  TfDense progress[] = {factor, factor, factor, factor};

  for (guint e = 0; e < type->ends->len; e++)
    progress[3].columns =
        MAX(progress[3].columns, ((TfRelationSide *)type->ends->pdata[e])->other->gram->rows);
  tf_scratch_matrices(TF_SCRATCH_CALLER, progress, G_N_ELEMENTS(progress));
  return (Block){
      (guint)index * TF_BLOCK_ROWS, factor, progress[0], progress[1], progress[2], progress[3]};
}

/* term = R G_other Sᵀ + beta · term */
static void
pull_relation(const TfRelationSide *end, double beta, Block *block)
{
  TfDense projection = block->projection;

  if (end->product_order == TF_PRODUCT_CORE_FIRST) {
    tf_side_multiply(end->side, block->first, end->product, beta, &block->term);
    return;
  }
  if (end->product_order == TF_PRODUCT_CACHED) {
    projection = tf_dense_view_rows(end->product, block->first, projection.rows);
  } else {
    projection.columns = end->other->factor->columns;
    tf_side_multiply(end->side, block->first, end->other->factor, 0, &projection);
  }
  tf_multiply(1, &projection, TF_PLAIN, end->relation->link, link_way(end), beta, &block->term);
}

static void
pull_penalties(const TfTypeState *type, TfSolver solver, Block *block)
{
  for (guint p = 0; p < type->penalties->len; p++) {
    const TfPenalty *penalty = type->penalties->pdata[p];

    for (guint f = 0; f < tf_penalty_count_gradient_parts(penalty); f++) {
      TfDense gradient_part = tf_dense_view_rows(tf_penalty_get_gradient_part(penalty, f),
                                                 block->first, block->factor.rows);

      if (solver == TF_SOLVER_MULTIPLICATIVE)
        tf_add_parts(&gradient_part, &block->below, &block->above);
      else
        tf_add(-1, &gradient_part, &block->term);
    }
  }
}

/* Eq. 7 of Žitnik and Zupan (2015): G ← G · √((X⁺ + G B⁻ + Θ⁻G) / (X⁻ + G B⁺ + Θ⁺G)). As in their
 * scikit-fusion, signs are split per relation and then summed. A zero entry stays zero. */
static void
multiply_block(const TfTypeState *type, Block *block)
{
  TfDense next = tf_dense_view_rows(type->next, block->first, block->factor.rows);

  tf_multiply(1, &block->factor, TF_PLAIN, type->anti_curvature, TF_PLAIN, 0, &block->above);
  tf_multiply(1, &block->factor, TF_PLAIN, type->curvature, TF_PLAIN, 0, &block->below);
  for (guint e = 0; e < type->ends->len; e++) {
    pull_relation(type->ends->pdata[e], 0, block);
    tf_add_parts(&block->term, &block->above, &block->below);
  }
  pull_penalties(type, TF_SOLVER_MULTIPLICATIVE, block);
  tf_scale_by_root(&block->factor, &block->above, &block->below, &next);
}

/* A penalty ties the objects together. It is replaced by its tangent plus damping, which lies above
 * it and leaves each object a problem of its own. */
static void
descend_block(const TfTypeState *type, Block *block)
{
  tf_dense_clear(&block->term);
  for (guint e = 0; e < type->ends->len; e++)
    pull_relation(type->ends->pdata[e], 1, block);
  pull_penalties(type, TF_SOLVER_COORDINATE, block);
  tf_descend(&block->factor, &block->term, type->curvature,
             type->damping ? type->damping + block->first : NULL, SWEEPS);
}

static gboolean
update_block(gsize index, gpointer data, GError **error)
{
  const Update *update = data;
  Block block = open_block(update->type, index);

  if (update->state->options->solver == TF_SOLVER_MULTIPLICATIVE)
    multiply_block(update->type, &block);
  else
    descend_block(update->type, &block);
  return tf_progress_check(update->state->progress, error);
}

static gboolean
update_type(gsize index, gpointer data, GError **error)
{
  TfSolverState *state = data;
  Update update = {state, &state->types[index]};

  return tf_parallel_try(1 + update.type->ends->len, prepare_part, &update, error) &&
         tf_parallel_try(tf_dense_count_blocks(update.type->factor), update_block, &update, error);
}

static gboolean
adopt_next(gsize index, gpointer data, GError **error)
{
  TfSolverState *state = data;
  TfTypeState *type = &state->types[index];
  TfDense *old = type->factor;

  type->factor = type->next;
  type->next = old;
  tf_type_state_refresh(type);
  return tf_progress_check(state->progress, error);
}

/* S takes up the `scales` that the type's columns lost, so that the next type sees the same fit. */
static void
rescale_links(const TfTypeState *type)
{
  for (guint e = 0; e < type->ends->len; e++) {
    const TfRelationSide *end = type->ends->pdata[e];
    TfDense *link = end->relation->exact_core;

    for (guint r = 0; r < link->rows; r++)
      for (guint c = 0; c < link->columns; c++)
        link->doubles[(gsize)r * link->columns + c] *=
            type->scales[end->side.way == TF_PLAIN ? r : c];
    tf_dense_assign(end->relation->link, link);
  }
}

/* An exact step can empty a column, which would stay empty and waste its share of the rank. It
 * starts again as a random part of the longest column, with no weight in S until S is next fitted.
 */
static void
revive_columns(TfTypeState *type, guint64 seed)
{
  TfDense *factor = type->factor;
  TfRandom random = tf_random_make(seed, (guint64)type->version << 32);
  double *squares = memset(type->scales, 0, factor->columns * sizeof(double));
  gboolean any_empty = FALSE;
  guint longest = 0;

  tf_add_column_products(factor, factor, squares);
  for (guint c = 0; c < factor->columns; c++)
    longest = squares[c] > squares[longest] ? c : longest;
  for (guint c = 0; c < factor->columns; c++) {
    gboolean is_empty = squares[c] == 0;

    for (guint r = 0; is_empty && r < factor->rows; r++)
      tf_dense_set(factor, r, c, tf_random_unit(&random) * tf_dense_get(factor, r, longest));
    type->scales[c] = is_empty ? 0 : 1;
    any_empty |= is_empty;
  }
  if (any_empty)
    rescale_links(type);
}

gboolean
tf_solver_update_factors(TfSolverState *state, GError **error)
{
  guint n_types = state->input->n_types;

  if (state->options->solver == TF_SOLVER_MULTIPLICATIVE)
    return tf_parallel_try(n_types, update_type, state, error) &&
           tf_parallel_try(n_types, adopt_next, state, error);

  /* Exact steps would overshoot if all types took them at once, so each sees those before it. */
  for (guint t = 0; t < n_types; t++) {
    if (!update_type(t, state, error))
      return FALSE;
    revive_columns(&state->types[t], state->options->seed);
    tf_type_state_refresh(&state->types[t]);
    if (state->types[t].has_unit_columns)
      rescale_links(&state->types[t]);
  }
  return TRUE;
}
