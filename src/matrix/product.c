#include "matrix/product.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/kernels.h"
#include "matrix/scratch.h"

/* Pieces are large enough to repay the packing in BLAS and the waking of a thread. */
#define PIECE_LENGTH 512U
#define PIECE_DEPTH 1536U
#define PIECE_OPERATIONS 4e6

/* A product that is cut along its inner dimension has one partial sum, or layer, per piece. These
 * limit the number of layers and their entries in all. */
#define MAX_LAYERS 16U
#define MAX_LAYERED_ENTRIES ((gsize)1 << 22)

typedef struct {
  TfPanelProduct whole;
  guint pieces;
  char *layers; /* the partial sums of all pieces but the first, which goes to `out` */
} Product;

typedef enum {
  CUT_ROWS,
  CUT_COLUMNS,
} Cut;

static TfPanel
slice_panel(TfPanel panel, Cut cut, gsize first, gsize count)
{
  gsize step = (cut == CUT_ROWS) == (panel.way == TF_PLAIN) ? panel.stride : 1;

  *(cut == CUT_ROWS ? &panel.rows : &panel.columns) = (guint)count;
  panel.data = (char *)panel.data + first * step * tf_precision_size(panel.precision);
  return panel;
}

/* Returns the slice with the number `piece`, out of `pieces` nearly equal ones. */
static TfPanel
cut_panel(TfPanel panel, Cut cut, gsize piece, gsize pieces)
{
  gsize length = cut == CUT_ROWS ? panel.rows : panel.columns;
  gsize first = length * piece / pieces;

  return slice_panel(panel, cut, first, length * (piece + 1) / pieces - first);
}

static void
multiply_piece(gsize index, gpointer data)
{
  const Product *product = data;
  TfPanelProduct piece = product->whole;
  Cut cut = piece.out.rows >= piece.out.columns ? CUT_ROWS : CUT_COLUMNS;
  TfPanel *operand = cut == CUT_ROWS ? &piece.a : &piece.b;

  *operand = cut_panel(*operand, cut, index, product->pieces);
  piece.out = cut_panel(piece.out, cut, index, product->pieces);
  tf_multiply_panels(&piece);
}

static void *
find_layer(const Product *product, gsize piece)
{
  const TfPanel *out = &product->whole.out;

  if (piece == 0)
    return out->data;
  return product->layers +
         (piece - 1) * out->rows * out->columns * tf_precision_size(out->precision);
}

static void
multiply_layer(gsize index, gpointer data)
{
  const Product *product = data;
  TfPanelProduct piece = product->whole;

  piece.a = cut_panel(piece.a, CUT_COLUMNS, index, product->pieces);
  piece.b = cut_panel(piece.b, CUT_ROWS, index, product->pieces);
  piece.beta = index == 0 ? piece.beta : 0;
  piece.out.data = find_layer(product, index);
  if (piece.is_gram) /* the upper triangle is not written, but it is summed */
    memset(piece.out.data, 0,
           tf_precision_size(piece.out.precision) * piece.out.rows * piece.out.columns);
  tf_multiply_panels(&piece);
}

static guint
count_pieces(const Product *product, guint length, guint piece_length)
{
  double operations =
      2.0 * product->whole.out.rows * product->whole.out.columns * product->whole.a.columns;
  guint most = (length + piece_length - 1) / piece_length;

  return (guint)MAX(MIN(most, operations / PIECE_OPERATIONS), 1);
}

static guint
count_layers(const Product *product)
{
  gsize entries = (gsize)product->whole.out.rows * product->whole.out.columns;
  guint layers = MIN(count_pieces(product, product->whole.a.columns, PIECE_DEPTH), MAX_LAYERS);

  return (guint)MIN(layers, 1 + MAX_LAYERED_ENTRIES / entries);
}

/* Cuts the product along its inner dimension, which suits a small result of a long sum. The partial
 * sums are added in a fixed order. */
static void
multiply_in_layers(Product *product, TfDense *out)
{
  product->pieces = count_layers(product);
  product->layers = tf_scratch(TF_SCRATCH_PRODUCT, (product->pieces - 1) * tf_dense_bytes(out));
  tf_parallel_for(product->pieces, multiply_layer, product);
  for (guint piece = 1; piece < product->pieces; piece++) {
    TfDense layer = *out;

    layer.data = find_layer(product, piece);
    tf_add(1, &layer, out);
  }
}

static void
multiply_in_pieces(double alpha, TfPanel a, TfPanel b, double beta, TfDense *out)
{
  Product product = {.whole = {alpha, a, b, beta, tf_panel_make(out, TF_PLAIN), FALSE}};

  g_return_if_fail(a.columns == b.rows && a.rows == out->rows && b.columns == out->columns);
  g_return_if_fail(a.precision == out->precision && b.precision == out->precision);

  if (tf_dense_count(out) == 0)
    return;
  product.pieces = count_pieces(&product, MAX(out->rows, out->columns), PIECE_LENGTH);
  if (count_layers(&product) > product.pieces)
    multiply_in_layers(&product, out);
  else
    tf_parallel_for(product.pieces, multiply_piece, &product);
}

void
tf_multiply(double alpha, const TfDense *a, TfOrientation a_way, const TfDense *b,
            TfOrientation b_way, double beta, TfDense *out)
{
  multiply_in_pieces(alpha, tf_panel_make(a, a_way), tf_panel_make(b, b_way), beta, out);
}

void
tf_multiply_rows(const TfDense *a, TfOrientation a_way, guint first, const TfDense *b, double beta,
                 TfDense *out)
{
  multiply_in_pieces(1, slice_panel(tf_panel_make(a, a_way), CUT_ROWS, first, out->rows),
                     tf_panel_make(b, TF_PLAIN), beta, out);
}

void
tf_gram(const TfDense *a, TfDense *out)
{
  Product product = {.whole = {1, tf_panel_make(a, TF_TRANSPOSED), tf_panel_make(a, TF_PLAIN), 0,
                               tf_panel_make(out, TF_PLAIN), TRUE}};

  g_return_if_fail(out->rows == a->columns && out->columns == a->columns);
  g_return_if_fail(a->precision == out->precision);

  if (tf_dense_count(out) == 0)
    return;
  multiply_in_layers(&product, out);
  for (guint r = 0; r < out->rows; r++)
    for (guint c = 0; c < r; c++)
      tf_dense_set(out, c, r, tf_dense_get(out, r, c));
}

TfDense *
tf_product_new(const TfDense *a, TfOrientation a_way, const TfDense *b, TfOrientation b_way)
{
  TfDense *out =
      tf_dense_new(tf_panel_make(a, a_way).rows, tf_panel_make(b, b_way).columns, a->precision);

  tf_multiply(1, a, a_way, b, b_way, 0, out);
  return out;
}

typedef struct {
  double alpha;
  const TfSparse *a;
  const TfDense *b;
  double beta;
  TfDense *out;
} SparseProduct;

static void
multiply_sparse_piece(gsize piece, gpointer data)
{
  const SparseProduct *product = data;
  TfDense out = tf_dense_view_block(product->out, piece);
  TfSparse a = tf_sparse_view_rows(product->a, (guint)piece * TF_BLOCK_ROWS, out.rows);

  tf_kernels(out.precision)->multiply_sparse(product->alpha, &a, product->b, product->beta, &out);
}

void
tf_multiply_sparse(double alpha, const TfSparse *a, const TfDense *b, double beta, TfDense *out)
{
  SparseProduct product = {alpha, a, b, beta, out};

  g_return_if_fail(a->columns == b->rows && a->rows == out->rows && b->columns == out->columns);
  g_return_if_fail(b->precision == out->precision);

  tf_parallel_for(tf_dense_count_blocks(out), multiply_sparse_piece, &product);
}

void
tf_multiply_pairs(double alpha, const TfDense *a, const TfDense *b, TfPairs pairs, double *out)
{
  g_return_if_fail(a->columns == b->columns && a->precision == b->precision);

  tf_kernels(a->precision)->multiply_pairs(alpha, a, b, pairs, out);
}

void
tf_multiply_rectified(const TfDense *a, gconstpointer shares, const TfDense *b, gpointer out)
{
  g_return_if_fail(a->rows > 0 && a->columns == b->rows && a->precision == b->precision);

  tf_kernels(a->precision)->multiply_rectified(a, shares, b, out);
}
