/* The five initializations of Žitnik and Zupan (2015, Sec. 3.6). Each sees a type's relations side
 * by side, one row per object, and only multiplies by them, so sparse data stays sparse. */

#include "fit/solver/init-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/elementwise.h"
#include "matrix/scratch.h"
#include "matrix/svd.h"

#define AVERAGED_SHARE 0.2 /* of a relation's columns, in random Acol and random C */
#define LONGEST_SHARE 0.5  /* of its columns, from which random C draws */
#define AVERAGE_NOISE 0.01 /* times the mean entry; separates columns with the same average */
#define CLUSTER_ROUNDS 10
#define CLUSTER_FLOOR 0.2
#define SVD_TOLERANCE 1e-2

typedef struct {
  TfOperandView *sides;
  guint n_sides;
  TfDense *factor;
  TfRandom random;
  const TfProgress *progress;
} Start;

static TfDense *
new_like_factor(const Start *start, guint rows)
{
  return tf_dense_new(rows, start->factor->columns, start->factor->precision);
}

static int
compare_longest_first(gconstpointer a, gconstpointer b, gpointer data)
{
  const double *squares = data;
  double left = squares[*(const guint *)a];
  double right = squares[*(const guint *)b];

  return (left < right) - (left > right);
}

/* Returns a matrix C such that each column of R C averages a random few of R's columns, and at
 * least one. */
static TfDense *
draw_columns(Start *start, TfOperandView side, gboolean prefer_long)
{
  guint n_candidates = tf_operand_view_columns(side);
  guint drawn = MAX((guint)(AVERAGED_SHARE * n_candidates), 1);
  TfDense *choice = new_like_factor(start, n_candidates);
  g_autofree guint *candidates = tf_random_permutation(&start->random, n_candidates);

  if (prefer_long) {
    g_autofree double *squares = tf_operand_view_column_squares(side);

    g_qsort_with_data(candidates, (int)n_candidates, sizeof(guint), compare_longest_first, squares);
    n_candidates = (guint)ceil(LONGEST_SHARE * n_candidates);
  }
  for (guint c = 0; c < choice->columns && n_candidates > 0; c++)
    for (guint d = 0; d < drawn; d++) {
      /* Single draws take turns, so that a narrow relation repeats no column before it must. */
      guint place = drawn == 1 ? c % n_candidates : d;
      gsize pick = place + tf_random_below(&start->random, n_candidates - place);
      guint column = candidates[pick];

      candidates[pick] = candidates[place];
      candidates[place] = column;
      tf_dense_set(choice, column, c, 1.0 / drawn);
    }
  return choice;
}

typedef struct {
  const Start *start;
  TfOperandView side;
  const TfDense *choice;
} Average;

static gboolean
average_block(gsize index, gpointer data, GError **error)
{
  const Average *average = data;
  TfDense block = tf_dense_view_block(average->start->factor, index);
  TfDense product = block;

  tf_scratch_matrices(TF_SCRATCH_CALLER, &product, 1);
  tf_operand_view_multiply(average->side, (guint)index * TF_BLOCK_ROWS, average->choice, 0,
                           &product);
  tf_add_magnitudes(&product, &block);
  return tf_progress_check(average->start->progress, error);
}

/* Random Acol and random C (Albright et al., 2006), summed over the relations by magnitude. */
static gboolean
average_columns(Start *start, gboolean prefer_long, GError **error)
{
  for (guint s = 0; s < start->n_sides; s++) {
    g_autoptr(TfDense) choice = draw_columns(start, start->sides[s], prefer_long);
    Average average = {start, start->sides[s], choice};

    if (!tf_parallel_try(tf_dense_count_blocks(start->factor), average_block, &average, error))
      return FALSE;
  }
  return TRUE;
}

/* Marks each object's closest centre in the factor, and returns how many objects moved. An object
 * that resembles no centre, such as one without data, joins none. */
static guint
assign_clusters(TfDense *memberships, const TfDense *closeness, guint *sizes)
{
  guint moved = 0;

  for (guint r = 0; r < memberships->rows; r++) {
    TfDense row = tf_dense_view_rows(memberships, r, 1);
    guint best = 0;

    for (guint c = 1; c < memberships->columns; c++)
      best = tf_dense_get(closeness, r, c) > tf_dense_get(closeness, r, best) ? c : best;

    gboolean joins = tf_dense_get(closeness, r, best) > 0;
    moved += joins && tf_dense_get(memberships, r, best) == 0;
    tf_dense_clear(&row);
    tf_dense_set(memberships, r, best, joins);
    sizes[best] += joins;
  }
  return moved;
}

/* Starts each empty cluster from a random object, and returns how many there were. */
static guint
seed_clusters(Start *start, const guint *sizes)
{
  TfDense *memberships = start->factor;
  g_autofree guint *order = tf_random_permutation(&start->random, memberships->rows);
  guint seeded = 0;

  for (guint c = 0; c < memberships->columns && seeded < memberships->rows; c++) {
    if (sizes[c] > 0)
      continue;
    TfDense row = tf_dense_view_rows(memberships, order[seeded++], 1);
    tf_dense_clear(&row);
    tf_dense_set(&row, 0, c, 1);
  }
  return seeded;
}

/* The product of each object with each cluster's centre, which is scaled to length 1. */
static gboolean
compare_with_centres(Start *start, TfDense *closeness, GError **error)
{
  guint rank = closeness->columns;
  g_autofree double *scales = g_new0(double, rank);

  for (guint s = 0; s < start->n_sides; s++) {
    g_autoptr(TfDense) centres = new_like_factor(start, tf_operand_view_columns(start->sides[s]));

    if (!tf_progress_check(start->progress, error))
      return FALSE;
    tf_operand_view_multiply(tf_operand_view_flip(start->sides[s]), 0, start->factor, 0, centres);
    tf_add_column_products(centres, centres, scales);
    tf_operand_view_multiply(start->sides[s], 0, centres, s == 0 ? 0 : 1, closeness);
  }
  for (guint c = 0; c < rank; c++)
    scales[c] = scales[c] > 0 ? 1 / sqrt(scales[c]) : 0;
  tf_scale_columns(closeness, scales, closeness);
  return tf_progress_check(start->progress, error);
}

/* k-means by cosine (Dhillon and Modha, 2001). By distance, sparse data would all fall into the
 * cluster nearest zero. A round costs two products per relation. */
static gboolean
cluster_objects(Start *start, GError **error)
{
  guint rank = start->factor->columns;
  g_autoptr(TfDense) closeness = new_like_factor(start, start->factor->rows);
  g_autofree guint *sizes = g_new0(guint, rank);
  guint moved = 0;

  for (guint round = 0; round < CLUSTER_ROUNDS && seed_clusters(start, sizes) + moved > 0;
       round++) {
    if (!compare_with_centres(start, closeness, error))
      return FALSE;
    memset(sizes, 0, rank * sizeof(guint));
    moved = assign_clusters(start->factor, closeness, sizes);
  }
  return TRUE;
}

/* The squared lengths of a vector's two parts. */
typedef struct {
  double positive;
  double negative;
} Parts;

static void
add_part_squares(const TfDense *vectors, Parts *parts)
{
  for (guint r = 0; r < vectors->rows; r++)
    for (guint c = 0; c < vectors->columns; c++) {
      double value = tf_dense_get(vectors, r, c);

      parts[c].positive += value > 0 ? value * value : 0;
      parts[c].negative += value < 0 ? value * value : 0;
    }
}

/* NNDSVD (Boutsidis and Gallopoulos, 2008): of each singular triplet σ u vᵀ, the larger of the
 * non-negative parts σ u₊ v₊ᵀ and σ u₋ v₋ᵀ. Columns past the data's rank stay empty. */
static gboolean
split_singular_vectors(Start *start, GError **error)
{
  guint rank = start->factor->columns;
  g_autoptr(TfSvd) svd = tf_svd_new(start->sides, start->n_sides, rank, SVD_TOLERANCE,
                                    tf_random_next(&start->random), start->progress, error);
  g_autofree Parts *left = g_new0(Parts, rank);
  g_autofree Parts *right = g_new0(Parts, rank); /* of σ v */
  g_autofree double *scales = g_new(double, rank);

  if (!svd)
    return FALSE;
  add_part_squares(svd->left, left);
  for (guint s = 0; s < start->n_sides; s++) {
    g_autoptr(TfDense) vectors = new_like_factor(start, tf_operand_view_columns(start->sides[s]));

    if (!tf_progress_check(start->progress, error))
      return FALSE;
    tf_operand_view_multiply(tf_operand_view_flip(start->sides[s]), 0, svd->left, 0, vectors);
    add_part_squares(vectors, right);
  }

  for (guint c = 0; c < rank; c++) {
    double positive = sqrt(left[c].positive * right[c].positive);
    double negative = sqrt(left[c].negative * right[c].negative);

    if (negative > positive)
      scales[c] = -sqrt(negative / left[c].negative);
    else
      scales[c] = positive > 0 ? sqrt(positive / left[c].positive) : 0;
  }
  tf_scale_columns(svd->left, scales, svd->left);
  tf_add_parts(svd->left, start->factor, svd->left);
  return TRUE;
}

/* Replaces the zeros by random amounts, which differ between members. They average `CLUSTER_FLOOR`
 * for k-means (Ding, Li and Jordan, 2010), and for NNDSVDa the factor's mean, since the data's mean
 * is on another scale. Random Acol and random C get a little noise in every entry. A factor of
 * zeros becomes the random start. Returns the number of entries that were positive before, or the
 * number of all entries for the random start. */
static gsize
fill_zeros(Start *start, TfInit init)
{
  TfDense *factor = start->factor;
  gsize nonzeros = 0;
  double sum = 0;

  for (guint r = 0; r < factor->rows; r++)
    for (guint c = 0; c < factor->columns; c++) {
      sum += tf_dense_get(factor, r, c);
      nonzeros += tf_dense_get(factor, r, c) > 0;
    }

  gboolean is_average = init == TF_INIT_RANDOM_ACOL || init == TF_INIT_RANDOM_C;
  double mean = sum / (double)tf_dense_count(factor) * (is_average ? AVERAGE_NOISE : 1);
  double ceiling = nonzeros == 0 ? 1 : 2 * (init == TF_INIT_KMEANS ? CLUSTER_FLOOR : mean);

  for (guint r = 0; r < factor->rows && tf_progress_check(start->progress, NULL); r++)
    for (guint c = 0; c < factor->columns; c++) {
      double value = tf_dense_get(factor, r, c);

      if (is_average || value == 0)
        tf_dense_set(factor, r, c, value + ceiling * (1 - tf_random_unit(&start->random)));
    }
  return nonzeros > 0 ? nonzeros : tf_dense_count(factor);
}

static gboolean
derive_from_data(Start *start, TfInit init, GError **error)
{
  if (start->n_sides == 0 || init == TF_INIT_RANDOM)
    return TRUE;
  if (init == TF_INIT_KMEANS)
    return cluster_objects(start, error);
  if (init == TF_INIT_NNDSVDA)
    return split_singular_vectors(start, error);
  return average_columns(start, init == TF_INIT_RANDOM_C, error);
}

/* Copies the columns that both matrices have, and returns the number of positive entries in
 * `factor`. */
static gsize
copy_given(const TfDense *given, TfDense *factor)
{
  gsize nonzeros = 0;

  for (guint r = 0; r < factor->rows; r++)
    for (guint c = 0; c < factor->columns; c++) {
      if (c < given->columns)
        tf_dense_set(factor, r, c, fmax(tf_dense_get(given, r, c), 0));
      nonzeros += tf_dense_get(factor, r, c) > 0;
    }
  return nonzeros;
}

TfDense *
tf_init_factor(const TfSolverInput *input, guint type, const TfSolverOptions *options,
               gsize *nonzeros, const TfProgress *progress, GError **error)
{
  const TfSolverType *shape = &input->types[type];
  g_autoptr(TfDense) factor = tf_dense_new(shape->size, shape->rank, options->precision);
  g_autofree TfOperandView *sides = g_new(TfOperandView, 2 * (gsize)input->n_relations);
  Start start = {sides, 0, factor, tf_random_make(options->seed, type), progress};

  for (guint r = 0; r < input->n_relations; r++) {
    const TfSolverRelation *relation = &input->relations[r];

    if (relation->rows == type)
      sides[start.n_sides++] = (TfOperandView){relation->values, TF_PLAIN};
    if (relation->columns == type)
      sides[start.n_sides++] = (TfOperandView){relation->values, TF_TRANSPOSED};
  }
  if (!shape->start || shape->start->columns < shape->rank) {
    if (!derive_from_data(&start, options->init, error) || !tf_progress_check(progress, error))
      return NULL;
    *nonzeros = fill_zeros(&start, options->init);
  }
  if (shape->start)
    *nonzeros = copy_given(shape->start, factor);
  return tf_progress_check(progress, error) ? g_steal_pointer(&factor) : NULL;
}
