/* Updates the factors. For fixed S, a type's part of the objective (Eq. 5) is tr(G B Gᵀ) − 2 ⟨G, X⟩
 * + tr(GᵀΘG), with X = Σ R G_j Sᵀ and B = Σ S G_jᵀG_j Sᵀ over its relations. Both solvers lower it
 * a block of objects at a time, so that X is never stored whole and each block is finished while it
 * is in the cache. Beside X, either costs 4 · objects · rank² operations.
 *
 * A relation within one type, R ≈ G S Gᵀ, counts once for each of its sides: it adds R G Sᵀ + Rᵀ G
 * S to X, and S GᵀG Sᵀ + Sᵀ GᵀG S to B. For a symmetric R, Eq. 7 then is the update of symmetric
 * tri-factorization (Wang, Li and Zhang, 2008). */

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
  TfDense summand;   /* one relation's part of X for Eq. 7; X − ΘG for coordinate descent */
  TfDense numerator; /* of Eq. 7 */
  TfDense denominator;
  TfDense projection; /* as wide as the widest factor that the type is related to */
} Block;

/* The orientation that reads S as other rank by own rank. */
static TfOrientation
core_way(const TfRelationSide *side)
{
  return tf_operand_view_flip(side->data).way;
}

/* out = S G_otherᵀG_other Sᵀ + beta · out */
static void
add_curvature(TfRelationSide *side, double beta, TfDense *out)
{
  tf_relation_side_weigh_core(side);
  tf_multiply(1, side->weighted_core, side->data.way, side->relation->exact_core, core_way(side),
              beta, out);
}

/* Computes B. For Eq. 7, each relation's summand is split into its two signs. */
static void
sum_curvature(TfTypeState *type, double ridge)
{
  TfDense scratch[] = {*type->exact_gram, *type->exact_gram, *type->exact_gram};
  TfDense *positive = &scratch[0];
  TfDense *negative = &scratch[1];
  TfDense *summand = &scratch[2];

  tf_scratch_matrices(TF_SCRATCH_CALLER, scratch, G_N_ELEMENTS(scratch));
  tf_dense_clear(positive);
  tf_dense_clear(negative);
  for (guint s = 0; s < type->sides->len; s++)
    if (type->negative_curvature) {
      add_curvature(type->sides->pdata[s], 0, summand);
      tf_add_parts(summand, positive, negative);
    } else {
      add_curvature(type->sides->pdata[s], 1, positive);
    }

  for (guint c = 0; c < positive->rows; c++)
    tf_dense_set(positive, c, c, (1 + ridge) * tf_dense_get(positive, c, c));
  tf_dense_assign(type->curvature, positive);
  if (type->negative_curvature)
    tf_dense_assign(type->negative_curvature, negative);
}

/* Computes what all blocks share: B for index 0, and one side's `product` for each later index. */
static gboolean
prepare_shared(gsize index, gpointer data, GError **error)
{
  const Update *update = data;
  TfRelationSide *side = index > 0 ? update->type->sides->pdata[index - 1] : NULL;

  if (!side)
    sum_curvature(update->type, update->state->options->factor_ridge);
  else if (tf_relation_side_keeps_product(side))
    tf_relation_side_update_product(side);
  else if (side->product_order == TF_PRODUCT_CORE_FIRST)
    tf_multiply(1, side->other->factor, TF_PLAIN, side->relation->core, core_way(side), 0,
                side->product);
  return tf_progress_check(update->state->progress, error);
}

static Block
open_block(const TfTypeState *type, gsize index)
{
  TfDense factor = tf_dense_view_block(type->factor, index);
  TfDense scratch[] = {factor, factor, factor, factor};

  for (guint s = 0; s < type->sides->len; s++)
    scratch[3].columns =
        MAX(scratch[3].columns, ((TfRelationSide *)type->sides->pdata[s])->other->gram->rows);
  tf_scratch_matrices(TF_SCRATCH_CALLER, scratch, G_N_ELEMENTS(scratch));
  return (Block){
      (guint)index * TF_BLOCK_ROWS, factor, scratch[0], scratch[1], scratch[2], scratch[3]};
}

/* summand = R G_other Sᵀ + beta · summand */
static void
add_relation(const TfRelationSide *side, double beta, Block *block)
{
  TfDense projection = block->projection;

  if (side->product_order == TF_PRODUCT_CORE_FIRST) {
    tf_operand_view_multiply(side->data, block->first, side->product, beta, &block->summand);
    return;
  }
  if (tf_relation_side_keeps_product(side)) {
    projection = tf_dense_view_rows(side->product, block->first, projection.rows);
  } else {
    projection.columns = side->other->factor->columns;
    tf_operand_view_multiply(side->data, block->first, side->other->factor, 0, &projection);
  }
  tf_multiply(1, &projection, TF_PLAIN, side->relation->core, core_way(side), beta,
              &block->summand);
}

static void
add_penalties(const TfTypeState *type, TfSolver solver, Block *block)
{
  for (guint p = 0; p < type->penalties->len; p++) {
    const TfPenalty *penalty = type->penalties->pdata[p];

    for (guint f = 0; f < tf_penalty_count_gradient_parts(penalty); f++) {
      TfDense gradient_part = tf_dense_view_rows(tf_penalty_get_gradient_part(penalty, f),
                                                 block->first, block->factor.rows);

      if (solver == TF_SOLVER_MULTIPLICATIVE)
        tf_add_parts(&gradient_part, &block->denominator, &block->numerator);
      else
        tf_add(-1, &gradient_part, &block->summand);
    }
  }
}

/* Eq. 7 of Žitnik and Zupan (2015): G ← G · √((X⁺ + G B⁻ + Θ⁻G) / (X⁻ + G B⁺ + Θ⁺G)). As in their
 * scikit-fusion, signs are split per relation and then summed. A zero entry stays zero. */
static void
multiply_block(const TfTypeState *type, Block *block)
{
  TfDense next = tf_dense_view_rows(type->next, block->first, block->factor.rows);

  tf_multiply(1, &block->factor, TF_PLAIN, type->negative_curvature, TF_PLAIN, 0,
              &block->numerator);
  tf_multiply(1, &block->factor, TF_PLAIN, type->curvature, TF_PLAIN, 0, &block->denominator);
  for (guint s = 0; s < type->sides->len; s++) {
    add_relation(type->sides->pdata[s], 0, block);
    tf_add_parts(&block->summand, &block->numerator, &block->denominator);
  }
  add_penalties(type, TF_SOLVER_MULTIPLICATIVE, block);
  tf_multiplicative_update(&block->factor, &block->numerator, &block->denominator, &next);
}

/* Runs coordinate descent on a block. A penalty would couple the objects, so it is replaced by an
 * upper bound, its tangent plus damping, under which each object can be solved separately. In a
 * loop both ends of a pair move at once, and full steps would overshoot. Replacing X by the mean of
 * X and G B halves them. */
static void
descend_block(const TfTypeState *type, Block *block)
{
  tf_dense_clear(&block->summand);
  for (guint s = 0; s < type->sides->len; s++)
    add_relation(type->sides->pdata[s], 1, block);
  add_penalties(type, TF_SOLVER_COORDINATE, block);
  if (type->has_loop)
    tf_multiply(0.5, &block->factor, TF_PLAIN, type->curvature, TF_PLAIN, 0.5, &block->summand);
  tf_descend(&block->factor, &block->summand, type->curvature,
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

  return tf_parallel_try(1 + update.type->sides->len, prepare_shared, &update, error) &&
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

/* Multiplies the core matrices by the `scales` that the type's columns were divided by, so that G S
 * Gᵀ stays the same for the next type's update. */
static void
rescale_cores(const TfTypeState *type)
{
  for (guint s = 0; s < type->sides->len; s++) {
    const TfRelationSide *side = type->sides->pdata[s];
    TfDense *core = side->relation->exact_core;

    for (guint r = 0; r < core->rows; r++)
      for (guint c = 0; c < core->columns; c++)
        core->doubles[(gsize)r * core->columns + c] *=
            type->scales[side->data.way == TF_PLAIN ? r : c];
    tf_dense_assign(side->relation->core, core);
  }
}

/* An exact step can empty a column, which would stay empty and waste its share of the rank. Such a
 * column restarts as a random part of the longest column, with no weight in S until S is next
 * fitted. */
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
    rescale_cores(type);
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
      rescale_cores(&state->types[t]);
  }
  return TRUE;
}
