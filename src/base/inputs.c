#include "config.h"

#include "base/inputs.h"

#include "base/error.h"
#include "base/file-identity.h"

#include <glib/gi18n.h>

struct TfInputs {
  GPtrArray *paths[TF_FILE_STUDY + 1];
};

static GMutex lock; /* guards the list and every set in it */
static GSList *sets;

TfInputs *
tf_inputs_new(void)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);
  TfInputs *inputs = g_new(TfInputs, 1);

  for (gsize kind = 0; kind < G_N_ELEMENTS(inputs->paths); kind++)
    inputs->paths[kind] = g_ptr_array_new_with_free_func(g_free);
  sets = g_slist_prepend(sets, inputs);
  return inputs;
}

void
tf_inputs_add(TfInputs *inputs, const char *path, TfFileKind kind)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);

  if (path)
    g_ptr_array_add(inputs->paths[kind], g_strdup(path));
}

void
tf_inputs_free(TfInputs *inputs)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);

  sets = g_slist_remove(sets, inputs);
  for (gsize kind = 0; kind < G_N_ELEMENTS(inputs->paths); kind++)
    g_ptr_array_unref(inputs->paths[kind]);
  g_free(inputs);
}

/* Returns the new display name of the input of `kind` that `path` leads to, or NULL. */
static char *
find_input(const char *path, TfFileKind kind)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);

  for (const GSList *link = sets; link; link = link->next) {
    const GPtrArray *paths = ((const TfInputs *)link->data)->paths[kind];

    for (guint i = 0; i < paths->len; i++)
      if (tf_file_is_same(paths->pdata[i], path))
        return g_filename_display_basename(paths->pdata[i]);
  }
  return NULL;
}

gboolean
tf_inputs_check_output(const char *path, TfFileKind kind, GError **error)
{
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *data = find_input(path, TF_FILE_DATA);
  g_autofree char *study = kind == TF_FILE_STUDY ? NULL : find_input(path, TF_FILE_STUDY);

  if (data)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("Cannot write “%s”: that would replace your data file “%s”, which the study "
                     "reads. Choose another name or folder."),
                   name, data);
  return !study || tf_fail(error, TF_ERROR_REQUEST,
                           _("Cannot write “%s”: that would replace the study “%s”. Choose another "
                             "name or folder."),
                           name, study);
}
