/* Brings the runs of a study along when it is saved under another name, renamed or moved. */

#include "base/atomic-file.h"
#include "runs/store/run-folder-private.h"
#include "runs/store/run-store-private.h"
#include "study/document/study-file.h"

#include <errno.h>
#include <glib/gstdio.h>

/* How surely a folder of runs belongs to a study. */
typedef enum {
  UNRELATED,
  SAME_TARGET,
  SAME_STUDY,
} Match;

static gboolean
copy_run(TfRunStore *store, const char *from, const char *from_base, GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *to = tf_run_store_find_folder(store, tf_run_store_get_id(from), NULL);

  if (to)
    return TRUE;
  to = tf_run_store_make_folder(store, tf_run_store_get_id(from), TRUE, error);
  if (!to)
    return FALSE;
  if (tf_run_folder_copy(from, from_base, to, store->base, error))
    return TRUE;
  tf_run_folder_remove(to, NULL);
  return FALSE;
}

gboolean
tf_run_store_adopt(TfRunStore *store, TfRunStore *earlier, GError **error)
{
  g_return_val_if_fail(store != earlier, FALSE);

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&earlier->lock);
  g_autoptr(GPtrArray) folders = tf_run_store_list_folders(earlier);

  for (guint i = 0; i < folders->len; i++) {
    if (!copy_run(store, folders->pdata[i], earlier->base, error))
      return FALSE;
    if (!earlier->base)
      tf_run_folder_remove(folders->pdata[i], NULL);
  }
  g_rmdir(earlier->fallback);
  return TRUE;
}

/* Where `to` exists already, it gains the entries that it lacks. */
static gboolean
move_folder(const char *from, const char *to, GError **error)
{
  if (g_str_equal(from, to) || !g_file_test(from, G_FILE_TEST_IS_DIR) || g_rename(from, to) == 0)
    return TRUE;
  if (errno != EEXIST && errno != ENOTEMPTY)
    return tf_atomic_file_set_error(to, errno, error);

  g_autoptr(GDir) listing = g_dir_open(from, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *entry = g_build_filename(from, name, NULL);
    g_autofree char *place = g_build_filename(to, name, NULL);

    if (!g_file_test(place, G_FILE_TEST_EXISTS) && g_rename(entry, place) != 0)
      return tf_atomic_file_set_error(place, errno, error);
  }
  g_rmdir(from);
  return TRUE;
}

gboolean
tf_run_store_take_over(TfRunStore *store, TfRunStore *earlier, GError **error)
{
  g_return_val_if_fail(store != earlier && store->base && earlier->base, FALSE);

  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&store->lock);
  g_autofree char *name = g_path_get_basename(earlier->beside);
  g_autofree char *carried = g_build_filename(store->base, name, NULL);

  return move_folder(carried, store->beside, error) &&
         move_folder(earlier->fallback, store->fallback, error);
}

static const char *
get_target_file(const TfStudy *study)
{
  const TfStudySource *target = tf_study_find_source(study, study->target);

  return target ? target->file : NULL;
}

static Match
match_study(const TfStudy *study, const GPtrArray *entries)
{
  g_autofree char *fingerprint = tf_study_fingerprint(study);
  Match match = UNRELATED;

  for (guint i = 0; i < entries->len && get_target_file(study); i++) {
    const TfRun *run = ((const TfRunStoreEntry *)entries->pdata[i])->run;
    g_autofree char *then = run ? tf_study_fingerprint(run->study) : NULL;

    if (g_strcmp0(then, fingerprint) == 0)
      return SAME_STUDY;
    if (run && g_strcmp0(get_target_file(run->study), get_target_file(study)) == 0)
      match = SAME_TARGET;
  }
  return match;
}

/* Returns whether another study in the folder has no runs either, and fits `entries` at all. */
static gboolean
has_rival(const TfRunStore *store, const GPtrArray *entries)
{
  g_autoptr(GDir) listing = g_dir_open(store->base, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(store->base, name, NULL);
    g_autofree char *runs = tf_study_runs_folder_for_path(path);

    if (!g_str_has_suffix(name, TF_STUDY_SUFFIX) || g_str_equal(runs, store->beside) ||
        g_file_test(runs, G_FILE_TEST_EXISTS))
      continue;

    g_autoptr(TfStudy) study = tf_study_load(path, NULL);
    if (study && match_study(study, entries) != UNRELATED)
      return TRUE;
  }
  return FALSE;
}

/* Returns the new path of the study whose runs the entry `name` holds, if that study is gone. */
static char *
find_lost_study(const char *folder, const char *name)
{
  if (!g_str_has_suffix(name, TF_STUDY_SUFFIX TF_RUNS_SUFFIX))
    return NULL;

  g_autofree char *path = g_build_filename(folder, name, NULL);
  path[strlen(path) - strlen(TF_RUNS_SUFFIX)] = '\0';

  /* A study need not have the suffix. */
  g_autofree char *bare = g_strndup(path, strlen(path) - strlen(TF_STUDY_SUFFIX));
  return g_file_test(path, G_FILE_TEST_EXISTS) || g_file_test(bare, G_FILE_TEST_IS_REGULAR)
             ? NULL
             : g_steal_pointer(&path);
}

char *
tf_run_store_recover(TfRunStore *store, const TfStudy *study, GError **error)
{
  if (!store->base || g_file_test(store->beside, G_FILE_TEST_EXISTS))
    return NULL;

  g_autoptr(GDir) listing = g_dir_open(store->base, 0, NULL);
  g_autofree char *found = NULL;
  Match best = UNRELATED;
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = find_lost_study(store->base, name);
    g_autoptr(TfRunStore) other = path ? tf_run_store_new(path, store->budget) : NULL;
    g_autoptr(GPtrArray) entries =
        other && !g_str_equal(other->beside, store->beside) ? tf_run_store_list(other) : NULL;
    Match match = entries ? match_study(study, entries) : UNRELATED;

    if (match == UNRELATED || match < best || (match == SAME_TARGET && has_rival(store, entries)))
      continue;
    g_free(found);
    found = match > best ? g_steal_pointer(&path) : NULL;
    best = match;
  }

  g_autoptr(TfRunStore) earlier = found ? tf_run_store_new(found, store->budget) : NULL;
  return earlier && tf_run_store_take_over(store, earlier, error) ? tf_study_title_for_path(found)
                                                                  : NULL;
}
