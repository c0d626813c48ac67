/* Runs a function on a background thread, and delivers its progress and result on the main
 * thread. */

#pragma once

#include "base/progress.h"

/* Only a job's `func` runs on the background thread; all other callbacks run on the main thread.
 *
 * The signal "progress" is emitted when the stage or the fraction has changed, or when an item from
 * tf_job_post() has been delivered. */
#define TF_TYPE_JOB (tf_job_get_type())
G_DECLARE_FINAL_TYPE(TfJob, tf_job, TF, JOB, GObject)

/* Returns the result, which the job then owns, or NULL with `error` set. */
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

/* Starts a job, takes ownership of `input`, and returns a new reference. `owner` is a GObject or
 * NULL, and is not referenced. If it goes away first, the job is stopped and `done` is not
 * called. */
TfJob *tf_job_start(const TfJobKind *kind, gpointer input, gpointer owner);

/* Starts a job that waits for the one at `*last`, if any, and replaces that reference with one to
 * the new job. It takes ownership of `input`. This is for writes that must happen in order and must
 * not be lost, so the job cannot be stopped and runs to its end even if its owner goes away. */
void tf_job_enqueue(TfJob **last, const TfJobKind *kind, gpointer input, gpointer owner);

/* Asks the job to stop; `done` still follows. */
void tf_job_stop(TfJob *self);

/* Stops the job at `*job`, if any, without a call of `done`. It drops the reference and clears the
 * pointer. */
void tf_job_abandon(TfJob **job);

const char *tf_job_get_stage(TfJob *self);
double tf_job_get_fraction(TfJob *self);

typedef void (*TfJobDeliverFunc)(gpointer owner, gpointer item);

/* Has `deliver` called with the owner and `item` on the main thread, in the order of posting and
 * before `done`. Any thread may call this. It takes ownership of `item`, which `deliver`
 * borrows. */
void tf_job_post(TfJob *self, TfJobDeliverFunc deliver, gpointer item, GDestroyNotify free_item);

/* Frees something large on a background thread. `data` may be NULL. */
void tf_job_free_in_background(gpointer data, GDestroyNotify free_data);

/* Stops the jobs that can be stopped and runs the main loop until all have ended. Returns FALSE if
 * one is still running after `seconds`. Call this before the program ends. */
gboolean tf_job_finish_all(guint seconds);
