/* Fits the core matrices by Eq. 6 of Žitnik and Zupan (2015): S = (G_iᵀG_i)⁺ G_iᵀ R G_j (G_jᵀG_j)⁺,
 * the least squares S for given factors. A relation costs one product with its data and one with a
 * factor. */

#include "fit/solver/solver-state-private.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/scratch.h"
#include "matrix/solve.h"

static gboolean
invert_gram(gsize index, gpointer data, GError **error)
{
  TfSolverState *state = data;
  TfTypeState *type = &state->types[index];

  tf_pseudo_inverse_into(type->gram, state->options->core_ridge, type->inverse);
  return tf_progress_check(state->progress, error);
}

/* Computes projection = G_iᵀ R G_j, through the side that caches its product with R. */
static void
project_relation(TfRelationState *relation, TfDense *projection)
{
  TfRelationSide *rows = &relation->sides[TF_PLAIN];
  TfRelationSide *columns = &relation->sides[TF_TRANSPOSED];

  if (rows->product_order == TF_PRODUCT_CACHED) {
    tf_relation_side_update_product(rows);
    tf_multiply(1, rows->own->factor, TF_TRANSPOSED, rows->product, TF_PLAIN, 0, projection);
  } else {
    tf_relation_side_update_product(columns);
    tf_multiply(1, columns->product, TF_TRANSPOSED, columns->own->factor, TF_PLAIN, 0, projection);
  }
}

/* Applies Eq. 6 to one relation, and returns its squared error without forming the residual: ‖R‖² −
 * 2 ⟨G_iᵀ R G_j, S⟩ + ⟨G_iᵀG_i S, S G_jᵀG_j⟩. */
static double
fit_core(TfRelationState *relation)
{
  TfRelationSide *rows = &relation->sides[TF_PLAIN];
  TfRelationSide *columns = &relation->sides[TF_TRANSPOSED];
  TfDense *core = relation->exact_core;
  TfDense scratch[] = {*core, *core};
  TfDense *projection = &scratch[0];
  TfDense *half = &scratch[1];

  tf_scratch_matrices(TF_SCRATCH_CALLER, scratch, G_N_ELEMENTS(scratch));
  project_relation(relation, relation->core);
  tf_dense_assign(projection, relation->core);
  tf_multiply(1, rows->own->inverse, TF_PLAIN, projection, TF_PLAIN, 0, half);
  tf_multiply(1, half, TF_PLAIN, columns->own->inverse, TF_PLAIN, 0, core);
  tf_dense_assign(relation->core, core);

  rows->weighted_version = columns->weighted_version = 0;
  tf_relation_side_weigh_core(rows);
  tf_relation_side_weigh_core(columns);

  double error = tf_operand_get_squared_norm(rows->data.operand) -
                 2 * tf_inner_product(projection, core) +
                 tf_inner_product(rows->weighted_core, columns->weighted_core);
  return error < 0 ? 0 : error;
}

/* The constraints come first, as they tend to be the largest. */
static gboolean
measure_source(gsize index, gpointer data, GError **error)
{
  TfSolverState *state = data;
  guint n_constraints = state->input->n_constraints;

  if (index < n_constraints)
    state->penalty_values[index] = tf_penalty_measure(
        state->penalties[index], state->types[state->input->constraints[index].type].factor);
  else
    state->errors[index - n_constraints] = fit_core(&state->relations[index - n_constraints]);
  return tf_progress_check(state->progress, error);
}

gboolean
tf_solver_fit_cores(TfSolverState *state, GError **error)
{
  const TfSolverInput *input = state->input;

  return tf_parallel_try(input->n_types, invert_gram, state, error) &&
         tf_parallel_try(input->n_constraints + input->n_relations, measure_source, state, error);
}
