#pragma once

#include <glib.h>

/* One budget of threads serves files, folds, members and matrix products. Loops may nest: an idle
 * thread joins whichever loop has work left. Results never depend on which thread ran what. */

/* OpenBLAS has buffers for this many callers at once. */
#define TF_MAX_THREADS 64U

/* 0 means one thread per processor, the default. */
void tf_parallel_set_threads(guint threads);
guint tf_parallel_get_threads(void);

typedef void (*TfIndexFunc)(gsize index, gpointer data);
typedef gboolean (*TfFallibleIndexFunc)(gsize index, gpointer data, GError **error);

/* Calls `func` for each index below `count`, and returns when all have ended. Allocates nothing. */
void tf_parallel_for(gsize count, TfIndexFunc func, gpointer data);

/* Likewise, but starts no more calls after one fails, and reports the failure of lowest index. */
gboolean tf_parallel_try(gsize count, TfFallibleIndexFunc func, gpointer data, GError **error);
