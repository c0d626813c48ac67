#pragma once

#include "runs/store/run-store.h"

#include <adwaita.h>

/* One stored run in the list. Its menu activates runs.show, runs.restore, runs.rename and
 * runs.delete with the run's ID.
 *
 * Signal "toggled": the user ticked or unticked it. */
#define TF_TYPE_RUN_ROW (tf_run_row_get_type())
G_DECLARE_FINAL_TYPE(TfRunRow, tf_run_row, TF, RUN_ROW, AdwActionRow)

TfRunRow *tf_run_row_new(const char *id);
const char *tf_run_row_get_id(TfRunRow *self);

/* `is_shown` marks the run that the other pages show. */
void tf_run_row_update(TfRunRow *self, const TfRunStoreEntry *entry, gboolean is_shown);

gboolean tf_run_row_is_ticked(TfRunRow *self);
void tf_run_row_set_ticked(TfRunRow *self, gboolean is_ticked);

/* The user's name for a run, or else its date and time. */
char *tf_run_row_make_title(const TfRunStoreEntry *entry);
