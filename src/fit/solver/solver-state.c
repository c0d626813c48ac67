#include "fit/solver/solver-state-private.h"

#include "matrix/elementwise.h"

/* Returns a reference to `exact` for double precision, and otherwise a new matrix of its shape. */
static TfDense *
share_or_narrow(TfDense *exact, TfPrecision precision)
{
  if (precision == TF_DOUBLE)
    return tf_dense_ref(exact);
  return tf_dense_new(exact->rows, exact->columns, precision);
}

static void
type_init(TfTypeState *type, const TfSolverType *shape, const TfSolverOptions *options)
{
  guint rank = shape->rank;

  type->exact_gram = tf_dense_new(rank, rank, TF_DOUBLE);
  type->gram = share_or_narrow(type->exact_gram, options->precision);
  type->inverse = tf_dense_new(rank, rank, TF_DOUBLE);
  type->curvature = tf_dense_new(rank, rank, options->precision);
  if (options->solver == TF_SOLVER_MULTIPLICATIVE) {
    type->next = tf_dense_new(shape->size, rank, options->precision);
    type->negative_curvature = tf_dense_new(rank, rank, options->precision);
  }
  type->has_unit_columns = options->unit_columns;
  type->scales = g_new(double, rank);
  type->sides = g_ptr_array_new();
  type->penalties = g_ptr_array_new();
}

static void
type_clear(TfTypeState *type)
{
  g_clear_pointer(&type->factor, tf_dense_unref);
  g_clear_pointer(&type->next, tf_dense_unref);
  g_clear_pointer(&type->negative_curvature, tf_dense_unref);
  tf_dense_unref(type->gram);
  tf_dense_unref(type->exact_gram);
  tf_dense_unref(type->inverse);
  tf_dense_unref(type->curvature);
  g_free(type->scales);
  g_ptr_array_unref(type->sides);
  g_ptr_array_unref(type->penalties);
  g_free(type->damping);
}

/* Counts the multiplications that R G_other Sᵀ takes in `order`. The count for a cached side
 * includes those for G_iᵀ R G_j. */
static double
product_order_cost(const TfRelationSide *side, TfProductOrder order)
{
  double data_cost = tf_operand_get_cost(side->data.operand);
  double own_rank = side->own->gram->rows;
  double other_rank = side->other->gram->rows;

  if (order == TF_PRODUCT_CORE_FIRST)
    return (data_cost + tf_operand_view_columns(side->data) * other_rank) * own_rank;
  return (data_cost +
          (order == TF_PRODUCT_CACHED ? 2 : 1) * own_rank * tf_operand_view_rows(side->data)) *
         other_rank;
}

static void
choose_product_orders(TfRelationSide *sides)
{
  double cost_if_cached[2];

  for (int s = 0; s < 2; s++) {
    /* Coordinate descent overwrites G block by block, so a loop must not read G meanwhile. */
    gboolean is_core_first =
        sides[s].own == sides[s].other || product_order_cost(&sides[s], TF_PRODUCT_CORE_FIRST) <
                                              product_order_cost(&sides[s], TF_PRODUCT_DATA_FIRST);

    sides[s].product_order = is_core_first ? TF_PRODUCT_CORE_FIRST : TF_PRODUCT_DATA_FIRST;
    if (tf_operand_is_low_rank(sides[s].data.operand))
      sides[s].product_order = TF_PRODUCT_WHOLE;
    cost_if_cached[1 - s] = product_order_cost(&sides[1 - s], TF_PRODUCT_CACHED) +
                            product_order_cost(&sides[s], sides[s].product_order);
  }
  sides[cost_if_cached[1] < cost_if_cached[0]].product_order = TF_PRODUCT_CACHED;
}

static void
relation_init(TfRelationState *relation, const TfSolverRelation *source, TfSolverState *state)
{
  TfTypeState *rows = &state->types[source->rows];
  TfTypeState *columns = &state->types[source->columns];
  TfPrecision precision = state->options->precision;

  relation->exact_core = tf_dense_new(rows->gram->rows, columns->gram->rows, TF_DOUBLE);
  relation->core = share_or_narrow(relation->exact_core, precision);
  relation->sides[TF_PLAIN] =
      (TfRelationSide){relation, {source->values, TF_PLAIN}, .own = rows, .other = columns};
  relation->sides[TF_TRANSPOSED] =
      (TfRelationSide){relation, {source->values, TF_TRANSPOSED}, .own = columns, .other = rows};
  choose_product_orders(relation->sides);
  rows->has_loop |= rows == columns;

  for (TfRelationSide *side = relation->sides; side < relation->sides + 2; side++) {
    if (tf_relation_side_keeps_product(side))
      side->product =
          tf_dense_new(tf_operand_view_rows(side->data), side->other->gram->rows, precision);
    else if (side->product_order == TF_PRODUCT_CORE_FIRST)
      side->product =
          tf_dense_new(tf_operand_view_columns(side->data), side->own->gram->rows, precision);
    side->weighted_core = tf_dense_new(rows->gram->rows, columns->gram->rows, TF_DOUBLE);
    g_ptr_array_add(side->own->sides, side);
  }
}

static void
relation_clear(TfRelationState *relation)
{
  for (TfRelationSide *side = relation->sides; side < relation->sides + 2; side++) {
    g_clear_pointer(&side->product, tf_dense_unref);
    tf_dense_unref(side->weighted_core);
  }
  tf_dense_unref(relation->exact_core);
  tf_dense_unref(relation->core);
}

static TfPenalty *
attach_penalty(TfSolverState *state, const TfSolverConstraint *constraint)
{
  TfTypeState *type = &state->types[constraint->type];
  double squared_norm = 0;

  for (guint s = 0; s < type->sides->len; s++)
    squared_norm +=
        tf_operand_get_squared_norm(((TfRelationSide *)type->sides->pdata[s])->data.operand);

  TfPenalty *penalty =
      tf_penalty_new(constraint, type->gram->rows, squared_norm, type->gram->precision);
  g_ptr_array_add(type->penalties, penalty);
  type->has_unit_columns |= constraint->meaning != TF_MEANING_PENALTY;
  if (state->options->solver == TF_SOLVER_COORDINATE) {
    if (!type->damping)
      type->damping = g_new0(double, constraint->values->rows);
    tf_penalty_add_damping(penalty, type->damping);
  }
  return penalty;
}

TfSolverState *
tf_solver_state_new(const TfSolverInput *input, const TfSolverOptions *options,
                    const TfProgress *progress)
{
  TfSolverState *state = g_new(TfSolverState, 1);

  *state = (TfSolverState){
      .input = input,
      .options = options,
      .progress = progress,
      .types = g_new0(TfTypeState, input->n_types),
      .relations = g_new0(TfRelationState, input->n_relations),
      .penalties = g_new0(TfPenalty *, input->n_constraints),
      .errors = g_new0(double, input->n_relations),
      .penalty_values = g_new0(double, input->n_constraints),
  };
  for (guint t = 0; t < input->n_types; t++)
    type_init(&state->types[t], &input->types[t], options);
  for (guint r = 0; r < input->n_relations; r++)
    relation_init(&state->relations[r], &input->relations[r], state);
  for (guint c = 0; c < input->n_constraints; c++)
    state->penalties[c] = attach_penalty(state, &input->constraints[c]);
  return state;
}

void
tf_solver_state_free(TfSolverState *state)
{
  for (guint t = 0; t < state->input->n_types; t++)
    type_clear(&state->types[t]);
  for (guint r = 0; r < state->input->n_relations; r++)
    relation_clear(&state->relations[r]);
  for (guint c = 0; c < state->input->n_constraints; c++)
    tf_penalty_free(state->penalties[c]);
  g_free(state->types);
  g_free(state->relations);
  g_free(state->penalties);
  g_free(state->errors);
  g_free(state->penalty_values);
  g_free(state);
}

void
tf_type_state_refresh(TfTypeState *type)
{
  if (type->has_unit_columns)
    tf_normalize_columns(type->factor, type->scales);
  tf_gram(type->factor, type->gram);
  tf_dense_assign(type->exact_gram, type->gram);
  type->version++;
}

void
tf_relation_side_update_product(TfRelationSide *side)
{
  if (side->product_version != side->other->version)
    tf_operand_view_multiply(side->data, 0, side->other->factor, 0, side->product);
  side->product_version = side->other->version;
}

void
tf_relation_side_weigh_core(TfRelationSide *side)
{
  const TfDense *core = side->relation->exact_core;
  const TfDense *gram = side->other->exact_gram;

  if (side->weighted_version == side->other->version)
    return;
  if (side->data.way == TF_PLAIN)
    tf_multiply(1, core, TF_PLAIN, gram, TF_PLAIN, 0, side->weighted_core);
  else
    tf_multiply(1, gram, TF_PLAIN, core, TF_PLAIN, 0, side->weighted_core);
  side->weighted_version = side->other->version;
}
