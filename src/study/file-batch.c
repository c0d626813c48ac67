#include "config.h"

#include "study/file-batch.h"

#include "base/parallel.h"

#include <glib/gi18n.h>

typedef struct {
  TfBatch *batch;
  TfContentKind kind;
  const char *path;
  TfReadOptions options;
  TfContent **slot;
  double size;
  double done; /* the fraction last reported */
} Request;

struct TfBatch {
  TfCache *cache;
  GArray *requests;
  GHashTable *stamps;
  const TfWork *work;
  GMutex lock; /* of `done` */
  double total;
  double done;
};

TfBatch *
tf_batch_new(TfCache *cache)
{
  TfBatch *batch = g_new0(TfBatch, 1);

  batch->cache = cache;
  batch->requests = g_array_new(FALSE, FALSE, sizeof(Request));
  batch->stamps = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_mutex_init(&batch->lock);
  return batch;
}

void
tf_batch_free(TfBatch *batch)
{
  g_array_unref(batch->requests);
  g_hash_table_unref(batch->stamps);
  g_mutex_clear(&batch->lock);
  g_free(batch);
}

void
tf_batch_add(TfBatch *batch, TfContentKind kind, const char *path, const TfReadOptions *options,
             TfContent **slot)
{
  if (!path)
    return;

  TfStamp stamp = tf_stamp_take(path);
  Request request = {
      batch, kind, path, options ? *options : (TfReadOptions){0}, slot, (double)stamp.size + 1, 0};

  g_array_append_val(batch->requests, request);
  batch->total += request.size;
  if (!g_hash_table_contains(batch->stamps, path))
    g_hash_table_insert(batch->stamps, g_strdup(path), g_memdup2(&stamp, sizeof stamp));
}

static void
report(const char *stage, double fraction, gpointer data)
{
  Request *request = data;
  TfBatch *batch = request->batch;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);

  batch->done += MAX(fraction - request->done, 0) * request->size;
  request->done = MAX(fraction, request->done);
  tf_work_report(batch->work, NULL, batch->done / batch->total);
}

static gboolean
read_request(gsize index, gpointer data, GError **error)
{
  TfBatch *batch = data;
  Request *request = &g_array_index(batch->requests, Request, index);
  TfWork work = tf_work_make(batch->work ? batch->work->cancellable : NULL, report, request);

  *request->slot =
      tf_cache_read(batch->cache, request->kind, request->path, &request->options, &work);
  report(NULL, 1, request);
  return tf_work_check(&work, error);
}

static int
compare_sizes(gconstpointer a, gconstpointer b)
{
  double first = ((const Request *)a)->size;
  double second = ((const Request *)b)->size;

  return (first < second) - (first > second);
}

gboolean
tf_batch_read(TfBatch *batch, const TfWork *work, GError **error)
{
  batch->work = work;
  tf_work_report(work, _("Reading files"), 0);
  g_array_sort(batch->requests, compare_sizes);

  gboolean is_done = tf_parallel_try(batch->requests->len, read_request, batch, error);
  g_array_set_size(batch->requests, 0);
  batch->total = batch->done = 0;
  return is_done;
}

GHashTable *
tf_batch_get_stamps(TfBatch *batch)
{
  return batch->stamps;
}
