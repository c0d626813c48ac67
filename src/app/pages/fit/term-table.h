#pragma once

#include "runs/run.h"

#include <adwaita.h>

/* The measures of each term that had associations hidden, to sort and search. */
#define TF_TYPE_TERM_TABLE (tf_term_table_get_type())
G_DECLARE_FINAL_TYPE(TfTermTable, tf_term_table, TF, TERM_TABLE, AdwBin)

/* `run` has its quality, or is NULL. */
void tf_term_table_show(TfTermTable *self, TfRun *run, TfHoldoutKind holdout_kind);
