#pragma once

#include "study/file-cache.h"

/* Files to be read side by side. */
typedef struct TfFileBatch TfFileBatch;

/* `cache` may be NULL. */
TfFileBatch *tf_file_batch_new(TfFileCache *cache);
void tf_file_batch_free(TfFileBatch *batch);

/* Has the next tf_file_batch_read() store the file's content at `slot`. A NULL `path` is passed
 * over. `path` and the strings of `options`, which may be NULL, must last until then. */
void tf_file_batch_add(TfFileBatch *batch, TfContentKind kind, const char *path,
                       const TfReadOptions *options, TfContent **slot);

/* Reads the largest first, so that the threads end together. Fails only if it is cancelled. */
gboolean tf_file_batch_read(TfFileBatch *batch, const TfProgress *progress, GError **error);

/* Each path that was read, to its TfFileStamp just before. */
GHashTable *tf_file_batch_get_stamps(TfFileBatch *batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFileBatch, tf_file_batch_free)
