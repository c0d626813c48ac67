#include "config.h"

#include "runs/store/run-store-private.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"
#include "evaluate/memory-check.h"
#include "runs/store/run-folder-private.h"
#include "runs/store/variant-file-private.h"
#include "study/document/study-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define UNSAVED_PREFIX "unsaved-"
#define ID_PATTERN "^[0-9]{8}-[0-9]{6}-[0-9]{6}-[0-9a-f]{4}$"

/* How long the runs of a study that was never saved are kept. */
#define UNSAVED_SECONDS ((gint64)7 * 24 * 60 * 60)

static char *
build_fallback_path(const char *name)
{
  return g_build_filename(g_get_user_data_dir(), "trifuse", "runs", name, NULL);
}

static TfRunStore *
make_store(const char *fallback_name, guint64 budget)
{
  TfRunStore *store = g_atomic_rc_box_new0(TfRunStore);

  store->fallback = build_fallback_path(fallback_name);
  store->budget = budget;
  g_mutex_init(&store->lock);
  return store;
}

TfRunStore *
tf_run_store_new(const char *study_path, guint64 budget)
{
  g_autofree char *path = g_canonicalize_filename(study_path, NULL);
  g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA1, path, -1);
  TfRunStore *store = make_store(name, budget);

  store->base = g_path_get_dirname(path);
  store->beside = tf_study_runs_folder_for_path(path);
  return store;
}

TfRunStore *
tf_run_store_new_unsaved(const char *id, guint64 budget)
{
  g_autofree char *name = g_strconcat(UNSAVED_PREFIX, id, NULL);

  return make_store(name, budget);
}

TfRunStore *
tf_run_store_ref(TfRunStore *store)
{
  return g_atomic_rc_box_acquire(store);
}

static void
clear(gpointer data)
{
  TfRunStore *store = data;

  g_free(store->base);
  g_free(store->beside);
  g_free(store->fallback);
  g_mutex_clear(&store->lock);
}

void
tf_run_store_unref(TfRunStore *store)
{
  g_atomic_rc_box_release_full(store, clear);
}

guint64
tf_run_store_get_budget(const TfRunStore *store)
{
  return store->budget;
}

/* Only real folders with the name of a run count, so nothing else is ever deleted. */
static void
add_runs(GPtrArray *folders, const char *parent)
{
  g_autoptr(GDir) directory = parent ? g_dir_open(parent, 0, NULL) : NULL;
  GStatBuf status;

  for (const char *name; directory && (name = g_dir_read_name(directory));) {
    g_autofree char *folder = g_build_filename(parent, name, NULL);

    if (g_regex_match_simple(ID_PATTERN, name, 0, 0) && g_lstat(folder, &status) == 0 &&
        S_ISDIR(status.st_mode))
      g_ptr_array_add(folders, g_steal_pointer(&folder));
  }
}

const char *
tf_run_store_get_id(const char *folder)
{
  return strrchr(folder, G_DIR_SEPARATOR) + 1;
}

static int
compare_newest_first(gconstpointer a, gconstpointer b)
{
  return strcmp(tf_run_store_get_id(*(char *const *)b), tf_run_store_get_id(*(char *const *)a));
}

GPtrArray *
tf_run_store_list_folders(const TfRunStore *store)
{
  GPtrArray *folders = g_ptr_array_new_with_free_func(g_free);

  add_runs(folders, store->beside);
  add_runs(folders, store->fallback);
  g_ptr_array_sort(folders, compare_newest_first);
  return folders;
}

char *
tf_run_store_find_folder(const TfRunStore *store, const char *id, GError **error)
{
  g_autoptr(GPtrArray) folders = tf_run_store_list_folders(store);

  for (guint i = 0; i < folders->len; i++)
    if (g_str_equal(tf_run_store_get_id(folders->pdata[i]), id))
      return g_ptr_array_steal_index(folders, i);
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("This run is no longer stored."));
  return NULL;
}

/* Writing beside a study whose folder has moved would bring the old folder back. */
static gboolean
has_base(const TfRunStore *store)
{
  return store->base && g_file_test(store->base, G_FILE_TEST_IS_DIR);
}

char *
tf_run_store_make_folder(const TfRunStore *store, const char *id, gboolean beside, GError **error)
{
  const char *parents[] = {store->beside, store->fallback};
  int code = 0;

  for (guint p = beside && has_base(store) ? 0 : 1; p < G_N_ELEMENTS(parents); p++) {
    g_autofree char *folder = g_build_filename(parents[p], id, NULL);

    if (g_mkdir_with_parents(folder, 0777) == 0)
      return g_steal_pointer(&folder);
    code = errno;
  }
  tf_atomic_file_set_error(store->fallback, code, error);
  return NULL;
}

static void
sweep_unsaved(const TfRunStore *store)
{
  g_autofree char *root = build_fallback_path(NULL);
  g_autoptr(GDir) directory = g_dir_open(root, 0, NULL);
  gint64 now = g_get_real_time() / G_USEC_PER_SEC;
  GStatBuf status;

  for (const char *name; directory && (name = g_dir_read_name(directory));) {
    g_autofree char *parent = build_fallback_path(name);
    g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);

    if (!g_str_has_prefix(name, UNSAVED_PREFIX) || g_str_equal(parent, store->fallback) ||
        g_lstat(parent, &status) != 0 || now - status.st_mtime < UNSAVED_SECONDS)
      continue;
    add_runs(folders, parent);
    for (guint i = 0; i < folders->len; i++)
      tf_run_folder_remove(folders->pdata[i], NULL);
    g_rmdir(parent);
  }
}

/* Writes `run` to a new folder and returns its path. A failure leaves no folder behind. */
static char *
add_run(const TfRunStore *store, const TfRun *run, gboolean beside, GError **error)
{
  g_autofree char *folder = tf_run_store_make_folder(store, run->id, beside, error);

  if (!folder || tf_run_folder_write(folder, run, store->base, error))
    return g_steal_pointer(&folder);
  tf_run_folder_remove(folder, NULL);
  return NULL;
}

gboolean
tf_run_store_save(TfRunStore *store, const TfRun *run, char **notice, const TfProgress *progress,
                  GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *folder = tf_run_store_find_folder(store, run->id, NULL);
  g_autoptr(GError) model_error = NULL;
  gboolean is_new = !folder;

  if (notice)
    *notice = NULL;
  /* If the study's disk is full, that of the user's data folder may not be. */
  if (is_new && store->beside)
    folder = add_run(store, run, TRUE, NULL);
  if (is_new && !folder)
    folder = add_run(store, run, FALSE, error);
  if (!folder || (!is_new && !tf_run_folder_write(folder, run, store->base, error)))
    return FALSE;
  if (is_new && run->model && tf_progress_check(progress, NULL))
    tf_run_folder_write_model(folder, run->model, &model_error);

  GString *text = g_string_new(NULL);
  tf_run_store_keep_to_budget(store, folder, text);
  sweep_unsaved(store);
  if (model_error)
    tf_text_add_sentence(text, _("The run was stored without its model. %s"), model_error->message);

  char *sentences = g_string_free(text, !notice || text->len == 0);
  if (notice)
    *notice = sentences;
  return TRUE;
}

static void
free_entry(gpointer data)
{
  TfRunStoreEntry *entry = data;

  g_free(entry->id);
  g_free(entry->name);
  g_clear_pointer(&entry->run, tf_run_unref);
  g_clear_error(&entry->error);
  g_free(entry);
}

GPtrArray *
tf_run_store_list(TfRunStore *store)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autoptr(GPtrArray) folders = tf_run_store_list_folders(store);
  GPtrArray *entries = g_ptr_array_new_with_free_func(free_entry);

  for (guint i = 0; i < folders->len; i++) {
    const char *folder = folders->pdata[i];
    TfRunStoreEntry *entry = g_new0(TfRunStoreEntry, 1);

    entry->id = g_strdup(tf_run_store_get_id(folder));
    entry->name = tf_run_folder_get_name(folder);
    entry->bytes = tf_run_folder_measure(folder);
    entry->has_model = tf_run_folder_has_model(folder);
    entry->run = tf_run_folder_read(folder, store->base, FALSE, &entry->error);
    g_ptr_array_add(entries, entry);
  }
  return entries;
}

TfRun *
tf_run_store_load(TfRunStore *store, const char *id, GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *folder = tf_run_store_find_folder(store, id, error);

  return folder ? tf_run_folder_read(folder, store->base, TRUE, error) : NULL;
}

TfRun *
tf_run_store_load_newest(TfRunStore *store, GError **fault)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autoptr(GPtrArray) folders = tf_run_store_list_folders(store);
  TfRun *run = NULL;

  for (guint i = 0; i < folders->len && !run; i++)
    run = tf_run_folder_read(folders->pdata[i], store->base, TRUE, i == 0 ? fault : NULL);
  return run;
}

/* The long read needs no lock, since a model file is only ever replaced or dropped whole. */
/* The model's file is read while the study loads, which mostly takes one thread. */
typedef struct {
  const TfRun *run;
  const char *folder;
  TfFileCache *cache;
  const TfProgress *progress;
  TfLoadedStudy *loaded;
  GVariant *stored;
  GError *failure; /* why there is no `stored`; a fault of the study comes first */
} Reading;

static void
reading_clear(Reading *reading)
{
  g_clear_pointer(&reading->loaded, tf_loaded_study_unref);
  g_clear_pointer(&reading->stored, g_variant_unref);
  g_clear_error(&reading->failure);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static gboolean
read_part(gsize part, gpointer data, GError **error)
{
  Reading *reading = data;

  if (part == 1) {
    reading->stored = tf_run_folder_read_model(reading->folder, &reading->failure);
    return TRUE;
  }
  reading->loaded =
      tf_loaded_study_new(reading->run->study, reading->cache, reading->progress, error);
  return reading->loaded != NULL;
}

TfRun *
tf_run_store_load_model(TfRunStore *store, const TfRun *run, TfFileCache *cache,
                        const TfProgress *progress, GError **error)
{
  g_autofree char *folder = tf_run_store_find_folder(store, run->id, error);
  TfProgress loading = tf_progress_slice(progress, 0, 0.5);
  TfProgress restoring = tf_progress_slice(progress, 0.5, 1);

  if (!folder)
    return NULL;
  if (!tf_run_folder_has_model(folder)) {
    tf_fail(error, TF_ERROR_REQUEST,
            _("The model was dropped to save disk space, or was never stored."));
    return NULL;
  }

  g_auto(Reading) reading = {run, folder, cache, .progress = &loading};
  if (!tf_parallel_try(2, read_part, &reading, error))
    return NULL;

  const TfLoadedStudy *loaded = reading.loaded;
  if (!loaded->problem || !tf_run_metadata_has_same_files(run->metadata, loaded->problem)) {
    tf_fail(error, TF_ERROR_REQUEST,
            _("The files of this run have changed or gone since, or are now read differently."));
    return NULL;
  }

  if (!tf_model_check_memory(loaded->problem, G_MAXUINT, error))
    return NULL;
  if (!reading.stored) {
    g_propagate_error(error, g_steal_pointer(&reading.failure));
    return NULL;
  }

  g_autoptr(TfRun) whole = tf_run_copy(run);
  g_clear_pointer(&whole->model, tf_model_unref);
  whole->model = tf_run_folder_restore_model(reading.stored, run->metadata, loaded->problem,
                                             &restoring, error);
  return whole->model ? g_steal_pointer(&whole) : NULL;
}

gboolean
tf_run_store_set_run_name(TfRunStore *store, const char *id, const char *name, GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *folder = tf_run_store_find_folder(store, id, error);

  return folder && tf_run_folder_set_name(folder, name, error);
}

gboolean
tf_run_store_delete(TfRunStore *store, const char *id, GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *folder = tf_run_store_find_folder(store, id, error);

  if (!folder || !tf_run_folder_remove(folder, error))
    return FALSE;

  /* Fails, as it should, while other runs are left. */
  g_autofree char *parent = g_path_get_dirname(folder);
  g_rmdir(parent);
  return TRUE;
}

const char *
tf_run_store_get_base(const TfRunStore *store)
{
  return store->base;
}

/* A file in the fallback folder overrides the one beside the study, until a later save succeeds
 * beside the study and deletes it. */
gboolean
tf_run_store_save_extra(TfRunStore *store, const char *name, GVariant *value, GError **error)
{
  if (!store->base)
    return TRUE;

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *beside = g_build_filename(store->beside, name, NULL);
  g_autofree char *fallback = g_build_filename(store->fallback, name, NULL);

  if (has_base(store) && g_mkdir_with_parents(store->beside, 0777) == 0 &&
      tf_variant_file_write(beside, value, NULL)) {
    g_unlink(fallback);
    return TRUE;
  }
  g_mkdir_with_parents(store->fallback, 0777); /* if this fails, the write says why */
  return tf_variant_file_write(fallback, value, error);
}

char *
tf_run_store_find_extra(const TfRunStore *store, const char *name)
{
  const char *parents[] = {store->fallback, store->beside};

  for (guint p = 0; store->base && p < G_N_ELEMENTS(parents); p++) {
    g_autofree char *path = g_build_filename(parents[p], name, NULL);

    if (g_file_test(path, G_FILE_TEST_EXISTS))
      return g_steal_pointer(&path);
  }
  return NULL;
}
