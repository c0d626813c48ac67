#pragma once

#include <gio/gio.h>

/* Called on any worker thread, by several at once. `stage` is translated text that is valid during
 * the call, or NULL to keep the last one. `fraction` is in [0, 1]. */
typedef void (*TfProgressFunc)(const char *stage, double fraction, gpointer data);

/* How long work is stopped and watched. Every function that takes one also accepts NULL. */
typedef struct {
  GCancellable *cancellable;
  TfProgressFunc progress;
  gpointer data;
  double from; /* the part of the whole job that this work covers */
  double to;
} TfWork;

TfWork tf_work_make(GCancellable *cancellable, TfProgressFunc progress, gpointer data);

/* The step that covers [from, to] of `work`. */
TfWork tf_work_part(const TfWork *work, double from, double to);

/* Stops with `work` but reports nothing, for steps that run side by side. */
TfWork tf_work_quiet(const TfWork *work);

void tf_work_report(const TfWork *work, const char *stage, double fraction);

/* FALSE, with G_IO_ERROR_CANCELLED, once the work should stop. */
gboolean tf_work_check(const TfWork *work, GError **error);
