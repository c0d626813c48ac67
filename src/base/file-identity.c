#include "base/file-identity.h"

#include "platform/files.h"

#define MOST_LINKS 40 /* in a chain, beyond which Linux takes it for a circle */

static char *
identify(const char *path, GFileQueryInfoFlags flags)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GFileInfo) info = g_file_query_info(file, G_FILE_ATTRIBUTE_ID_FILE, flags, NULL, NULL);

  return info ? g_strdup(g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE)) : NULL;
}

static gboolean
has_identity(const char *path, const char *identity, GFileQueryInfoFlags flags)
{
  g_autofree char *own = identify(path, flags);

  return own && g_strcmp0(own, identity) == 0;
}

gboolean
tf_file_is_same(const char *path, const char *other)
{
  g_autofree char *identity = identify(other, 0);

  return g_str_equal(path, other) || has_identity(path, identity, 0);
}

char *
tf_file_follow_link(const char *path)
{
  g_autofree char *current = g_strdup(path);

  for (guint i = 0; i < MOST_LINKS; i++) {
    g_autofree char *target = g_file_read_link(current, NULL);
    g_autofree char *folder = g_path_get_dirname(current);

    if (!target && i == 0)
      break;
    if (!target) {
      g_autofree char *real = tf_platform_resolve_path(folder);
      g_autofree char *name = g_path_get_basename(current);

      return g_build_filename(real ?: folder, name, NULL);
    }
    g_free(current);
    current =
        g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
  }
  if (g_path_is_absolute(path))
    return g_strdup(path);

  /* Making the path canonical would misread ".." after a link to a folder. */
  g_autofree char *working = g_get_current_dir();
  return g_build_filename(working, path, NULL);
}

/* Returns a new array of `path` and each folder above it. */
static GPtrArray *
list_ancestors(const char *path)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

  for (GFile *file = g_file_new_for_path(path); file;) {
    g_autoptr(GFile) child = file;

    g_ptr_array_add(paths, g_file_get_path(child));
    file = g_file_get_parent(child);
  }
  return paths;
}

GStrv
tf_file_list_identities(const char *path)
{
  g_autoptr(GPtrArray) paths = list_ancestors(path);
  char **identities = g_new0(char *, paths->len + 1);

  for (guint i = 0; i < paths->len; i++)
    identities[i] = identify(paths->pdata[i], 0) ?: g_strdup("");
  return identities;
}

static char *
find_among(const GPtrArray *paths, const char *identity)
{
  for (guint i = 0; paths && i < paths->len; i++)
    if (has_identity(paths->pdata[i], identity, 0))
      return g_strdup(paths->pdata[i]);
  return NULL;
}

/* A link that now leads to the file is not its new name. */
static char *
find_in(const char *folder, const char *identity)
{
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (has_identity(path, identity, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS))
      return g_steal_pointer(&path);
  }
  return NULL;
}

char *
tf_file_find_moved(const char *path, const char *const *identities, const char *hint)
{
  g_autoptr(GPtrArray) before = list_ancestors(path);
  g_autoptr(GPtrArray) hints = hint ? list_ancestors(hint) : NULL;

  if (g_strv_length((char **)identities) != before->len)
    return NULL;

  g_autofree char *place = g_strdup(before->pdata[before->len - 1]);
  for (guint i = before->len - 1; i-- > 0;) {
    g_autofree char *folder = g_steal_pointer(&place);
    g_autofree char *name = g_path_get_basename(before->pdata[i]);
    g_autofree char *usual = g_build_filename(folder, name, NULL);

    if (!has_identity(usual, identities[i], 0))
      place = find_in(folder, identities[i]) ?: find_among(hints, identities[i]);
    if (!place)
      place = g_steal_pointer(&usual);
  }
  return g_file_test(place, G_FILE_TEST_EXISTS) ? g_steal_pointer(&place) : NULL;
}
