#include "base/atomic-file.h"
#include "base/error.h"
#include "base/inputs.h"
#include "support/scratch.h"

#include <glib/gstdio.h>
#include <unistd.h>

/* The file holds `expected`, and no temporary file lies beside it. */
static void
assert_alone(const char *path, const char *expected)
{
  g_autofree char *content = tf_test_read(path);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

  g_assert_cmpstr(content, ==, expected);
  g_assert_nonnull(g_dir_read_name(listing));
  g_assert_null(g_dir_read_name(listing));
}

static void
test_replaces_only_on_commit(void)
{
  g_autofree char *path = tf_test_write("out/table", "old");
  GStatBuf status;

  g_chmod(path, 0640);
  for (int commits = 0; commits < 2; commits++) {
    TfAtomicFile *file = tf_atomic_file_open(path, NULL);

    tf_atomic_file_write_text(file, "new");
    g_assert_true(!commits || tf_atomic_file_commit(file, NULL));
    tf_atomic_file_free(file);
    assert_alone(path, commits ? "new" : "old");
  }
  g_assert_cmpint(g_stat(path, &status), ==, 0);
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void
test_temp_file_written_by_path(void)
{
  g_autofree char *path = tf_test_path("out/book");
  g_autoptr(TfAtomicFile) file = tf_atomic_file_open(path, NULL);

  g_assert_true(g_file_set_contents(tf_atomic_file_get_temp_path(file), "sheet", -1, NULL));
  g_assert_true(tf_atomic_file_commit(file, NULL));
  assert_alone(path, "sheet");
}

static void
test_link_stays_a_link(void)
{
  g_autofree char *path = tf_test_write("out/real", "old");
  g_autofree char *link = tf_test_path("link");

  g_assert_cmpint(symlink(path, link), ==, 0);
  g_assert_true(tf_atomic_file_save(link, "new", 3, NULL));
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  assert_alone(path, "new");
}

static void
test_errors_name_the_file(void)
{
  g_autofree char *path = tf_test_path("out/missing");
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *nested = g_build_filename(path, "table", NULL);
  g_autoptr(GError) error = NULL;

  g_assert_false(tf_atomic_file_save(nested, "x", 1, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  g_assert_nonnull(strstr(error->message, nested));
  g_clear_error(&error);
  g_assert_false(tf_atomic_file_save(folder, "x", 1, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY);
}

static void
test_failed_write_loses_nothing(void)
{
  g_autofree char *path = tf_test_write("out/table", "old");
  g_autofree char *content = g_strnfill(100000, 'x');
  g_autoptr(GError) error = NULL;

  tf_test_limit_files(1000);
  gboolean saved = tf_atomic_file_save(path, content, strlen(content), &error);
  tf_test_limit_files(0);

  g_assert_false(saved);
  g_assert_nonnull(error);
  assert_alone(path, "old");
}

static void
test_dangling_link_is_written_through(void)
{
  g_autofree char *path = tf_test_path("out/real");
  g_autofree char *link = tf_test_path("link");
  g_autofree char *circle = tf_test_path("circle");

  g_assert_no_errno(symlink("out/real", link));
  g_assert_true(tf_atomic_file_save(link, "new", 3, NULL));
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  assert_alone(path, "new");
  g_assert_no_errno(symlink("circle", circle));
  g_assert_false(tf_atomic_file_save(circle, "new", 3, NULL));
}

static void
test_inputs_are_never_replaced(void)
{
  g_autofree char *data = tf_test_write("data/table", "data");
  g_autofree char *study = tf_test_write("study/file", "study");
  g_autofree char *other = tf_test_write("other", "other");
  g_autofree char *alias = tf_test_path("alias");
  TfInputs *inputs = tf_inputs_new();
  g_autoptr(GError) error = NULL;

  g_assert_no_errno(symlink(data, alias));
  tf_inputs_add(inputs, data, TF_FILE_DATA);
  tf_inputs_add(inputs, study, TF_FILE_STUDY);
  g_assert_false(tf_atomic_file_save(alias, "x", 1, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
  g_assert_nonnull(strstr(error->message, "your data file “table”"));
  g_assert_false(tf_atomic_file_move(other, alias, NULL));
  g_assert_false(tf_atomic_file_save_study(data, "x", NULL));
  g_assert_false(tf_atomic_file_save(study, "x", 1, NULL));
  assert_alone(data, "data");
  assert_alone(study, "study");

  g_assert_true(tf_atomic_file_save_study(study, "x", NULL));
  tf_inputs_free(inputs);
  g_assert_true(tf_atomic_file_save(data, "x", 1, NULL));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/atomic-file/replaces-only-on-commit", test_replaces_only_on_commit);
  g_test_add_func("/atomic-file/temp-file-written-by-path", test_temp_file_written_by_path);
  g_test_add_func("/atomic-file/link-stays-a-link", test_link_stays_a_link);
  g_test_add_func("/atomic-file/errors-name-the-file", test_errors_name_the_file);
  g_test_add_func("/atomic-file/failed-write-loses-nothing", test_failed_write_loses_nothing);
  g_test_add_func("/atomic-file/dangling-link-is-written-through",
                  test_dangling_link_is_written_through);
  g_test_add_func("/atomic-file/inputs-are-never-replaced", test_inputs_are_never_replaced);
  return g_test_run();
}
