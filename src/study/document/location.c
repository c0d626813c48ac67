#include "study/document/location.h"

#include "base/file-identity.h"
#include "io/read.h"
#include "study/document/paths-private.h"
#include "study/document/study-file.h"

static const char *
get_path(const GPtrArray *paths, guint index)
{
  return *(char **)paths->pdata[index];
}

/* The two studies come from one file, read at `link` and at its target. */
static gboolean
lives_at_link(TfStudy *at_link, TfStudy *at_target, const char *link)
{
  g_autoptr(GPtrArray) near = tf_study_list_paths(at_link);
  g_autoptr(GPtrArray) far = tf_study_list_paths(at_target);
  g_autofree char *runs = tf_study_runs_folder_for_path(link);
  gboolean has_own = g_file_test(runs, G_FILE_TEST_IS_DIR);
  int lead = 0;

  for (guint i = 0; i < MIN(near->len, far->len); i++) {
    gboolean is_near = g_file_test(get_path(near, i), G_FILE_TEST_EXISTS);

    lead += is_near - g_file_test(get_path(far, i), G_FILE_TEST_EXISTS);
    has_own |= is_near && !tf_file_is_same(get_path(near, i), get_path(far, i));
  }
  return has_own && lead >= 0;
}

TfStudy *
tf_study_open(const char *path, char **home, GError **error)
{
  g_autoptr(TfStudy) study = tf_study_load(path, error);

  if (!study)
    return NULL;

  g_autofree char *target =
      g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? tf_file_follow_link(path) : NULL;
  g_autoptr(TfStudy) linked = target ? tf_study_load(target, NULL) : NULL;
  if (linked && !lives_at_link(study, linked, path)) {
    *home = g_steal_pointer(&target);
    return g_steal_pointer(&linked);
  }
  *home = g_strdup(path);
  return g_steal_pointer(&study);
}

TfInputs *
tf_study_protect(TfStudy *study, const char *path)
{
  g_autoptr(GPtrArray) paths = tf_study_list_paths(study);
  TfInputs *inputs = tf_inputs_new();

  tf_inputs_add(inputs, path, TF_FILE_STUDY);
  for (guint i = 0; i < paths->len; i++) {
    g_auto(GStrv) companions = tf_matrix_market_list_companions(get_path(paths, i));

    tf_inputs_add(inputs, get_path(paths, i), TF_FILE_DATA);
    for (char **companion = companions; *companion; companion++)
      tf_inputs_add(inputs, *companion, TF_FILE_DATA);
  }
  return inputs;
}

/* A file outside the folder goes along only if a folder above both has moved. */
TfStudy *
tf_study_follow_folder(TfStudy *study, const char *from, const char *to)
{
  g_autoptr(TfStudy) copy = tf_study_copy(study);
  g_autoptr(GPtrArray) paths = tf_study_list_paths(copy);
  gboolean has_changed = FALSE;

  for (guint i = 0; i < paths->len; i++) {
    char **path = paths->pdata[i];
    g_autofree char *relative = tf_path_make_relative(*path, from);
    g_autofree char *moved = tf_path_resolve(relative, to);
    gboolean is_within = !g_str_has_prefix(relative, "../");

    if (!g_str_equal(moved, *path) && (is_within || (!g_file_test(*path, G_FILE_TEST_EXISTS) &&
                                                     g_file_test(moved, G_FILE_TEST_EXISTS)))) {
      g_free(*path);
      *path = g_steal_pointer(&moved);
      has_changed = TRUE;
    }
  }
  return tf_study_ref(has_changed ? copy : study);
}
