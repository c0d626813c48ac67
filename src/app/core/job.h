#pragma once

#include "base/progress.h"

/* Work on a background thread. Only `func` runs there; all else happens on the main thread.
 *
 * Signal "progress": the stage or the fraction changed, or tf_job_post() delivered something. */
#define TF_TYPE_JOB (tf_job_get_type())
G_DECLARE_FINAL_TYPE(TfJob, tf_job, TF, JOB, GObject)

/* Returns the result, or NULL with `error` set. */
typedef gpointer (*TfJobFunc)(TfJob *job, gpointer input, const TfProgress *progress,
                              GError **error);

/* Borrows `result`, which is NULL if `error` is set. A stopped job ends in G_IO_ERROR_CANCELLED. */
typedef void (*TfJobDoneFunc)(gpointer owner, gpointer result, const GError *error);

typedef struct {
  TfJobFunc func;
  GDestroyNotify free_input;
  GDestroyNotify free_result;
  TfJobDoneFunc done;
} TfJobKind;

/* Takes `input`. If `owner`, a GObject, goes away first, the job is stopped and `done` is not
 * called. Returns a reference. */
TfJob *tf_job_start(const TfJobKind *kind, gpointer input, gpointer owner);

/* For writes that must happen in order and must not be lost: starts the job once the one at
 * `*last`, if any, has ended, and puts it there instead. It runs to its end even if its owner goes
 * away. */
void tf_job_enqueue(TfJob **last, const TfJobKind *kind, gpointer input, gpointer owner);

/* Asks the job to stop; `done` still follows. */
void tf_job_stop(TfJob *self);

/* Stops the job at `*job`, if any, without a call of `done`, and clears the pointer. */
void tf_job_abandon(TfJob **job);

const char *tf_job_get_stage(TfJob *self);
double tf_job_get_fraction(TfJob *self);

/* From any thread: has `deliver` called with the owner and `item` on the main thread, in order and
 * before `done`. */
typedef void (*TfJobDeliverFunc)(gpointer owner, gpointer item);
void tf_job_post(TfJob *self, TfJobDeliverFunc deliver, gpointer item, GDestroyNotify free_item);

/* Frees something large on a background thread. `data` may be NULL. */
void tf_job_discard(gpointer data, GDestroyNotify free_data);

/* Before the program ends: stops the jobs that can be stopped and waits for all. FALSE if one was
 * still at work after `seconds`. */
gboolean tf_job_finish_all(guint seconds);
