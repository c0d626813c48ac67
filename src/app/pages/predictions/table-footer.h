#pragma once

#include "predict/candidate-view.h"

#include <adwaita.h>

/* Under the table: what it holds, and the help on its columns. */
#define TF_TYPE_TABLE_FOOTER (tf_table_footer_get_type())
G_DECLARE_FINAL_TYPE(TfTableFooter, tf_table_footer, TF, TABLE_FOOTER, AdwBin)

void tf_table_footer_set_candidates(TfTableFooter *self, const TfCandidates *candidates);
void tf_table_footer_describe(TfTableFooter *self, const TfCandidateView *view, guint n_selected);
void tf_table_footer_set_busy(TfTableFooter *self, gboolean is_busy);
