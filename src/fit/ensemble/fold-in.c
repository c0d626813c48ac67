#include "fit/ensemble/fold-in.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

/* The recommended method's ridge keeps an estimate from depending on the last digits of a profile,
 * which take most of the sweeps. */
#define TOLERANCE 0.1
#define CLASSIC_TOLERANCE 5e-3

#define BATCH_ROWS 480U /* so that the copies of their values stay small */

/* The share of the diagonal that the recommended method adds to it. */
#define RIDGE 0.02

/* The strength of the classic method's prior, relative to the mean strength of the sources. */
#define PRIOR_SHARE 0.02

/* The inputs of a fold-in are the side sources, in their order, and then the target. */
struct TfFoldIn {
  const TfScaledProblem *scaled_problem;
  const TfFactors *factors;
  guint rank;
  guint n_inputs;
  TfDense **grams;  /* per input: S_s G_sᵀ G_s S_sᵀ */
  TfDense *moments; /* GᵀG of the fitted objects; only for the classic method */
  TfDense *prior;   /* the pseudo-inverse of `moments` */
};

static const TfScaledSource *
get_part(const TfFoldIn *fold_in, guint input)
{
  const TfScaledProblem *scaled_problem = fold_in->scaled_problem;

  return input < scaled_problem->n_side_sources
             ? tf_scaled_problem_get_side_source(scaled_problem, input)
             : scaled_problem->target;
}

/* Returns the matrix of `input`, or NULL if the object at `row` has no value in it. */
static const TfSparse *
find_values(const TfFoldIn *fold_in, const TfObjects *objects, guint input, guint row)
{
  const TfSparse *values = input < fold_in->scaled_problem->n_side_sources
                               ? objects->side_matrices[input]
                               : objects->known;

  return values && tf_sparse_count_in_row(values, row) > 0 ? values : NULL;
}

/* right += weight · projected · S_sᵀ, where `projected` is some values times G_s. */
static void
multiply_by_core(const TfFoldIn *fold_in, guint input, double weight, const TfDense *projected,
                 TfDense *right)
{
  const TfScaledSource *part = get_part(fold_in, input);

  tf_multiply(weight, projected, TF_PLAIN,
              fold_in->factors->cores[part - fold_in->scaled_problem->parts],
              part->is_flipped ? TF_PLAIN : TF_TRANSPOSED, 1, right);
}

static const TfDense *
get_far_factor(const TfFoldIn *fold_in, guint input)
{
  return fold_in->factors->factors[get_part(fold_in, input)->far];
}

/* right += weight · values · G_s S_sᵀ */
static void
add_values(const TfFoldIn *fold_in, guint input, const TfSparse *values, TfDense *right)
{
  const TfDense *far = get_far_factor(fold_in, input);
  g_autoptr(TfDense) projected = tf_dense_new(values->rows, far->columns, far->precision);

  tf_multiply_sparse(1, values, far, 0, projected);
  multiply_by_core(fold_in, input, get_part(fold_in, input)->weight, projected, right);
}

/* Returns G_s S_sᵀ, which takes an object's values straight to its right side. */
static TfDense *
make_map(const TfFoldIn *fold_in, guint input)
{
  const TfDense *far = get_far_factor(fold_in, input);
  TfDense *map = tf_dense_new(far->rows, fold_in->rank, far->precision);

  multiply_by_core(fold_in, input, 1, far, map);
  return map;
}

/* Returns S_s G_sᵀG_s S_sᵀ. */
static TfDense *
make_gram(const TfFoldIn *fold_in, guint input)
{
  const TfDense *far = get_far_factor(fold_in, input);
  g_autoptr(TfDense) far_gram = tf_dense_new(far->columns, far->columns, far->precision);
  g_autoptr(TfDense) half = tf_dense_new(far->columns, fold_in->rank, far->precision);
  TfDense *gram = tf_dense_new(fold_in->rank, fold_in->rank, far->precision);

  tf_gram(far, far_gram);
  multiply_by_core(fold_in, input, 1, far_gram, half);

  g_autoptr(TfDense) turned = tf_dense_transpose(half);
  multiply_by_core(fold_in, input, 1, turned, gram);
  return gram;
}

TfFoldIn *
tf_fold_in_new(const TfScaledProblem *scaled_problem, const TfFactors *factors)
{
  TfFoldIn *fold_in = g_new(TfFoldIn, 1);
  guint n_inputs = scaled_problem->n_side_sources + 1;
  guint rank = factors->factors[scaled_problem->target->near]->columns;

  *fold_in =
      (TfFoldIn){scaled_problem, factors, rank, n_inputs, g_new(TfDense *, n_inputs), NULL, NULL};
  if (tf_scaled_problem_is_classic(scaled_problem)) {
    fold_in->moments = tf_dense_new(rank, rank, TF_DOUBLE);
    tf_gram(factors->factors[scaled_problem->target->near], fold_in->moments);
    fold_in->prior = tf_pseudo_inverse(fold_in->moments, 0);
  }
  for (guint input = 0; input < n_inputs; input++)
    fold_in->grams[input] = make_gram(fold_in, input);
  return fold_in;
}

void
tf_fold_in_free(TfFoldIn *fold_in)
{
  for (guint input = 0; input < fold_in->n_inputs; input++)
    tf_dense_unref(fold_in->grams[input]);
  g_clear_pointer(&fold_in->moments, tf_dense_unref);
  g_clear_pointer(&fold_in->prior, tf_dense_unref);
  g_free(fold_in->grams);
  g_free(fold_in);
}

/* Returns the matrix B of the normal equations for the object at `row`. All objects that have
 * values in the same sources share it. */
static TfDense *
sum_grams(const TfFoldIn *fold_in, const TfObjects *objects, guint row)
{
  TfDense *gram = tf_dense_new(fold_in->rank, fold_in->rank, fold_in->grams[0]->precision);
  gboolean is_classic = tf_scaled_problem_is_classic(fold_in->scaled_problem);

  /* The classic fit itself takes an absent object for a row of zeros. */
  for (guint input = 0; input < fold_in->n_inputs; input++)
    if (find_values(fold_in, objects, input, row) || (is_classic && objects->known))
      tf_add(1, fold_in->grams[input], gram);
  for (guint k = 0; !is_classic && k < gram->rows; k++)
    tf_dense_set(gram, k, k, tf_dense_get(gram, k, k) * (1 + RIDGE));
  /* Narrow sources leave many solutions: take the one most like the fitted profiles. */
  if (is_classic && !objects->known)
    tf_add(PRIOR_SHARE * tf_inner_product(gram, fold_in->moments) / fold_in->rank, fold_in->prior,
           gram);
  return gram;
}

/* Some objects that have the same sources, as a range of the sorted rows. */
typedef struct {
  guint first;
  guint count;
} Batch;

typedef struct {
  const TfFoldIn *fold_in;
  const TfObjects *objects;
  const guint *rows;
  const GArray *batches;
  const TfDense *target_map; /* from make_map(), or NULL */
  TfDense *profiles;
  const TfProgress *progress;
} Solving;

static gboolean
solve_batch(gsize index, gpointer data, GError **error)
{
  const Solving *solving = data;
  const TfFoldIn *fold_in = solving->fold_in;
  gboolean is_classic = tf_scaled_problem_is_classic(fold_in->scaled_problem);
  Batch batch = g_array_index(solving->batches, Batch, index);
  const guint *rows = solving->rows + batch.first;
  g_autoptr(TfDense) gram = sum_grams(fold_in, solving->objects, rows[0]);
  g_autoptr(TfDense) right = tf_dense_new(batch.count, fold_in->rank, gram->precision);
  g_autoptr(TfDense) solution = tf_dense_new(batch.count, fold_in->rank, gram->precision);

  for (guint input = 0; input < fold_in->n_inputs; input++) {
    const TfSparse *values = find_values(fold_in, solving->objects, input, rows[0]);
    g_autoptr(TfSparse) picked = values ? tf_sparse_pick_rows(values, rows, batch.count) : NULL;

    if (picked && solving->target_map && input + 1 == fold_in->n_inputs)
      tf_multiply_sparse(get_part(fold_in, input)->weight, picked, solving->target_map, 1, right);
    else if (picked)
      add_values(fold_in, input, picked, right);
  }
  if (!is_classic)
    tf_start_evenly(solution, right, gram);
  if (!tf_solve_nonnegative(solution, right, gram, is_classic ? CLASSIC_TOLERANCE : TOLERANCE,
                            solving->progress, error))
    return FALSE;
  tf_dense_put_rows(solving->profiles, rows, solution);
  return TRUE;
}

typedef struct {
  const TfFoldIn *fold_in;
  const TfObjects *objects;
} Grouping;

static int
compare_sources(gconstpointer a, gconstpointer b, gpointer data)
{
  const Grouping *grouping = data;

  for (guint input = 0; input < grouping->fold_in->n_inputs; input++) {
    int order = !find_values(grouping->fold_in, grouping->objects, input, *(const guint *)a) -
                !find_values(grouping->fold_in, grouping->objects, input, *(const guint *)b);

    if (order)
      return order;
  }
  return 0;
}

TfDense *
tf_fold_in_solve(const TfFoldIn *fold_in, TfObjects objects, const GArray *rows,
                 const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = fold_in->scaled_problem;
  g_autoptr(TfDense) profiles =
      tf_dense_new(objects.count, fold_in->rank, tf_scaled_problem_get_precision(scaled_problem));
  g_autofree guint *order = g_memdup2(rows->data, rows->len * sizeof(guint));
  g_autoptr(GArray) batches = g_array_new(FALSE, FALSE, sizeof(Batch));
  g_autoptr(TfDense) target_map = objects.known && rows->len > objects.known->columns
                                      ? make_map(fold_in, fold_in->n_inputs - 1)
                                      : NULL;
  Grouping grouping = {fold_in, &objects};

  if (rows->len > 1)
    g_qsort_with_data(order, (int)rows->len, sizeof(guint), compare_sources, &grouping);
  for (guint first = 0, end = 0; first < rows->len; first = end) {
    while (end < MIN(rows->len, first + BATCH_ROWS) &&
           compare_sources(&order[first], &order[end], &grouping) == 0)
      end++;
    g_array_append_vals(batches, &(Batch){first, end - first}, 1);
  }
  return tf_parallel_try(
             batches->len, solve_batch,
             &(Solving){fold_in, &objects, order, batches, target_map, profiles, progress}, error)
             ? g_steal_pointer(&profiles)
             : NULL;
}

/* Returns B⁻¹ w as one row, where B is `gram` restricted to the profile's positive entries and w is
 * `predictor`. It overwrites `gram`. */
static TfDense *
find_sensitivity(TfDense *gram, const TfDense *profile, const TfDense *predictor)
{
  g_autoptr(TfDense) weights = tf_dense_new(1, gram->rows, gram->precision);

  for (guint k = 0; k < gram->rows; k++) {
    tf_dense_set(weights, 0, k, tf_dense_get(predictor, 0, k));
    for (guint other = 0; tf_dense_get(profile, 0, k) <= 0 && other < gram->rows; other++) {
      tf_dense_set(gram, k, other, 0);
      tf_dense_set(gram, other, k, 0);
    }
  }

  g_autoptr(TfDense) inverse = tf_pseudo_inverse(gram, 0);
  return tf_product_new(weights, TF_PLAIN, inverse, TF_PLAIN);
}

/* The mean of the rows that hold a value, as one row. */
static TfDense *
average_rows(const TfSparse *values, TfPrecision precision)
{
  g_autoptr(GArray) filled = tf_sparse_list_rows(values, TRUE);
  g_autoptr(TfDense) mean = tf_dense_new(1, values->columns, TF_DOUBLE);

  for (gsize e = 0; e < tf_sparse_count(values); e++)
    mean->doubles[values->indices[e]] += values->values[e] / filled->len;
  return tf_dense_convert(mean, precision);
}

void
tf_fold_in_attribute(const TfFoldIn *fold_in, TfObjects objects, const TfSparse *target_parts,
                     const TfDense *profiles, guint row, const TfDense *predictor, guint column,
                     double scale, double *by_source)
{
  TfDense profile = tf_dense_view_rows(profiles, row, 1);
  TfDense weights = tf_dense_view_rows(predictor, column, 1);
  g_autoptr(TfDense) gram = sum_grams(fold_in, &objects, row);
  g_autoptr(TfDense) sensitivity = find_sensitivity(gram, &profile, &weights);
  g_autoptr(TfDense) right = tf_dense_new(1, fold_in->rank, gram->precision);

  for (guint input = 0; input < fold_in->n_inputs; input++) {
    const TfSparse *values = find_values(fold_in, &objects, input, row);

    if (!values || (target_parts && values == objects.known))
      continue;

    TfSparse own = tf_sparse_view_rows(values, row, 1);
    tf_dense_clear(right);
    add_values(fold_in, input, &own, right);
    if (tf_scaled_problem_is_classic(fold_in->scaled_problem)) {
      g_autoptr(TfDense) typical = average_rows(values, right->precision);
      g_autoptr(TfDense) projected =
          tf_product_new(typical, TF_PLAIN, get_far_factor(fold_in, input), TF_PLAIN);

      multiply_by_core(fold_in, input, -get_part(fold_in, input)->weight, projected, right);
    }
    by_source[get_part(fold_in, input)->source] += scale * tf_inner_product(right, sensitivity);
  }
  for (guint source = 0; target_parts && source < target_parts->rows; source++) {
    TfSparse part = tf_sparse_view_rows(target_parts, source, 1);

    tf_dense_clear(right);
    add_values(fold_in, fold_in->n_inputs - 1, &part, right);
    by_source[source] += scale * tf_inner_product(right, sensitivity);
  }
}
