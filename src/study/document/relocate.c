/* Finds a study's missing files once the user has located one of them. */

#include "study/document/bundle.h"
#include "study/document/paths-private.h"

/* Returns the file that `path` has become if it moved from the folder `from` to the folder `to`,
 * with or without its subfolders. Returns NULL if there is no such file. */
static char *
follow_move(const char *path, const char *from, const char *to)
{
  g_autofree char *relative = tf_path_make_relative(path, from);
  g_autofree char *name = g_path_get_basename(path);
  const char *guesses[] = {relative, name};

  for (gsize i = 0; i < G_N_ELEMENTS(guesses); i++) {
    g_autofree char *guess = tf_path_resolve(guesses[i], to);

    if (g_file_test(guess, G_FILE_TEST_IS_REGULAR))
      return g_steal_pointer(&guess);
  }
  return NULL;
}

/* Two lost files of one name must not both end at the file that was found for one of them. */
static gboolean
is_taken(GHashTable *origins, const char *place, const char *path)
{
  const char *origin = g_hash_table_lookup(origins, place);

  return origin && !g_str_equal(origin, path);
}

guint
tf_study_relocate(TfStudy *study, const char *lost, const char *found)
{
  g_autoptr(GPtrArray) paths = tf_study_list_paths(study);
  g_autoptr(GHashTable) origins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *former = g_strdup(lost); /* `lost` may be the study's own string */
  g_autofree char *from = g_path_get_dirname(lost);
  g_autofree char *to = g_path_get_dirname(found);

  g_hash_table_insert(origins, g_strdup(found), g_strdup(lost));
  for (guint i = 0; i < paths->len; i++) {
    char **path = g_ptr_array_index(paths, i);
    g_autofree char *place = NULL;

    if (g_str_equal(*path, former))
      place = g_strdup(found);
    else if (!g_file_test(*path, G_FILE_TEST_EXISTS))
      place = follow_move(*path, from, to);
    if (place && !is_taken(origins, place, *path)) {
      g_hash_table_insert(origins, g_strdup(place), *path);
      *path = g_steal_pointer(&place);
    }
  }
  return g_hash_table_size(origins);
}
