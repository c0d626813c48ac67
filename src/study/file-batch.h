#pragma once

#include "study/file-cache.h"

/* Files to be read side by side. */
typedef struct TfBatch TfBatch;

/* `cache` may be NULL. */
TfBatch *tf_batch_new(TfCache *cache);
void tf_batch_free(TfBatch *batch);

/* Has the next tf_batch_read() store the file's content at `slot`. A NULL `path` is passed over.
 * `path` and the strings of `options`, which may be NULL, must last until then. */
void tf_batch_add(TfBatch *batch, TfContentKind kind, const char *path,
                  const TfReadOptions *options, TfContent **slot);

/* Reads the largest first, so that the threads end together. Fails only if it is cancelled. */
gboolean tf_batch_read(TfBatch *batch, const TfWork *work, GError **error);

/* Each path that was read, to its TfStamp just before. */
GHashTable *tf_batch_get_stamps(TfBatch *batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfBatch, tf_batch_free)
