/* Computes single entries of a product, each as the inner product of two rows. */

#include "matrix/kernels/vector-private.h"
#include "matrix/prefetch.h"

#define AHEAD 4 /* pairs whose rows are fetched while another is summed */

typedef Real Quarter __attribute__((vector_size(16), aligned(sizeof(Real))));

static inline Real
sum_lanes(Vector sums)
{
  union {
    Vector whole;
    Quarter parts[sizeof(Vector) / sizeof(Quarter)];
  } split = {sums};
  Quarter quarter = split.parts[0];
  Real sum = 0;

  for (gsize part = 1; part < G_N_ELEMENTS(split.parts); part++)
    quarter += split.parts[part];
  for (gsize lane = 0; lane < sizeof(Quarter) / sizeof(Real); lane++)
    sum += quarter[lane];
  return sum;
}

/* The last vector ends with the rows. `tail` is 0 in the lanes that it shares with the one before.
 */
static inline Real
multiply_rows(const Real *a, const Real *b, gsize width, Vector tail)
{
  Vector even = tail * *(const Vector *)(a + width - LANES) * *(const Vector *)(b + width - LANES);
  Vector odd = {0};
  gsize at = 0;

  for (; at + 2 * LANES <= width; at += 2 * LANES) {
    even += *(const Vector *)(a + at) * *(const Vector *)(b + at);
    odd += *(const Vector *)(a + at + LANES) * *(const Vector *)(b + at + LANES);
  }
  if (at + LANES <= width)
    odd += *(const Vector *)(a + at) * *(const Vector *)(b + at);
  return sum_lanes(even + odd);
}

static inline Real
multiply_narrow(const Real *a, const Real *b, gsize width)
{
  Real sum = 0;

  for (gsize c = 0; c < width; c++)
    sum += a[c] * b[c];
  return sum;
}

void
KERNEL(multiply_pairs)(double alpha, const TfDense *a, const TfDense *b, TfPairs pairs, double *out)
{
  gsize width = a->columns;
  const Real *lefts = a->data, *rights = b->data;
  Vector tail = {0};

  for (gsize lane = 0; lane < LANES; lane++)
    tail[lane] = (Real)(lane + width % LANES >= LANES);
  for (gsize i = 0; i < pairs.count; i++) {
    const Real *left = lefts + pairs.rows[i] * width;
    const Real *right = rights + pairs.columns[i] * width;

    tf_prefetch(rights + pairs.columns[MIN(i + AHEAD, pairs.count - 1)] * width,
                width * sizeof(Real));
    out[i] += alpha * (width < LANES ? multiply_narrow(left, right, width)
                                     : multiply_rows(left, right, width, tail));
  }
}
