/* The run store when files are damaged or renamed, and when the disk or the memory is full. */

#include "base/error.h"
#include "base/parallel.h"
#include "storing.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Only so many more files whose path holds `full_place` can be flushed, as on a disk that fills up.
 */
static const char *full_place;
static int files_that_fit;

/* The linker takes this in place of the C library's function. */
int
fsync(int descriptor) /* NOLINT(readability-inconsistent-declaration-parameter-name) */
{
  g_autofree char *link = g_strdup_printf("/proc/self/fd/%d", descriptor);
  g_autofree char *path = g_file_read_link(link, NULL);

  if (!full_place || !strstr(path, full_place) || g_file_test(path, G_FILE_TEST_IS_DIR) ||
      files_that_fit-- > 0)
    return (int)syscall(SYS_fsync, descriptor);
  errno = ENOSPC;
  return -1;
}

static void
test_damaged_newest_is_reported(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) older = make_run(path, 1);
  g_autoptr(TfRun) newer = make_run(path, 2);
  g_autofree char *file = g_strdup_printf("%s-runs/%s/candidates", path, newer->id);
  g_autoptr(GError) fault = NULL;

  g_assert_null(save(store, older));
  g_assert_null(save(store, newer));
  g_assert_true(g_file_set_contents(file, "cut", -1, NULL));

  g_autoptr(TfRun) shown = tf_run_store_load_newest(store, &fault);
  g_assert_cmpstr(shown->id, ==, older->id);
  g_assert_error(fault, TF_ERROR, TF_ERROR_FORMAT);
  g_assert_nonnull(strstr(fault->message, file));
}

static void
test_little_memory_is_no_damage(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);
  g_autoptr(GError) error = NULL;

  g_assert_null(save(store, run));
  tf_test_set_free_memory(1);
  g_assert_null(tf_run_store_load(store, run->id, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_MEMORY);
  g_assert_null(strstr(error->message, "damaged"));
}

/* The files fit, but with so many threads the model's work does not. */
static void
test_restoring_and_checking_need_memory(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);
  g_autoptr(GError) error = NULL;

  g_assert_null(save(store, run));
  tf_parallel_set_threads(8);
  tf_test_set_free_memory(100);
  g_assert_null(tf_run_store_load_model(store, run, NULL, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
  g_clear_error(&error);
  g_assert_null(tf_quality_new_calibrated(run->model, 2, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
  tf_parallel_set_threads(0);
}

static void
test_full_disk_falls_back(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);
  g_autofree char *beside = g_strdup_printf("%s-runs/%s", path, run->id);

  full_place = ".trifuse-runs/";
  g_assert_null(save(store, run));
  full_place = NULL;
  g_assert_false(g_file_test(beside, G_FILE_TEST_EXISTS));

  g_autoptr(TfRun) whole = tf_run_store_load_model(store, run, NULL, NULL, NULL);
  g_assert_nonnull(whole);
}

static void
test_no_notice_hides_another(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) roomy = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) tight = tf_run_store_new(path, 1);
  g_autoptr(TfRun) older = make_run(path, 1);
  g_autoptr(TfRun) newer = make_run(path, 2);

  g_assert_null(save(roomy, older));
  full_place = ".trifuse-runs/";
  files_that_fit = 2; /* the candidates and the summary */

  g_autofree char *notice = save(tight, newer);
  full_place = NULL;
  g_assert_nonnull(strstr(notice, "1 old run was deleted"));
  g_assert_nonnull(strstr(notice, "take more than"));
  g_assert_nonnull(strstr(notice, "without its model"));
}

static char *
recover(const char *path)
{
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(GError) error = NULL;
  char *title = tf_run_store_recover(store, study, &error);
  g_autoptr(TfRun) run = tf_run_store_load_newest(store, &error);

  g_assert_no_error(error);
  g_assert_cmpint(run != NULL, ==, title != NULL);
  return title;
}

/* The run has other settings than the file, so only the target's file tells whose it is. */
static void
test_renamed_study_finds_its_runs(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *text = tf_test_read(path);
  g_autofree char *renamed = tf_test_write("study/renamed.trifuse", text);
  g_autofree char *empty = tf_test_write("study/empty.trifuse", "{\"trifuse\": 1}");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);

  g_assert_null(save(store, run));
  g_assert_null(recover(renamed));
  g_assert_no_errno(g_unlink(path));
  g_assert_null(recover(empty));

  g_autofree char *rival = tf_test_write("study/rival.trifuse", text);
  g_assert_null(recover(renamed));
  g_assert_true(tf_study_save(run->study, renamed, NULL));
  g_assert_null(recover(rival));

  g_autofree char *title = recover(renamed);
  g_assert_cmpstr(title, ==, "planted");
  g_assert_no_errno(g_unlink(renamed));

  g_autofree char *second = recover(rival);
  g_assert_cmpstr(second, ==, "renamed");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/store-faults/damaged-newest-is-reported", test_damaged_newest_is_reported);
  g_test_add_func("/store-faults/little-memory-is-no-damage", test_little_memory_is_no_damage);
  g_test_add_func("/store-faults/restoring-and-checking-need-memory",
                  test_restoring_and_checking_need_memory);
  g_test_add_func("/store-faults/full-disk-falls-back", test_full_disk_falls_back);
  g_test_add_func("/store-faults/no-notice-hides-another", test_no_notice_hides_another);
  g_test_add_func("/store-faults/renamed-study-finds-its-runs", test_renamed_study_finds_its_runs);
  return g_test_run();
}
