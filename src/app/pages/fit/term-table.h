/* This table lists the measures of each term (a column of the target) that had
 * something hidden. The user can sort, search and export it. */

#pragma once

#include "runs/run.h"

#include <adwaita.h>

#define TF_TYPE_TERM_TABLE (tf_term_table_get_type())
G_DECLARE_FINAL_TYPE(TfTermTable, tf_term_table, TF, TERM_TABLE, AdwBin)

/* Shows the measures of `run` for one kind of hold-out, on one basis, and keeps a reference to the
 * run. `run` must have a quality, or be NULL to empty the table. */
void tf_term_table_show(TfTermTable *self, TfRun *run, TfRateBasis basis,
                        TfHoldoutKind holdout_kind);
