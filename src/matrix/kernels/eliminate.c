/* Makes a small positive definite system triangular. */

#include "matrix/kernels/vector-private.h"

/* By symmetry, the multiples of the earlier rows that a row loses are known beforehand, so two of
 * its vectors at a time are finished in registers. What lies left of the diagonal is never used. */
void
KERNEL(eliminate)(TfDense *system, const double *least_pivots, gpointer work)
{
  gsize count = system->rows, stride = system->columns;
  Real *upper = system->data;
  Real *inverses = work, *ratios = inverses + count;

  for (gsize r = 0; r < count; r++) {
    Real *row = upper + r * stride;

    for (gsize p = 0; p < r; p++)
      ratios[p] = upper[p * stride + r] * inverses[p];
    for (gsize c = r - r % LANES; c <= count; c += 2 * LANES) {
      Vector sums[2][2] = {{*(Vector *)(row + c), *(Vector *)(row + c + LANES)}};
      gsize p = 0;

      for (; p + 2 <= r; p += 2)
        for (gsize q = 0; q < 2; q++)
          for (gsize v = 0; v < 2; v++)
            sums[q][v] -= ratios[p + q] * *(Vector *)(upper + (p + q) * stride + c + v * LANES);
      for (gsize v = 0; v < 2; v++) {
        if (p < r)
          sums[0][v] -= ratios[p] * *(Vector *)(upper + p * stride + c + v * LANES);
        *(Vector *)(row + c + v * LANES) = sums[0][v] + sums[1][v];
      }
    }
    row[r] = MAX(row[r], (Real)least_pivots[r]);
    inverses[r] = 1 / row[r];
  }
}
