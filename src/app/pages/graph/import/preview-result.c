#include "app/pages/graph/import/preview-result.h"

#define READING_SHARE 0.8 /* of the progress, for the previewed source */

static void
clear_result(gpointer data)
{
  TfPreviewResult *result = data;

  g_clear_pointer(&result->loaded, tf_loaded_study_unref);
  g_clear_pointer(&result->preview, tf_preview_free);
  g_clear_pointer(&result->content, tf_content_unref);
}

TfPreviewResult *
tf_preview_result_ref(TfPreviewResult *result)
{
  return g_atomic_rc_box_acquire(result);
}

void
tf_preview_result_unref(gpointer result)
{
  g_atomic_rc_box_release_full(result, clear_result);
}

static TfContent *
read_source(const TfStudySource *source, gboolean is_measured, TfFileCache *cache,
            const TfProgress *progress)
{
  TfReadOptions options = tf_study_source_get_read_options(source);

  options.measured = is_measured;
  return tf_file_cache_read(cache, TF_CONTENT_TABLE, source->file, &options, progress);
}

/* Returns the IDs in the other files: first those of the source's row type, then those of its
 * column type, and then the rest. */
static GPtrArray *
list_known_ids(const TfStudy *study, const TfStudySource *source, TfFileCache *cache,
               const TfProgress *progress)
{
  GPtrArray *known = g_ptr_array_new_with_free_func((GDestroyNotify)tf_ids_unref);
  int rows_end = 0;
  int columns_end = 0;

  for (guint s = 0; s < study->sources->len; s++) {
    const TfStudySource *other = study->sources->pdata[s];

    if (other == source || !other->enabled || !other->file ||
        g_str_equal(other->file, source->file))
      continue;

    g_autoptr(TfContent) content = read_source(other, FALSE, cache, progress);
    for (guint side = 0; content->table && side < (tf_study_source_is_loop(other) ? 1 : 2);
         side++) {
      const char *type = side ? other->columns : other->rows;
      TfIds *ids = tf_ids_ref(side ? content->table->columns : content->table->rows);

      if (g_str_equal(type, source->rows)) {
        g_ptr_array_insert(known, rows_end++, ids);
        columns_end++;
      } else {
        g_ptr_array_insert(known, g_str_equal(type, source->columns) ? columns_end++ : -1, ids);
      }
    }
  }
  return known;
}

TfPreviewResult *
tf_preview_result_new(const TfStudy *study, const TfStudySource *source, gboolean uses_study,
                      TfFileCache *cache, const TfProgress *progress)
{
  TfPreviewResult *result = g_atomic_rc_box_new0(TfPreviewResult);

  if (source) {
    TfProgress quiet = tf_progress_quiet(progress);
    TfReadOptions options = tf_study_source_get_read_options(source);
    g_autoptr(GPtrArray) known = uses_study ? list_known_ids(study, source, cache, &quiet) : NULL;

    result->preview = tf_preview_new(source->file, &options, known, &quiet);
  }
  return result;
}

gboolean
tf_preview_result_load(TfPreviewResult *result, TfStudy *study, const TfStudySource *source,
                       gboolean uses_study, TfFileCache *cache, const TfProgress *progress,
                       GError **error)
{
  if (!source) {
    result->loaded = tf_loaded_study_new(study, cache, progress, error);
    return result->loaded != NULL;
  }

  TfProgress reading = tf_progress_slice(progress, 0, READING_SHARE);
  TfProgress rest = tf_progress_slice(progress, READING_SHARE, 1);
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(TfStudy) copy = tf_study_copy(study);
  TfStudySource *shown = tf_study_find_source(copy, source->name);

  /* Otherwise the options read the same as they stand, and the cache has that table already. */
  if (uses_study || result->preview->readings->len > 1) {
    tf_read_options_clear(&shown->read);
    tf_read_options_copy(&shown->read, &result->preview->saved);
  }
  result->content = read_source(shown, FALSE, cache, &reading);
  result->loaded = tf_loaded_study_new(copy, cache, &rest, error);
  /* Only loading tells whether the target holds measurements, which are then in the cache. */
  if (result->loaded && tf_loaded_study_find_source(result->loaded, source->name)->is_measured) {
    tf_content_unref(result->content);
    result->content = read_source(shown, TRUE, cache, &quiet);
  }
  return result->loaded != NULL;
}
