#include "base/error.h"
#include "base/parallel.h"
#include "io/read.h"
#include "study/file-batch.h"
#include "study/propose/dropped-files-private.h"
#include "study/propose/file-class-private.h"

TfDrop
tf_drop_make(const char *const *paths, TfFileCache *cache, const TfProgress *progress)
{
  guint count = g_strv_length((char **)paths);
  TfDrop drop = {g_new0(TfDroppedFile, count), count, cache, progress};

  for (guint i = 0; i < count; i++)
    drop.files[i].path = paths[i];
  return drop;
}

void
tf_drop_clear(TfDrop *drop)
{
  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++) {
    tf_read_options_clear(&file->read);
    g_clear_pointer(&file->preview, tf_preview_free);
    g_clear_pointer(&file->content, tf_content_unref);
    g_clear_pointer(&file->id_table, tf_content_unref);
    g_free(file->advice);
  }
  g_free(drop->files);
}

gboolean
tf_drop_guess(const TfDrop *drop, TfDroppedFile *file, const GPtrArray *known)
{
  g_auto(TfReadOptions) before = file->read;
  TfReadOptions lists = {.row_ids = before.row_ids, .column_ids = before.column_ids};

  g_clear_pointer(&file->preview, tf_preview_free);
  file->preview = tf_preview_new(file->path, &lists, known, drop->progress);
  tf_read_options_copy(&file->read, &file->preview->saved);
  file->read.row_ids = g_strdup(lists.row_ids);
  file->read.column_ids = g_strdup(lists.column_ids);
  return !tf_read_options_equal(&before, &file->read);
}

typedef struct {
  const TfDrop *drop;
  const GPtrArray *known;
} Guessing;

static void
guess_at(gsize index, gpointer data)
{
  const Guessing *guessing = data;

  tf_drop_guess(guessing->drop, &guessing->drop->files[index], guessing->known);
}

gboolean
tf_drop_read(TfDrop *drop, const GPtrArray *known, const TfProgress *progress, GError **error)
{
  g_autoptr(TfFileBatch) batch = tf_file_batch_new(drop->cache);

  tf_parallel_for(drop->count, guess_at, &(Guessing){drop, known});
  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++)
    tf_file_batch_add(batch, TF_CONTENT_TABLE, file->path, &file->read, &file->content);
  if (!tf_file_batch_read(batch, progress, error))
    return FALSE;
  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++)
    file->class = tf_file_classify(file);
  return TRUE;
}

void
tf_drop_read_file(const TfDrop *drop, TfDroppedFile *file)
{
  g_clear_pointer(&file->content, tf_content_unref);
  file->content =
      tf_file_cache_read(drop->cache, TF_CONTENT_TABLE, file->path, &file->read, drop->progress);
  file->class = tf_file_classify(file);
}

const TfIdTable *
tf_drop_get_id_table(const TfDrop *drop, TfDroppedFile *file)
{
  if (file->class < TF_CLASS_ONE_TO_ONE)
    return NULL;
  if (file->class == TF_CLASS_UNREADABLE &&
      !(g_error_matches(file->content->error, TF_ERROR, TF_ERROR_FORMAT) && file->preview &&
        tf_layout_has_roles(file->preview->settled.layout) && !file->read.row_ids))
    return NULL;
  if (!file->id_table)
    file->id_table =
        tf_file_cache_read(drop->cache, TF_CONTENT_ID_TABLE, file->path, NULL, drop->progress);
  return file->id_table->id_table;
}

gboolean
tf_dropped_file_lacks_ids(const TfDroppedFile *file)
{
  const TfTable *table = file->content->table;

  if (!table)
    return g_error_matches(file->content->error, TF_ERROR, TF_ERROR_NO_IDS);
  if (table->layout != TF_LAYOUT_MATRIX_MARKET || file->read.row_ids)
    return FALSE;

  g_auto(GStrv) companions = tf_matrix_market_list_companions(file->path);
  return !companions[0];
}
