/* Declares the parts of tf_quality_describe(), which each append sentences to one text. */

#pragma once

#include "base/text.h"
#include "evaluate/quality.h"

typedef struct {
  GString *text;
  const TfQuality *quality;
  const char *column_type;
  const char *rows;    /* as in "genes" */
  const char *columns; /* as in "GO terms" */
  const char *term;    /* as in "GO term" */
} TfDescription;

void tf_description_end_paragraph(const TfDescription *description);

/* These format a share as so many of ten, and as a percentage without its sign. */
TfText tf_description_format_of_ten(double share);
TfText tf_description_format_percent(double share);

/* Says what fame finds among a column's ten best, if it was measured. */
void tf_description_add_fame(const TfDescription *description, const TfHoldoutMetrics *metrics);

/* Says whether the check against time sets the hit rates, and which sources may have known better.
 */
void tf_description_add_time_limits(const TfDescription *description);

/* Says that the figures come from a cross-validation, if they do. */
void tf_description_add_folds(const TfDescription *description);

/* Each of these gives the figures for one question, or says why there are none. */
void tf_description_add_list(const TfDescription *description);
void tf_description_add_interactions(const TfDescription *description);
void tf_description_add_measurements(const TfDescription *description);
