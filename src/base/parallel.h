/* Runs loops in parallel on one thread pool, which files, folds, ensemble members and matrix
 * products share. Loops may nest, and an idle thread joins whichever loop has calls left. */

#pragma once

#include <glib.h>

/* OpenBLAS has buffers for only this many callers at once. */
#define TF_MAX_THREADS 64U

/* Sets how many threads may run at once, the calling thread included, up to TF_MAX_THREADS. The
 * default, 0, means one per processor that the process may use. Results never depend on which
 * thread ran which call. */
void tf_parallel_set_threads(guint threads);
guint tf_parallel_get_threads(void);

typedef void (*TfIndexFunc)(gsize index, gpointer data);
typedef gboolean (*TfFallibleIndexFunc)(gsize index, gpointer data, GError **error);

/* Calls `func` for each index below `count`, and returns when all calls have ended. The calling
 * thread takes part. Apart from starting any missing threads, it allocates nothing. */
void tf_parallel_for(gsize count, TfIndexFunc func, gpointer data);

/* Works like tf_parallel_for(), but skips the higher indices once a call has failed. It then
 * returns FALSE, with the error of the lowest index that failed. */
gboolean tf_parallel_try(gsize count, TfFallibleIndexFunc func, gpointer data, GError **error);
