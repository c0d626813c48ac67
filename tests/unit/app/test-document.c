#include "editing.h"
#include "study/document/study-file.h"
#include "support/loop.h"
#include "support/scratch.h"

#define N_RANDOM_STEPS 300

static void
test_undo_and_redo(void)
{
  g_autoptr(TfDocument) document = new_document(NULL);
  guint changes = 0;
  g_signal_connect_swapped(document, "changed", G_CALLBACK(tf_test_count), &changes);
  g_assert_null(tf_document_get_undo_action(document));

  set_seed(document, 2, NULL);
  g_assert_true(tf_document_is_modified(document));
  g_assert_cmpstr(tf_document_get_undo_action(document), ==, "Change Seed");
  tf_document_undo(document);
  g_assert_cmpuint(get_seed(document), ==, 1);
  g_assert_false(tf_document_is_modified(document));
  g_assert_cmpstr(tf_document_get_redo_action(document), ==, "Change Seed");
  tf_document_redo(document);
  g_assert_cmpuint(get_seed(document), ==, 2);
  g_assert_cmpuint(changes, ==, 3);
}

static void
test_merging_ends_at_a_save(void)
{
  g_autofree char *path = tf_test_path("a.trifuse");
  g_autoptr(TfDocument) document = new_document(NULL);
  set_seed(document, 2, "seed");
  set_seed(document, 3, "seed");
  g_assert_true(tf_document_save(document, path, NULL));
  set_seed(document, 4, "seed");
  g_assert_true(tf_document_is_modified(document));

  tf_document_undo(document);
  g_assert_cmpuint(get_seed(document), ==, 3);
  g_assert_false(tf_document_is_modified(document));
  tf_document_undo(document);
  g_assert_cmpuint(get_seed(document), ==, 1);
}

static void
test_amend(void)
{
  g_autoptr(TfDocument) document = new_document(NULL);
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  tf_document_amend(document, study);
  g_assert_true(tf_document_get_study(document) == study);
  g_assert_false(tf_document_is_modified(document));
  g_assert_null(tf_document_get_undo_action(document));
}

static void
test_save(void)
{
  g_autofree char *path = tf_test_path("<b>&.trifuse");
  g_autofree char *impossible = g_build_filename(path, "within.trifuse", NULL);
  g_autoptr(TfDocument) document = new_document(NULL);
  g_autoptr(GError) error = NULL;
  set_seed(document, 7, NULL);
  g_assert_true(tf_document_save(document, path, NULL));
  g_assert_cmpstr(tf_document_get_title(document), ==, "<b>&");

  set_seed(document, 8, NULL);
  g_assert_false(tf_document_save(document, impossible, &error));
  g_assert_nonnull(error);
  g_assert_cmpstr(tf_document_get_path(document), ==, path);
  g_assert_true(tf_document_is_modified(document));
  g_autoptr(TfStudy) saved = tf_study_load(path, NULL);
  g_assert_cmpuint(saved->fit.seed, ==, 7);
}

static void
test_history_is_bounded(void)
{
  g_autoptr(TfDocument) document = new_document(NULL);
  for (guint32 seed = 2; seed <= 1000; seed++)
    set_seed(document, seed, NULL);
  while (tf_document_get_undo_action(document))
    tf_document_undo(document);
  g_assert_cmpuint(get_seed(document), ==, 500);
  g_assert_true(tf_document_is_modified(document));
}

/* Whatever the user does, the document is unmodified exactly when it equals its file. */
static void
test_random_history(void)
{
  g_autofree char *path = tf_test_path("a.trifuse");
  g_autoptr(TfDocument) document = new_document(path);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  guint32 saved = get_seed(document);
  for (guint32 step = 0; step < N_RANDOM_STEPS; step++) {
    int choice = g_rand_int_range(random, 0, 16);
    if (choice < 6)
      set_seed(document, step + 2, choice < 4 ? "seed" : NULL);
    else if (choice < 11 && tf_document_get_undo_action(document))
      tf_document_undo(document);
    else if (choice < 15 && tf_document_get_redo_action(document))
      tf_document_redo(document);
    else if (choice == 15 && tf_document_save(document, path, NULL))
      saved = get_seed(document);
    g_assert_cmpint(tf_document_is_modified(document), ==, get_seed(document) != saved);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/document/undo-and-redo", test_undo_and_redo);
  g_test_add_func("/document/merging-ends-at-a-save", test_merging_ends_at_a_save);
  g_test_add_func("/document/amend", test_amend);
  g_test_add_func("/document/save", test_save);
  g_test_add_func("/document/history-is-bounded", test_history_is_bounded);
  g_test_add_func("/document/random-history", test_random_history);
  return g_test_run();
}
