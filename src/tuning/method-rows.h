/* Lists what a comparison of methods shows side by side: its two trials, the factors of the
 * recommended one, and the baseline. */

#pragma once

#include "tuning/comparison.h"

typedef struct {
  const TfChoice *choice;    /* its key, and its untranslated title and sentence of help */
  guint trial;               /* the trial whose fits it comes from; TF_NONE for the baseline */
  gboolean stands_for_trial; /* whether its score is the one that the trial is judged by */

  /* These belong to the comparison. The last two have no values if the criterion is not
   * precision. */
  const TfRepeatStats *score; /* by the comparison's criterion */
  const TfRepeatStats *pairs_precision;
  const TfRepeatStats *objects_precision;
} TfMethodRow;

/* Returns a new array of TfMethodRow: the baseline, the classic method, the recommended method's
 * factors, and that whole method. Explained variance measures only factors, so where it is the
 * criterion, the first and the last are left out. */
GArray *tf_method_rows_list(const TfComparison *comparison);
