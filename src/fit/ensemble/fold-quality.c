#include "fit/ensemble/fold-quality.h"

#include "base/argsort.h"
#include "matrix/product.h"
#include "matrix/reshape.h"

#define SAMPLED_PAIRS 200000
#define LEAST_SAMPLED_ROWS 16

typedef enum {
  PAIR_MISS,
  PAIR_HIT,
  PAIR_IGNORED,
} PairKind;

typedef struct {
  GArray *rows;  /* of guint */
  guint8 *kinds; /* a PairKind for each term of each row */
} Sample;

struct TfFoldQuality {
  const double *term_scales;
  Sample samples[2];
  guint n_samples; /* those with a hit */
  double baseline;
};

static GArray *
choose_rows(const TfTargetSplit *split, gboolean is_hidden)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint row = 0; row < split->known->rows; row++)
    if (split->is_judged[TF_ROWS][row] && !split->is_row_hidden[row] == !is_hidden &&
        tf_sparse_count_in_row(split->known, row) + tf_sparse_count_in_row(split->hidden, row) > 0)
      g_array_append_val(rows, row);
  tf_list_thin(rows, MAX(SAMPLED_PAIRS / MAX(split->known->columns, 1), LEAST_SAMPLED_ROWS));
  return rows;
}

static void
add_sample(TfFoldQuality *quality, const TfTargetSplit *split, gboolean is_hidden, gboolean is_loop)
{
  const TfSparse *known = split->known, *hidden = split->hidden;
  g_autoptr(GArray) rows = choose_rows(split, is_hidden);
  g_autofree guint8 *kinds = g_new0(guint8, (gsize)rows->len * known->columns + 1);
  gboolean has_hit = FALSE;

  for (gsize i = 0; i < rows->len; i++) {
    guint row = g_array_index(rows, guint, i);
    guint8 *own = kinds + i * known->columns;

    for (guint term = 0; term < known->columns; term++)
      own[term] = split->is_judged[TF_COLUMNS][term] ? PAIR_MISS : PAIR_IGNORED;
    if (is_loop)
      own[row] = PAIR_IGNORED;
    for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++)
      own[known->indices[e]] = PAIR_IGNORED;
    for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++)
      if (hidden->values[e] > 0) {
        own[hidden->indices[e]] = PAIR_HIT;
        has_hit = TRUE;
      }
  }
  if (has_hit)
    quality->samples[quality->n_samples++] =
        (Sample){g_steal_pointer(&rows), g_steal_pointer(&kinds)};
}

/* Pairs of equal score share the precision at the last of them. */
static double
find_average_precision(const TfDense *scores, const guint8 *kinds)
{
  gsize count = tf_dense_count(scores);
  g_autofree guint *order = tf_argsort_descending(scores->singles, count);
  double ranked = 0, hits = 0, tied_hits = 0, sum = 0;

  for (gsize i = 0; i < count; i++) {
    ranked += kinds[order[i]] != PAIR_IGNORED;
    tied_hits += kinds[order[i]] == PAIR_HIT;
    if (tied_hits == 0 ||
        (i + 1 < count && scores->singles[order[i + 1]] == scores->singles[order[i]]))
      continue;
    hits += tied_hits;
    sum += tied_hits * hits / ranked;
    tied_hits = 0;
  }
  return sum / hits;
}

TfFoldQuality *
tf_fold_quality_new(const TfTargetSplit *split, const double *term_scales, gboolean is_loop)
{
  TfFoldQuality *quality = g_new0(TfFoldQuality, 1);
  g_autofree guint *counts = tf_sparse_count_in_columns(split->known);

  quality->term_scales = term_scales;
  add_sample(quality, split, FALSE, is_loop);
  add_sample(quality, split, TRUE, is_loop);
  for (guint s = 0; s < quality->n_samples; s++) {
    const Sample *sample = &quality->samples[s];
    g_autoptr(TfDense) scores = tf_dense_new(sample->rows->len, split->known->columns, TF_SINGLE);

    for (guint i = 0; i < scores->rows; i++) {
      guint degree = tf_sparse_count_in_row(split->known, g_array_index(sample->rows, guint, i));

      for (guint term = 0; term < scores->columns; term++)
        tf_dense_set(scores, i, term, (double)counts[term] * (is_loop ? MAX(degree, 1) : 1));
    }
    quality->baseline += find_average_precision(scores, sample->kinds) / quality->n_samples;
  }
  return quality;
}

void
tf_fold_quality_free(TfFoldQuality *quality)
{
  for (guint s = 0; s < quality->n_samples; s++) {
    g_array_unref(quality->samples[s].rows);
    g_free(quality->samples[s].kinds);
  }
  g_free(quality);
}

void
tf_fold_quality_measure(const TfFoldQuality *quality, TfTargetFactors factors, TfStep *step)
{
  step->baseline = quality->baseline;
  for (guint s = 0; s < quality->n_samples; s++) {
    const GArray *rows = quality->samples[s].rows;
    g_autoptr(TfDense) profiles =
        tf_dense_pick_rows(factors.rows, (const guint *)rows->data, rows->len);
    g_autoptr(TfDense) mapped = tf_product_new(profiles, TF_PLAIN, factors.core, TF_PLAIN);
    g_autoptr(TfDense) scores = tf_product_new(mapped, TF_PLAIN, factors.columns, TF_TRANSPOSED);

    for (gsize i = 0; i < scores->rows; i++)
      for (guint term = 0; term < scores->columns; term++)
        scores->singles[i * scores->columns + term] /= (float)quality->term_scales[term];
    step->quality += find_average_precision(scores, quality->samples[s].kinds) / quality->n_samples;
  }
}
