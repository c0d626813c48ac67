#include "io/stream/unpack.h"
#include "study/document/bundle.h"
#include "study/document/study-file.h"
#include "support/loading.h"
#include "support/scratch.h"

#include <glib/gstdio.h>

static TfStudy *
make_study(void)
{
  TfStudy *study = tf_test_study("gene\tterm\na\tx\nb\ty\n", NULL);

  tf_study_add_type(study, "Cell")->labels =
      tf_test_write("other/known.tsv", "id\tname\nc1\tFirst\n");
  tf_study_add_source(study, "cells", "Gene", "Cell")->file = tf_test_write(
      "tenx/matrix.mtx", "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 5\n2 2 7\n");
  g_free(tf_test_write("tenx/features.tsv", "a\tA\nb\tB\n"));
  g_free(tf_test_write("tenx/barcodes.tsv", "c1\nc2\n"));
  return study;
}

static void
move(const char *from, const char *to)
{
  g_autofree char *old_path = tf_test_path(from);
  g_autofree char *new_path = tf_test_path(to);

  g_assert_cmpint(g_rename(old_path, new_path), ==, 0);
}

static void
assert_complete(TfStudy *study)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpfloat(tf_test_value(loaded, "cells", "b", "c2"), ==, 7);
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[2], 0), ==, "First");
}

static void
test_folder_opens_elsewhere(void)
{
  g_autoptr(TfStudy) study = make_study();
  g_autofree char *path = tf_test_path("For Ada");
  g_autofree char *moved = tf_test_path("far/away/For Ada.trifuse");
  g_autofree char *later = tf_test_write("2030/known.tsv", "gene\tterm\na\ty\n");

  tf_study_set_later_release(study, later);
  g_assert_true(tf_study_bundle(study, path, NULL, NULL));
  move("For Ada", "far/away");
  move("tenx", "gone");
  move("2030", "gone too");
  move("known.tsv", "gone.tsv");

  g_autoptr(TfStudy) opened = tf_study_load(moved, NULL);
  g_autofree char *release = tf_test_read(tf_study_get_later_release(opened));
  assert_complete(opened);
  g_assert_cmpstr(release, ==, "gene\tterm\na\ty\n");
}

static void
test_zip(void)
{
  g_autoptr(TfStudy) study = make_study();
  g_autofree char *path = tf_test_path("Study.zip");

  g_assert_true(tf_study_bundle(study, path, NULL, NULL));

  g_autoptr(GPtrArray) members = tf_zip_list(path, NULL);
  g_assert_cmpuint(members->len, ==, 6);
  g_assert_cmpstr(members->pdata[0], ==, "Study/Study.trifuse");
  g_assert_true(
      g_ptr_array_find_with_equal_func(members, "Study/data-2/barcodes.tsv", g_str_equal, NULL));
}

static void
test_failure_leaves_nothing(void)
{
  g_autoptr(TfStudy) study = make_study();
  g_autofree char *earlier = tf_test_write("out/Study.zip", "earlier");
  g_autofree char *precious = tf_test_write("out/full/precious.txt", "precious");
  g_autofree char *full = g_path_get_dirname(precious);
  g_autofree char *out = g_path_get_dirname(earlier);
  g_autoptr(GError) occupied = NULL;
  g_autoptr(GError) lost = NULL;

  g_assert_false(tf_study_bundle(study, full, NULL, &occupied));
  g_assert_nonnull(strstr(occupied->message, "full"));
  move("other", "gone");
  g_assert_false(tf_study_bundle(study, earlier, NULL, &lost));
  g_assert_nonnull(strstr(lost->message, "known.tsv"));

  g_autofree char *text = tf_test_read(earlier);
  g_autoptr(GDir) folder = g_dir_open(out, 0, NULL);
  guint entries = 0;
  while (g_dir_read_name(folder))
    entries++;
  g_assert_cmpuint(entries, ==, 2);
  g_assert_cmpstr(text, ==, "earlier");
}

static void
test_one_located_file_finds_the_others(void)
{
  g_autoptr(TfStudy) study = make_study();
  g_autofree char *found = tf_test_path("new/home/known.tsv");

  move("known.tsv", "new/home/known.tsv");
  move("tenx", "new/home/tenx");
  move("other", "elsewhere");

  /* The lost table of names is called known.tsv too, but it is another file. */
  g_assert_cmpuint(tf_study_relocate(study, tf_study_find_source(study, "known")->file, found), ==,
                   2);

  g_autofree char *names = tf_test_path("elsewhere/known.tsv");
  g_assert_cmpuint(tf_study_relocate(study, tf_study_find_type(study, "Cell")->labels, names), ==,
                   1);
  assert_complete(study);
}

static void
test_lists_of_ids_belong_to_their_matrix(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\na\tx\nb\ty\n", "0 1 1\n1 0 0\n");
  TfStudySource *side = tf_study_find_source(study, "side");
  g_autoptr(TfFileCache) cache = tf_file_cache_new();
  g_autofree char *path = tf_test_path("Bundle");
  g_autofree char *bundled = tf_test_path("Bundle/Bundle.trifuse");

  side->row_ids = tf_test_write("lists/genes.txt", "a\nb\n");
  side->column_ids = tf_test_write("lists/samples.txt", "s1\ns2\ns3\n");
  tf_study_swap_source(study, side);
  g_assert_true(tf_study_bundle(study, path, NULL, NULL));
  move("lists", "gone");

  g_autoptr(TfStudy) opened = tf_study_load(bundled, NULL);
  g_autoptr(TfLoadedStudy) before = tf_loaded_study_new(opened, cache, NULL, NULL);
  g_assert_cmpfloat(tf_test_value(before, "side", "s1", "b"), ==, 1);

  g_free(tf_test_write("Bundle/data-2/genes.txt", "gene\nb\na\n"));
  g_assert_false(tf_loaded_study_is_current(before));

  g_autoptr(TfLoadedStudy) after = tf_loaded_study_new(opened, cache, NULL, NULL);
  g_assert_cmpfloat(tf_test_value(after, "side", "s1", "b"), ==, 0);
  g_assert_cmpstr(after->problem->sources[1].checksum, !=, before->problem->sources[1].checksum);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/bundle/folder-opens-elsewhere", test_folder_opens_elsewhere);
  g_test_add_func("/bundle/zip", test_zip);
  g_test_add_func("/bundle/failure-leaves-nothing", test_failure_leaves_nothing);
  g_test_add_func("/bundle/one-located-file-finds-the-others",
                  test_one_located_file_finds_the_others);
  g_test_add_func("/bundle/lists-of-ids-belong-to-their-matrix",
                  test_lists_of_ids_belong_to_their_matrix);
  return g_test_run();
}
