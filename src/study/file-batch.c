#include "config.h"

#include "study/file-batch.h"

#include "base/parallel.h"

#include <glib/gi18n.h>

typedef struct {
  TfFileBatch *batch;
  TfContentKind kind;
  const char *path;
  TfReadOptions options;
  TfContent **slot;
  double size;
  double done; /* the fraction last reported */
} Request;

struct TfFileBatch {
  TfFileCache *cache;
  GArray *requests;
  GHashTable *stamps;
  const TfProgress *progress;
  GMutex lock; /* guards `done` */
  double total;
  double done;
};

TfFileBatch *
tf_file_batch_new(TfFileCache *cache)
{
  TfFileBatch *batch = g_new0(TfFileBatch, 1);

  batch->cache = cache;
  batch->requests = g_array_new(FALSE, FALSE, sizeof(Request));
  batch->stamps = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_mutex_init(&batch->lock);
  return batch;
}

void
tf_file_batch_free(TfFileBatch *batch)
{
  g_array_unref(batch->requests);
  g_hash_table_unref(batch->stamps);
  g_mutex_clear(&batch->lock);
  g_free(batch);
}

static void
record_stamp(TfFileBatch *batch, const char *path)
{
  if (!path || g_hash_table_contains(batch->stamps, path))
    return;

  TfFileStamp stamp = tf_file_stamp_read(path);
  g_hash_table_insert(batch->stamps, g_strdup(path), g_memdup2(&stamp, sizeof stamp));
}

void
tf_file_batch_add(TfFileBatch *batch, TfContentKind kind, const char *path,
                  const TfReadOptions *options, TfContent **slot)
{
  if (!path)
    return;

  TfFileStamp stamp = tf_file_stamp_read(path);
  Request request = {
      batch, kind, path, options ? *options : (TfReadOptions){0}, slot, (double)stamp.size + 1, 0};

  g_array_append_val(batch->requests, request);
  batch->total += request.size;
  record_stamp(batch, path);
  record_stamp(batch, request.options.row_ids);
  record_stamp(batch, request.options.column_ids);
}

static void
report(const char *stage, double fraction, gpointer data)
{
  Request *request = data;
  TfFileBatch *batch = request->batch;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);

  batch->done += MAX(fraction - request->done, 0) * request->size;
  request->done = MAX(fraction, request->done);
  tf_progress_report(batch->progress, NULL, batch->done / batch->total);
}

static gboolean
read_request(gsize index, gpointer data, GError **error)
{
  TfFileBatch *batch = data;
  Request *request = &g_array_index(batch->requests, Request, index);
  TfProgress progress =
      tf_progress_make(batch->progress ? batch->progress->cancellable : NULL, report, request);

  *request->slot =
      tf_file_cache_read(batch->cache, request->kind, request->path, &request->options, &progress);
  report(NULL, 1, request);
  return tf_progress_check(&progress, error);
}

static int
compare_sizes(gconstpointer a, gconstpointer b)
{
  double first = ((const Request *)a)->size;
  double second = ((const Request *)b)->size;

  return (first < second) - (first > second);
}

gboolean
tf_file_batch_read(TfFileBatch *batch, const TfProgress *progress, GError **error)
{
  batch->progress = progress;
  tf_progress_report(progress, _("Reading files"), 0);
  g_array_sort(batch->requests, compare_sizes);

  gboolean is_done = tf_parallel_try(batch->requests->len, read_request, batch, error);
  g_array_set_size(batch->requests, 0);
  batch->total = batch->done = 0;
  return is_done;
}

GHashTable *
tf_file_batch_get_stamps(TfFileBatch *batch)
{
  return batch->stamps;
}
