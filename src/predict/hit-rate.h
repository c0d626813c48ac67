/* Converts a score to its expected hit rate, by curves that were calibrated on held-out data. */

#pragma once

#include <glib.h>

#define TF_CALIBRATION_KNOTS 48

/* What a hit rate was measured on. */
typedef enum {
  TF_RATE_FROM_HIDDEN, /* known pairs that were hidden from a fit */
  TF_RATE_FROM_TIME,   /* pairs that were added after the data that a fit saw */
} TfRateBasis;

/* A rising, piecewise linear map from score to hit rate. */
typedef struct {
  guint count; /* 0 if there was too little held-out data */
  float scores[TF_CALIBRATION_KNOTS];
  float rates[TF_CALIBRATION_KNOTS];
  TfRateBasis basis;
} TfHitCurve;

/* The share of held-out pairs at each score that proved true, where an unknown pair counts as a
 * miss. Rows with a known pair and rows without one have separate curves. */
typedef struct {
  TfHitCurve annotated;
  TfHitCurve unannotated;
  TfHitCurve new_column; /* for an annotated row and a column with no known pair */
  /* Measurements have no hit rates. Nine in ten hidden values were predicted to within these
   * margins: among measured rows and columns, in new rows and in new columns. 0 is unknown. */
  float margins[3];
  /* Release 1 made no allowance for most unannotated rows having nothing to find. */
  gboolean is_from_release_1;
} TfCalibration;

static inline const TfHitCurve *
tf_calibration_get_curve(const TfCalibration *calibration, gboolean is_annotated)
{
  return is_annotated ? &calibration->annotated : &calibration->unannotated;
}

/* Returns the untranslated word by which exported files name the basis of `curve`, or NULL if the
 * curve is empty. */
const char *tf_hit_curve_get_basis_key(const TfHitCurve *curve);

/* Returns the hit rate at `score`, by linear interpolation; the curve is flat beyond its ends.
 * Returns NaN if `curve` is NULL or empty, or `score` is NaN. */
double tf_hit_curve_get_rate(const TfHitCurve *curve, double score);

/* Does the same by the curve of annotated or of unannotated rows. `calibration` may be NULL. */
double tf_calibration_get_rate(const TfCalibration *calibration, double score,
                               gboolean is_annotated);
