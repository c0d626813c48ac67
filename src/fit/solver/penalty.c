#include "fit/solver/penalty-private.h"

#include "matrix/elementwise.h"
#include "matrix/reshape.h"

/* At weight 1, a column of G that ignores a similarity pays this share of its part of ‖R‖². */
#define BOUNDED_STRENGTH 0.25

/* The positive links, the negative links, and a Laplacian's diagonal. */
#define MAX_PARTS 3

/* Θ is the sum of its parts, `scale` times `values`, each of one sign. */
typedef struct {
  TfSparse *values;
  double scale;
  TfDense *gradient_part; /* the part times G */
} Part;

struct TfPenalty {
  guint rank;
  TfPrecision precision;
  guint n_parts;
  Part parts[MAX_PARTS];
  double *by_column; /* the penalty's value in each column of G */
  /* The part of the gradient that would only shorten the columns, negated; NULL for a raw penalty.
   * Leaving it in would make the updates fight the columns' fixed length. */
  TfDense *restoring;
};

static double
sum_magnitudes(const TfSparse *values, guint row, double scale)
{
  double sum = 0;

  for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
    sum += fabs(scale * values->values[e]);
  return sum;
}

/* The diagonal matrix of the rows' summed magnitudes. */
static TfSparse *
find_degrees(const TfSparse *links, double scale)
{
  TfSparse *degrees = tf_sparse_new(links->rows, links->rows, links->rows);
  gsize at = 0;

  for (guint r = 0; r < links->rows; r++) {
    degrees->indices[at] = r;
    degrees->values[at] = sum_magnitudes(links, r, scale);
    at += degrees->values[at] > 0;
    degrees->starts[r + 1] = at;
  }
  return degrees;
}

/* The scale that gives the linked objects a mean degree of 1. */
static double
find_unit_scale(const TfSparse *links)
{
  double largest = DBL_MIN;
  double sum = 0;
  guint linked = 0;

  for (gsize e = 0; e < tf_sparse_count(links); e++)
    largest = MAX(largest, fabs(links->values[e]));
  for (guint r = 0; r < links->rows; r++) {
    sum += sum_magnitudes(links, r, 1 / largest);
    linked += tf_sparse_count_in_row(links, r) > 0;
  }
  return sum > 0 ? linked / sum / largest : 0;
}

/* Takes ownership of `values`. */
static void
add_part(TfPenalty *penalty, TfSparse *values, double scale)
{
  penalty->parts[penalty->n_parts++] =
      (Part){values, scale, tf_dense_new(values->rows, penalty->rank, penalty->precision)};
}

TfPenalty *
tf_penalty_new(const TfSolverConstraint *constraint, guint rank, double squared_norm,
               TfPrecision precision)
{
  static const double signs[] = {1, -1};
  TfPenalty *penalty = g_new0(TfPenalty, 1);
  gboolean is_bounded = constraint->meaning != TF_MEANING_PENALTY;
  double scale = constraint->weight;

  penalty->rank = rank;
  penalty->precision = precision;
  penalty->by_column = g_new(double, rank);
  if (is_bounded) {
    scale *= BOUNDED_STRENGTH * squared_norm / rank * find_unit_scale(constraint->values);
    scale *= constraint->meaning == TF_MEANING_SIMILARITY ? -1 : 1;
    penalty->restoring = tf_dense_new(constraint->values->rows, rank, precision);
  }
  for (gsize s = 0; s < G_N_ELEMENTS(signs); s++) {
    g_autoptr(TfSparse) links = tf_sparse_select_sign((TfSparse *)constraint->values, signs[s]);

    if (tf_sparse_count(links) == 0)
      continue;
    add_part(penalty, tf_sparse_ref(links), scale);
    if (is_bounded && scale * signs[s] < 0)
      add_part(penalty, find_degrees(links, scale), 1);
  }
  return penalty;
}

void
tf_penalty_free(TfPenalty *penalty)
{
  for (guint p = 0; p < penalty->n_parts; p++) {
    tf_sparse_unref(penalty->parts[p].values);
    tf_dense_unref(penalty->parts[p].gradient_part);
  }
  g_clear_pointer(&penalty->restoring, tf_dense_unref);
  g_free(penalty->by_column);
  g_free(penalty);
}

double
tf_penalty_measure(TfPenalty *penalty, const TfDense *factor)
{
  double value = 0;

  memset(penalty->by_column, 0, penalty->rank * sizeof(double));
  for (guint p = 0; p < penalty->n_parts; p++) {
    const Part *part = &penalty->parts[p];

    tf_multiply_sparse(part->scale, part->values, factor, 0, part->gradient_part);
    tf_add_column_products(factor, part->gradient_part, penalty->by_column);
  }
  for (guint c = 0; c < penalty->rank; c++) {
    value += penalty->by_column[c];
    penalty->by_column[c] = -MAX(penalty->by_column[c], 0);
  }
  if (!penalty->restoring)
    return value;
  tf_scale_columns(factor, penalty->by_column, penalty->restoring);
  return value < 0 ? 0 : value;
}

guint
tf_penalty_count_gradient_parts(const TfPenalty *penalty)
{
  return penalty->n_parts + (penalty->restoring != NULL);
}

const TfDense *
tf_penalty_get_gradient_part(const TfPenalty *penalty, guint index)
{
  return index < penalty->n_parts ? penalty->parts[index].gradient_part : penalty->restoring;
}

void
tf_penalty_add_damping(const TfPenalty *penalty, double *damping)
{
  for (guint p = 0; p < penalty->n_parts; p++)
    for (guint r = 0; r < penalty->parts[p].values->rows; r++)
      damping[r] += sum_magnitudes(penalty->parts[p].values, r, penalty->parts[p].scale);
}
