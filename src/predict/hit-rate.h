#pragma once

#include <glib.h>

#define TF_CALIBRATION_KNOTS 48

/* A rising, piecewise linear map from score to hit rate. */
typedef struct {
  guint count; /* 0 if there was too little held-out data */
  float scores[TF_CALIBRATION_KNOTS];
  float rates[TF_CALIBRATION_KNOTS];
} TfHitCurve;

/* The share of held-out pairs at each score that proved true, an unknown pair being a miss. */
typedef struct {
  TfHitCurve annotated;
  TfHitCurve unannotated;
} TfCalibration;

/* NaN if it is not known. `calibration` may be NULL. */
double tf_calibration_get_rate(const TfCalibration *calibration, double score,
                               gboolean is_annotated);
