#include "base/file-identity.h"
#include "support/scratch.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define DEPTH 4
#define ROUNDS 40

static void
test_links(void)
{
  g_autofree char *path = tf_test_write("a/b/file", "x");
  g_autofree char *twin = tf_test_write("a/twin", "x");
  g_autofree char *hard = tf_test_path("hard");
  g_autofree char *first = tf_test_path("a/first");
  g_autofree char *second = tf_test_path("c/second");

  g_assert_no_errno(link(path, hard));
  g_assert_no_errno(symlink("b/file", first));
  g_assert_no_errno(symlink("../a/first", second));
  g_assert_true(tf_file_is_same(path, hard));
  g_assert_true(tf_file_is_same(second, path));
  g_assert_false(tf_file_is_same(path, twin));

  g_assert_no_errno(g_unlink(path));
  g_autofree char *target = tf_file_follow_link(second);
  g_assert_true(g_str_has_suffix(target, "/a/b/file"));
  g_assert_false(tf_file_is_same(first, second));
}

/* Whichever parts of a path are renamed, the file is found again. */
static void
test_random_renames(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree char *root = tf_test_path("tree");
  g_autofree char *path = tf_test_write("tree/0/0/0/0", "x");
  guint names[DEPTH] = {0};

  for (guint round = 1; round <= ROUNDS; round++) {
    g_auto(GStrv) identities = tf_file_list_identities(path);
    g_autoptr(GString) now = g_string_new(root);

    for (guint d = 0; d < DEPTH; d++) {
      g_autofree char *earlier = g_strdup_printf("%s/%u", now->str, names[d]);

      names[d] = g_rand_boolean(random) ? round : names[d];
      g_string_append_printf(now, "/%u", names[d]);
      g_assert_no_errno(g_rename(earlier, now->str));
    }

    char *found = tf_file_find_moved(path, (const char *const *)identities, NULL);
    g_assert_cmpstr(found, ==, now->str);
    g_free(path);
    path = found;
  }
}

static void
test_move_needs_a_hint(void)
{
  g_autofree char *path = tf_test_write("here/study/file", "x");
  g_autofree char *from = tf_test_path("here/study");
  g_autofree char *to = tf_test_path("far/away/study");
  g_autofree char *hint = g_build_filename(to, "copy", NULL);
  g_autofree char *expected = g_build_filename(to, "file", NULL);
  g_auto(GStrv) identities = tf_file_list_identities(path);

  g_assert_no_errno(g_rename(from, to));
  g_assert_null(tf_file_find_moved(path, (const char *const *)identities, NULL));

  g_autofree char *found = tf_file_find_moved(path, (const char *const *)identities, hint);
  g_assert_cmpstr(found, ==, expected);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/file-identity/links", test_links);
  g_test_add_func("/file-identity/random-renames", test_random_renames);
  g_test_add_func("/file-identity/move-needs-a-hint", test_move_needs_a_hint);
  return g_test_run();
}
