/* This row shows one stored run in the list of runs. Its menu activates "runs.show",
 * "runs.restore", "runs.rename" and "runs.delete" with the run's ID. */

#pragma once

#include "runs/store/run-store.h"

#include <adwaita.h>

/* The signal "toggled" says that the user ticked or unticked the row. */
#define TF_TYPE_RUN_ROW (tf_run_row_get_type())
G_DECLARE_FINAL_TYPE(TfRunRow, tf_run_row, TF, RUN_ROW, AdwActionRow)

TfRunRow *tf_run_row_new(const char *id);
const char *tf_run_row_get_id(TfRunRow *self);

/* Shows `entry`, which is needed only during the call. `is_shown` marks the run that the other
 * pages show. */
void tf_run_row_update(TfRunRow *self, const TfRunStoreEntry *entry, gboolean is_shown);

/* Returns whether the row is ticked, which that of an unreadable run never is. */
gboolean tf_run_row_is_ticked(TfRunRow *self);

/* Sets the tick without emitting "toggled". */
void tf_run_row_set_ticked(TfRunRow *self, gboolean is_ticked);

/* Returns the user's name for a run, or else its date and time, or else a title that calls it
 * unreadable. The caller frees the string. */
char *tf_run_row_make_title(const TfRunStoreEntry *entry);
