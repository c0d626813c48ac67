/* Transposes four by four entries at a time, which takes a few shuffles in place of sixteen
 * scattered moves. */

#include "matrix/kernels/vector-private.h"

typedef Real Four __attribute__((vector_size(4 * sizeof(Real)), aligned(sizeof(Real))));

void
KERNEL(transpose)(gconstpointer source, gsize from_stride, gsize rows, gsize columns,
                  gpointer destination, gsize to_stride)
{
  const Real *from = source;
  Real *to = destination;
  gsize whole_rows = rows - rows % 4, whole_columns = columns - columns % 4;

  for (gsize r = 0; r < whole_rows; r += 4)
    for (gsize c = 0; c < whole_columns; c += 4) {
      Four in[4], pairs[4];

      for (gsize i = 0; i < 4; i++)
        in[i] = *(const Four *)(from + (r + i) * from_stride + c);
      for (gsize i = 0; i < 2; i++) {
        pairs[i] = __builtin_shufflevector(in[2 * i], in[2 * i + 1], 0, 4, 1, 5);
        pairs[2 + i] = __builtin_shufflevector(in[2 * i], in[2 * i + 1], 2, 6, 3, 7);
      }
      for (gsize i = 0; i < 4; i += 2) {
        *(Four *)(to + (c + i) * to_stride + r) =
            __builtin_shufflevector(pairs[i], pairs[i + 1], 0, 1, 4, 5);
        *(Four *)(to + (c + i + 1) * to_stride + r) =
            __builtin_shufflevector(pairs[i], pairs[i + 1], 2, 3, 6, 7);
      }
    }
  for (gsize r = 0; r < rows; r++)
    for (gsize c = r < whole_rows ? whole_columns : 0; c < columns; c++)
      to[c * to_stride + r] = from[r * from_stride + c];
}
