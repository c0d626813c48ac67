#include "fit/ensemble/fold-quality.h"

#include "base/score-index.h"
#include "matrix/product.h"
#include "matrix/reshape.h"

#define SAMPLED_PAIRS 200000
#define LEAST_SAMPLED_ROWS 16

/* The weights of tf_scores_measure_precision(). */
#define PAIR_MISS 1.0F
#define PAIR_HIT (-1.0F)
#define PAIR_IGNORED 0.0F

typedef struct {
  GArray *places; /* of guint: the rows' places among those that are fitted */
  float *kinds;   /* for each term of each row */
} Sample;

struct TfFoldQuality {
  float *unscaling; /* per term */
  Sample samples[2];
  guint n_samples; /* those with a hit */
  double baseline;
};

static GArray *
choose_places(const TfTargetSplit *split, const GArray *fitted, gboolean is_hidden)
{
  GArray *places = g_array_new(FALSE, FALSE, sizeof(guint));
  /* A member that is fitted to a sample is so quick that measuring it must be quick too. */
  guint pairs = fitted->len < split->known->rows ? SAMPLED_PAIRS / 2 : SAMPLED_PAIRS;

  for (guint place = 0; place < fitted->len; place++) {
    guint row = g_array_index(fitted, guint, place);

    if (split->is_judged[TF_ROWS][row] && !split->is_row_hidden[row] == !is_hidden &&
        tf_sparse_count_in_row(split->known, row) + tf_sparse_count_in_row(split->hidden, row) > 0)
      g_array_append_val(places, place);
  }
  tf_list_thin(places, MAX(pairs / MAX(split->known->columns, 1), LEAST_SAMPLED_ROWS));
  return places;
}

static void
add_sample(TfFoldQuality *quality, const TfTargetSplit *split, const GArray *fitted,
           gboolean is_hidden, gboolean is_loop)
{
  const TfSparse *known = split->known, *hidden = split->hidden;
  g_autoptr(GArray) places = choose_places(split, fitted, is_hidden);
  g_autofree float *kinds = g_new0(float, (gsize)places->len * known->columns + 1);
  gboolean has_hit = FALSE;

  for (gsize i = 0; i < places->len; i++) {
    guint row = g_array_index(fitted, guint, g_array_index(places, guint, i));
    float *own = kinds + i * known->columns;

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
        (Sample){g_steal_pointer(&places), g_steal_pointer(&kinds)};
}

static double
find_average_precision(const TfDense *scores, const float *kinds)
{
  return tf_scores_measure_precision(scores->singles, kinds, tf_dense_count(scores));
}

TfFoldQuality *
tf_fold_quality_new(const TfTargetSplit *split, const GArray *rows, const double *term_scales,
                    gboolean is_loop)
{
  g_autoptr(GArray) all = rows ? NULL : tf_list_range(split->known->rows);
  const GArray *fitted = rows ?: all;
  TfFoldQuality *quality = g_new0(TfFoldQuality, 1);
  g_autofree guint *counts = tf_sparse_count_in_columns(split->known);

  quality->unscaling = g_new(float, split->known->columns + 1);
  for (guint term = 0; term < split->known->columns; term++)
    quality->unscaling[term] = (float)(1 / term_scales[term]);
  add_sample(quality, split, fitted, FALSE, is_loop);
  add_sample(quality, split, fitted, TRUE, is_loop);
  for (guint s = 0; s < quality->n_samples; s++) {
    const Sample *sample = &quality->samples[s];
    g_autoptr(TfDense) scores = tf_dense_new(sample->places->len, split->known->columns, TF_SINGLE);

    for (guint i = 0; i < scores->rows; i++) {
      guint row = g_array_index(fitted, guint, g_array_index(sample->places, guint, i));
      guint degree = tf_sparse_count_in_row(split->known, row);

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
    g_array_unref(quality->samples[s].places);
    g_free(quality->samples[s].kinds);
  }
  g_free(quality->unscaling);
  g_free(quality);
}

void
tf_fold_quality_measure(const TfFoldQuality *quality, TfTargetFactors factors, TfStep *step)
{
  step->baseline = quality->baseline;
  for (guint s = 0; s < quality->n_samples; s++) {
    const GArray *places = quality->samples[s].places;
    g_autoptr(TfDense) profiles =
        tf_dense_pick_rows(factors.rows, (const guint *)places->data, places->len);
    g_autoptr(TfDense) mapped = tf_product_new(profiles, TF_PLAIN, factors.core, TF_PLAIN);
    g_autoptr(TfDense) scores = tf_product_new(mapped, TF_PLAIN, factors.columns, TF_TRANSPOSED);

    for (gsize i = 0; i < scores->rows; i++)
      for (gsize term = 0; term < scores->columns; term++)
        scores->singles[i * scores->columns + term] *= quality->unscaling[term];
    step->quality += find_average_precision(scores, quality->samples[s].kinds) / quality->n_samples;
  }
}
