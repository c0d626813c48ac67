/* Lets a long computation report its progress and be cancelled. */

#pragma once

#include <gio/gio.h>

/* This callback runs on any worker thread, and on several at once. `stage` is translated text that
 * is valid during the call, or NULL to keep the last stage. `fraction` is in [0, 1]. */
typedef void (*TfProgressFunc)(const char *stage, double fraction, gpointer data);

/* The means to cancel and to watch one step of a job. It is passed by pointer and copied by value,
 * and it borrows `cancellable` and `data`. Every function that takes one also accepts NULL. */
typedef struct {
  GCancellable *cancellable;
  TfProgressFunc func;
  gpointer data;
  double from; /* the part of the whole job that this step covers */
  double to;
} TfProgress;

/* Returns the progress of a whole job. Any argument may be NULL. */
TfProgress tf_progress_make(GCancellable *cancellable, TfProgressFunc func, gpointer data);

/* Returns the progress of a step that covers the fractions [from, to] of `progress`. */
TfProgress tf_progress_slice(const TfProgress *progress, double from, double to);

/* Returns a progress that is cancelled with `progress` but reports nothing, for steps that run in
 * parallel. */
TfProgress tf_progress_quiet(const TfProgress *progress);

/* Reports that `fraction` of this step is done. The callback gets the fraction of the whole job. */
void tf_progress_report(const TfProgress *progress, const char *stage, double fraction);

/* Returns FALSE and sets G_IO_ERROR_CANCELLED once the job has been cancelled. */
gboolean tf_progress_check(const TfProgress *progress, GError **error);
