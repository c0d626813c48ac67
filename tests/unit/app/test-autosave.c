#include "app/core/autosave.h"
#include "app/core/job.h"
#include "editing.h"
#include "support/loop.h"
#include "support/scratch.h"

static guint
count_files(void)
{
  g_autofree char *folder = g_build_filename(tf_test_data_folder(), "trifuse", "drafts", NULL);
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  guint count = 0;
  while (entries && g_dir_read_name(entries))
    count++;
  return count;
}

static GPtrArray *
find_lost(void)
{
  g_assert_true(tf_job_finish_all(120));
  return tf_autosave_find_lost(NULL);
}

static guint
count_lost(void)
{
  g_autoptr(GPtrArray) lost = find_lost();
  return lost->len;
}

/* Leaves an autosave behind, as the program does when it is told to end. */
static void
leave_autosave(const char *path, guint32 seed)
{
  g_autoptr(TfDocument) document = new_document(path);
  TfAutosave *autosave = tf_autosave_new(document);
  set_seed(document, seed, NULL);
  g_object_unref(autosave);
}

static void
test_recover(void)
{
  g_autofree char *path = tf_test_path("not UTF-8 \xff\n/<b>&.trifuse");
  leave_autosave(path, 5);
  g_autoptr(GPtrArray) lost = find_lost();
  g_assert_cmpuint(lost->len, ==, 1);

  TfDocument *document = tf_autosave_get_document(lost->pdata[0]);
  g_assert_cmpuint(get_seed(document), ==, 5);
  g_assert_cmpstr(tf_document_get_path(document), ==, path);
  g_assert_cmpstr(tf_document_get_title(document), ==, "<b>&");
  g_assert_true(tf_document_is_modified(document));
  g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

  g_assert_true(tf_document_save(document, path, NULL));
  g_assert_cmpuint(count_lost(), ==, 0);
  g_assert_cmpuint(count_files(), ==, 0);
}

static void
test_notices_what_was_saved_meanwhile(void)
{
  g_autofree char *path = tf_test_path("study.trifuse");
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(TfDocument) saved = new_document(NULL);
  g_assert_true(tf_document_save(saved, path, NULL));
  g_assert_true(
      g_file_set_attribute_uint64(file, G_FILE_ATTRIBUTE_TIME_MODIFIED, 1, 0, NULL, NULL));
  leave_autosave(path, 5);
  GPtrArray *lost = find_lost();
  g_assert_false(tf_document_is_externally_modified(tf_autosave_get_document(lost->pdata[0])));
  g_ptr_array_unref(lost);

  g_assert_true(tf_document_save(saved, path, NULL));
  lost = find_lost();
  g_assert_true(tf_document_is_externally_modified(tf_autosave_get_document(lost->pdata[0])));
  g_ptr_array_unref(lost);
}

static void
test_stays_until_discarded(void)
{
  leave_autosave(NULL, 5);
  g_assert_cmpuint(count_lost(), ==, 1);
  g_autoptr(GPtrArray) lost = find_lost();
  g_assert_null(tf_document_get_path(tf_autosave_get_document(lost->pdata[0])));
  tf_autosave_discard(lost->pdata[0]);
  g_assert_cmpuint(count_lost(), ==, 0);
  g_assert_cmpuint(count_files(), ==, 0);
}

static void
test_in_use_is_not_lost(void)
{
  g_autoptr(TfDocument) document = new_document(NULL);
  TfAutosave *autosave = tf_autosave_new(document);
  set_seed(document, 5, NULL);
  TF_TEST_WAIT_FOR(count_files() > 0);
  g_assert_cmpuint(count_lost(), ==, 0);

  tf_document_undo(document);
  g_object_unref(autosave);
  g_assert_cmpuint(count_lost(), ==, 0);
  g_assert_cmpuint(count_files(), ==, 0);
}

static void
test_damaged_is_left_alone(void)
{
  const char *texts[] = {"", "[Draft]\ntitle=a\nstudy={",
                         "[Draft]\ntitle=a\nstudy=", "[Draft]\ntitle=a\nstudy={\"trifuse\": 99}"};
  leave_autosave(NULL, 5);
  g_assert_cmpuint(count_lost(), ==, 1);
  g_autofree char *path = g_build_filename(tf_test_data_folder(), "trifuse/drafts/x.draft", NULL);
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_assert_true(g_file_set_contents(path, texts[i], -1, NULL));
    g_autoptr(GError) fault = NULL;
    g_autoptr(GPtrArray) lost = tf_autosave_find_lost(&fault);
    g_assert_cmpuint(lost->len, ==, 1);
    g_assert_nonnull(strstr(fault->message, path));
    g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
  }
}

static void
test_says_when_it_cannot_write(void)
{
  g_autofree char *obstacle = g_build_filename(tf_test_data_folder(), "trifuse", NULL);
  g_autoptr(TfDocument) document = new_document(NULL);
  g_autoptr(TfAutosave) autosave = tf_autosave_new(document);
  guint notices = 0;
  g_mkdir_with_parents(tf_test_data_folder(), 0700);
  g_assert_true(g_file_set_contents(obstacle, "", -1, NULL));
  g_signal_connect_swapped(autosave, "notice", G_CALLBACK(tf_test_count), &notices);
  set_seed(document, 5, NULL);
  TF_TEST_WAIT_FOR(notices == 1);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/autosave/recover", test_recover);
  g_test_add_func("/autosave/notices-what-was-saved-meanwhile",
                  test_notices_what_was_saved_meanwhile);
  g_test_add_func("/autosave/stays-until-discarded", test_stays_until_discarded);
  g_test_add_func("/autosave/in-use-is-not-lost", test_in_use_is_not_lost);
  g_test_add_func("/autosave/damaged-is-left-alone", test_damaged_is_left_alone);
  g_test_add_func("/autosave/says-when-it-cannot-write", test_says_when_it_cannot_write);
  return g_test_run();
}
