#include "app/core/study-place.h"

#include "base/file-identity.h"
#include "study/document/study-file.h"

/* Returns the file's entity tag, which changes whenever it is written, or NULL without a file. */
static char *
read_stamp(const char *path)
{
  g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
  g_autoptr(GFileInfo) info =
      file ? g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, 0, NULL, NULL) : NULL;
  return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

TfStudyPlace
tf_study_place_read(const char *path)
{
  return (TfStudyPlace){g_strdup(path), read_stamp(path),
                        path ? tf_file_list_identities(path) : NULL};
}

TfStudyPlace
tf_study_place_copy(const TfStudyPlace *place)
{
  return (TfStudyPlace){g_strdup(place->path), g_strdup(place->stamp),
                        g_strdupv(place->identities)};
}

void
tf_study_place_clear(TfStudyPlace *place)
{
  g_clear_pointer(&place->path, g_free);
  g_clear_pointer(&place->stamp, g_free);
  g_clear_pointer(&place->identities, g_strfreev);
}

gboolean
tf_study_place_is_modified(const TfStudyPlace *place)
{
  g_autofree char *stamp = read_stamp(place->path);
  return stamp && g_strcmp0(stamp, place->stamp) != 0;
}

/* A file under another name must be unchanged, or it may be a stranger that has inherited the
 * identity. It must also be named like a study, or it may be an editor's backup. */
char *
tf_study_place_find_moved(const TfStudyPlace *place, const char *hint)
{
  if (!place->path || !place->identities || g_file_test(place->path, G_FILE_TEST_EXISTS))
    return NULL;
  g_autofree char *path =
      tf_file_find_moved(place->path, (const char *const *)place->identities, hint);
  if (!path)
    return NULL;
  g_autofree char *stamp = read_stamp(path);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *earlier_name = g_path_get_basename(place->path);
  return g_str_equal(name, earlier_name) ||
                 (g_str_has_suffix(name, TF_STUDY_SUFFIX) && g_strcmp0(stamp, place->stamp) == 0)
             ? g_steal_pointer(&path)
             : NULL;
}
