/* Reads a set of files in parallel, through a cache, and reports their progress as one. */

#pragma once

#include "study/file-cache.h"

typedef struct TfFileBatch TfFileBatch;

/* Returns an empty batch. It borrows `cache`, which may be NULL. */
TfFileBatch *tf_file_batch_new(TfFileCache *cache);
void tf_file_batch_free(TfFileBatch *batch);

/* Queues a file. The next tf_file_batch_read() stores its content in `*slot`, and the caller then
 * owns that reference. A NULL `path` is ignored, and `options` may be NULL. `path` and the strings
 * of `options` are borrowed until the read. */
void tf_file_batch_add(TfFileBatch *batch, TfContentKind kind, const char *path,
                       const TfReadOptions *options, TfContent **slot);

/* Reads the queued files, the largest first so that the threads finish together, and empties the
 * queue. Fails only if `progress` is cancelled; an unreadable file has its error in its content. */
gboolean tf_file_batch_read(TfFileBatch *batch, const TfProgress *progress, GError **error);

/* Returns a table from each path that was ever queued to its TfFileStamp when it was first queued.
 * The batch owns the table. */
GHashTable *tf_file_batch_get_stamps(TfFileBatch *batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFileBatch, tf_file_batch_free)
