/* This footer under the table of candidates says how many pairs the table holds, and has the help
 * on its columns. */

#pragma once

#include "evaluate/quality.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

#define TF_TYPE_TABLE_FOOTER (tf_table_footer_get_type())
G_DECLARE_FINAL_TYPE(TfTableFooter, tf_table_footer, TF, TABLE_FOOTER, AdwBin)

/* Words the help and the warnings for `results` and their `quality`, which may be NULL. Both are
 * needed only during the call. */
void tf_table_footer_set_results(TfTableFooter *self, const TfResults *results,
                                 const TfQuality *quality);

/* Shows how many pairs `view` has and how many are selected, and says if it has only the best. */
void tf_table_footer_describe(TfTableFooter *self, const TfCandidateView *view, guint n_selected);

void tf_table_footer_set_busy(TfTableFooter *self, gboolean is_busy);
