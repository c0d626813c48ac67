#pragma once

#include <gio/gio.h>

/* Called on any worker thread, by several at once. `stage` is translated text that is valid during
 * the call, or NULL to keep the last one. `fraction` is in [0, 1]. */
typedef void (*TfProgressFunc)(const char *stage, double fraction, gpointer data);

/* How long work is stopped and watched. Every function that takes one also accepts NULL. */
typedef struct {
  GCancellable *cancellable;
  TfProgressFunc func;
  gpointer data;
  double from; /* the part of the whole job that this work covers */
  double to;
} TfProgress;

TfProgress tf_progress_make(GCancellable *cancellable, TfProgressFunc func, gpointer data);

/* The step that covers [from, to] of `progress`. */
TfProgress tf_progress_slice(const TfProgress *progress, double from, double to);

/* Stops with `progress` but reports nothing, for steps that run side by side. */
TfProgress tf_progress_quiet(const TfProgress *progress);

void tf_progress_report(const TfProgress *progress, const char *stage, double fraction);

/* FALSE, with G_IO_ERROR_CANCELLED, once the work should stop. */
gboolean tf_progress_check(const TfProgress *progress, GError **error);
