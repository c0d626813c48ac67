#include "app/core/autosave.h"
#include "app/core/installation.h"
#include "app/core/job.h"
#include "app/core/workspace.h"
#include "base/atomic-file.h"
#include "editing.h"
#include "study/document/study-file.h"
#include "support/loop.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <glib/gstdio.h>

#define MEMBERS 2
#define N_RANDOM_STEPS 60

typedef struct {
  char *path;
  TfWorkspace *workspace;
  TfDocument *document;
  TfStudyLoader *loader;
  TfRunner *runner;
} Fixture;

static void
close_study(Fixture *f)
{
  g_clear_object(&f->workspace);
  g_assert_true(tf_job_finish_all(120));
}

static void
open_document(Fixture *f, TfDocument *document)
{
  f->workspace = tf_workspace_new(document);
  f->document = document;
  f->loader = tf_workspace_get_loader(f->workspace);
  f->runner = tf_workspace_get_runner(f->workspace);
}

/* Opens the study at f->path, as if it had been saved at `path`. */
static void
open_study(Fixture *f, const char *path)
{
  close_study(f);
  g_autoptr(TfStudy) study = tf_study_load(f->path, NULL);
  study->fit.members = MEMBERS;
  g_autoptr(TfDocument) document = tf_document_new(study, path);
  open_document(f, document);
}

static void
set_up(Fixture *f, gconstpointer data)
{
  f->path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  open_study(f, f->path);
}

static void
tear_down(Fixture *f, gconstpointer data)
{
  close_study(f);
  g_free(f->path);
}

static void
wait_until_idle(Fixture *f)
{
  TF_TEST_WAIT_FOR(tf_runner_get_state(f->runner) == TF_RUNNER_IDLE &&
                   !tf_runner_is_restoring(f->runner) && !tf_study_loader_is_busy(f->loader));
}

static TfRun *
run_to_the_end(Fixture *f)
{
  tf_runner_start(f->runner);
  wait_until_idle(f);
  g_assert_no_error(tf_runner_get_error(f->runner));
  return tf_runner_get_run(f->runner);
}

static void
test_table_comes_before_quality(Fixture *f, gconstpointer data)
{
  guint target = 1;
  tf_runner_start(f->runner);
  g_assert_cmpint(tf_runner_get_state(f->runner), ==, TF_RUNNER_LOADING);
  TF_TEST_WAIT_FOR(tf_runner_get_run(f->runner));
  g_assert_cmpint(tf_runner_get_state(f->runner), ==, TF_RUNNER_CHECKING);
  g_assert_null(tf_runner_get_run(f->runner)->quality);
  g_assert_cmpuint(tf_runner_get_steps(f->runner)->len, >=, MEMBERS);
  g_assert_cmpstr(tf_runner_get_relation_names(f->runner, &target)[0], ==, "annotations");
  g_assert_cmpuint(target, ==, 0);

  wait_until_idle(f);
  g_assert_cmpuint(tf_runner_get_run(f->runner)->quality->folds, ==, 0);
  tf_runner_cross_validate(f->runner, 2);
  wait_until_idle(f);
  g_assert_cmpuint(tf_runner_get_run(f->runner)->quality->folds, ==, 2);
}

static void
test_stop_keeps_the_last_run(Fixture *f, gconstpointer data)
{
  TfRun *run = run_to_the_end(f);
  tf_runner_start(f->runner);
  tf_runner_stop(f->runner);
  g_assert_cmpint(tf_runner_get_state(f->runner), ==, TF_RUNNER_IDLE);
  g_assert_true(tf_job_finish_all(120));
  g_assert_true(tf_runner_get_run(f->runner) == run);
  g_assert_cmpuint(tf_runner_get_steps(f->runner)->len, ==, run->metadata->steps->len);
}

static void
test_unsaved_study_is_recovered_with_its_run(Fixture *f, gconstpointer data)
{
  open_study(f, NULL);
  TfAutosave *autosave = tf_autosave_new(f->document);
  set_seed(f->document, 5, NULL);
  g_autofree char *id = g_strdup(run_to_the_end(f)->id);
  g_settings_set_uint(tf_installation_get_settings(), "run-budget", 500);
  g_object_unref(autosave);
  close_study(f);
  g_settings_reset(tf_installation_get_settings(), "run-budget");

  g_autoptr(GPtrArray) lost = tf_autosave_find_lost(NULL);
  open_document(f, tf_autosave_get_document(lost->pdata[0]));
  wait_until_idle(f);
  g_assert_cmpstr(tf_runner_get_run(f->runner)->id, ==, id);
  g_assert_nonnull(tf_runner_get_run(f->runner)->model);
  g_assert_false(tf_runner_is_out_of_date(f->runner));
}

static void
test_edits_outdate(Fixture *f, gconstpointer data)
{
  run_to_the_end(f);
  g_autoptr(TfStudy) moved = tf_study_copy(tf_document_get_study(f->document));
  tf_study_find_type(moved, "Gene")->x = 10;
  tf_document_edit(f->document, moved, "Move", NULL);
  g_assert_false(tf_study_loader_is_busy(f->loader));
  g_assert_false(tf_runner_is_out_of_date(f->runner));

  set_seed(f->document, 9, NULL);
  g_assert_true(tf_runner_is_out_of_date(f->runner));
  wait_until_idle(f);
  tf_document_undo(f->document);
  wait_until_idle(f);
  g_assert_false(tf_runner_is_out_of_date(f->runner));
}

static void
test_files_outdate(Fixture *f, gconstpointer data)
{
  g_autofree char *path = tf_test_path("study/features.tsv");
  g_autofree char *original = tf_test_read(path);
  run_to_the_end(f);
  g_free(tf_test_write("study/features.tsv", "gene\ta\tb\ng0000\t1\t0\ng0001\t0\t1\n"));
  TF_TEST_WAIT_FOR(tf_runner_is_out_of_date(f->runner));

  g_assert_cmpint(g_unlink(path), ==, 0);
  TF_TEST_WAIT_FOR(tf_runner_get_obstacle(f->runner));
  g_assert_nonnull(strstr(tf_runner_get_obstacle(f->runner), "features.tsv"));

  g_free(tf_test_write("study/features.tsv", original));
  TF_TEST_WAIT_FOR(!tf_runner_is_out_of_date(f->runner));
}

static void
test_fails_with_the_obstacle(Fixture *f, gconstpointer data)
{
  g_autofree char *path = tf_test_path("study/annotations.tsv");
  g_assert_cmpint(g_unlink(path), ==, 0);
  tf_runner_start(f->runner);
  wait_until_idle(f);
  g_assert_nonnull(strstr(tf_runner_get_error(f->runner)->message, "annotations.tsv"));
  g_assert_null(tf_runner_get_run(f->runner));
}

static void
assert_reopens_with(Fixture *f, const char *id)
{
  open_study(f, f->path);
  wait_until_idle(f);
  TfRun *run = tf_runner_get_run(f->runner);
  g_assert_cmpstr(run->id, ==, id);
  g_assert_true(run->candidates && run->model && run->quality);
  g_assert_false(tf_runner_is_out_of_date(f->runner));
}

static void
test_closed_during_the_check(Fixture *f, gconstpointer data)
{
  tf_runner_start(f->runner);
  TF_TEST_WAIT_FOR(tf_runner_get_run(f->runner));
  g_autofree char *id = g_strdup(tf_runner_get_run(f->runner)->id);
  assert_reopens_with(f, id);
}

static void
test_runs_follow_save_as(Fixture *f, gconstpointer data)
{
  const char *names[] = {"first/a.trifuse", "second/deeper/b.trifuse"};
  open_study(f, NULL);
  g_autofree char *id = g_strdup(run_to_the_end(f)->id);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_free(f->path);
    f->path = tf_test_path(names[i]);
    g_assert_true(tf_document_save(f->document, f->path, NULL));
    assert_reopens_with(f, id);
  }
}

/* No order of commands may leave the runner unable to run. This test is mainly for the
 * sanitizers. */
static void
test_random_commands(Fixture *f, gconstpointer data)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint32 step = 0; step < N_RANDOM_STEPS; step++) {
    int choice = g_rand_int_range(random, 0, 8);
    if (choice < 4)
      tf_runner_start(f->runner);
    else if (choice < 6)
      tf_runner_stop(f->runner);
    else if (choice == 6)
      set_seed(f->document, step, NULL);
    else
      open_study(f, f->path);
    gint64 until = g_get_monotonic_time() + g_rand_int_range(random, 0, 40000);
    TF_TEST_WAIT_FOR(g_get_monotonic_time() > until);
  }
  tf_runner_stop(f->runner);
  g_assert_cmpuint(run_to_the_end(f)->study->fit.seed, ==, get_seed(f->document));
}

static void
reopen(Fixture *f, const char *path)
{
  close_study(f);
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autoptr(TfDocument) document = tf_document_new(study, path);
  open_document(f, document);
  wait_until_idle(f);
}

static void
assert_has_whole_run(Fixture *f)
{
  g_assert_nonnull(tf_runner_get_run(f->runner)->model);
  g_assert_false(tf_runner_is_out_of_date(f->runner));
}

static void
damage(Fixture *f, const char *id, const char *part)
{
  g_autofree char *file = g_strdup_printf("%s-runs/%s/%s", f->path, id, part);
  close_study(f);
  g_assert_true(g_file_set_contents(file, "cut", -1, NULL));
  open_study(f, f->path);
  wait_until_idle(f);
}

static void
test_damage_is_told(Fixture *f, gconstpointer data)
{
  g_autofree char *older = g_strdup(run_to_the_end(f)->id);
  g_autofree char *newer = g_strdup(run_to_the_end(f)->id);
  damage(f, newer, "model");
  g_assert_null(tf_runner_get_store_fault(f->runner));
  g_assert_nonnull(strstr(tf_runner_get_model_fault(f->runner), "damaged"));

  damage(f, newer, "summary");
  g_assert_cmpstr(tf_runner_get_run(f->runner)->id, ==, older);
  g_assert_nonnull(strstr(tf_runner_get_store_fault(f->runner), "an earlier one is shown"));

  damage(f, older, "summary");
  g_assert_null(tf_runner_get_run(f->runner));
  g_assert_nonnull(strstr(tf_runner_get_store_fault(f->runner), "damaged"));
  run_to_the_end(f);
  g_assert_null(tf_runner_get_store_fault(f->runner));
}

/* The folder is renamed during the fit, and nothing looks for it until Save As. */
static void
test_follows_a_renamed_folder(Fixture *f, gconstpointer data)
{
  g_autofree char *from = tf_test_path("study");
  g_autofree char *to = tf_test_path("renamed");
  g_autofree char *copy = tf_test_path("elsewhere/copy.trifuse");
  set_seed(f->document, 5, NULL);
  tf_runner_start(f->runner);
  TF_TEST_WAIT_FOR(tf_runner_get_state(f->runner) == TF_RUNNER_FITTING);
  g_assert_no_errno(g_rename(from, to));
  wait_until_idle(f);
  g_assert_true(tf_job_finish_all(120));
  g_assert_false(g_file_test(from, G_FILE_TEST_EXISTS));

  g_assert_true(tf_document_save(f->document, copy, NULL));
  wait_until_idle(f);
  assert_has_whole_run(f);
  tf_document_undo(f->document);
  wait_until_idle(f);
  g_assert_null(tf_runner_get_obstacle(f->runner));
  reopen(f, copy);
  assert_has_whole_run(f);
}

static void
test_runs_follow_a_renamed_file(Fixture *f, gconstpointer data)
{
  g_autofree char *while_open = tf_test_path("study/open.trifuse");
  g_autofree char *while_closed = tf_test_path("study/closed.trifuse");
  g_assert_true(tf_document_save(f->document, f->path, NULL));
  run_to_the_end(f);
  g_assert_true(tf_job_finish_all(120));
  g_assert_no_errno(g_rename(f->path, while_open));
  tf_study_loader_refresh(f->loader);
  g_assert_cmpstr(tf_document_get_title(f->document), ==, "open");
  g_assert_false(tf_document_is_modified(f->document));
  g_assert_false(tf_document_is_externally_modified(f->document));
  g_assert_false(tf_atomic_file_check_writable(while_open, NULL));
  reopen(f, while_open);
  assert_has_whole_run(f);

  close_study(f);
  g_assert_no_errno(g_rename(while_open, while_closed));
  reopen(f, while_closed);
  assert_has_whole_run(f);
}

static void
test_backup_is_not_followed(Fixture *f, gconstpointer data)
{
  g_autofree char *backup = g_strconcat(f->path, "~", NULL);
  g_assert_no_errno(g_rename(f->path, backup));
  tf_document_follow_move(f->document);
  g_assert_cmpstr(tf_document_get_path(f->document), ==, f->path);
}

static void
test_draft_follows_a_renamed_folder(Fixture *f, gconstpointer data)
{
  g_autofree char *from = tf_test_path("study");
  g_autofree char *to = tf_test_path("renamed");
  TfAutosave *autosave = tf_autosave_new(f->document);
  set_seed(f->document, 5, NULL);
  g_object_unref(autosave);
  close_study(f);
  g_assert_no_errno(g_rename(from, to));

  g_autoptr(GPtrArray) lost = tf_autosave_find_lost(NULL);
  TfDocument *document = tf_autosave_get_document(lost->pdata[0]);
  tf_document_follow_move(document);
  g_assert_true(g_str_has_prefix(tf_document_get_path(document), to));
  open_document(f, document);
  wait_until_idle(f);
  g_assert_null(tf_runner_get_obstacle(f->runner));
}

static void
add(const char *name, void (*test)(Fixture *, gconstpointer))
{
  g_test_add(name, Fixture, NULL, set_up, test, tear_down);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  add("/runner/table-comes-before-quality", test_table_comes_before_quality);
  add("/runner/stop-keeps-the-last-run", test_stop_keeps_the_last_run);
  add("/runner/unsaved-study-is-recovered-with-its-run",
      test_unsaved_study_is_recovered_with_its_run);
  add("/runner/edits-outdate", test_edits_outdate);
  add("/runner/files-outdate", test_files_outdate);
  add("/runner/fails-with-the-obstacle", test_fails_with_the_obstacle);
  add("/runner/closed-during-the-check", test_closed_during_the_check);
  add("/runner/runs-follow-save-as", test_runs_follow_save_as);
  add("/runner/damage-is-told", test_damage_is_told);
  add("/runner/follows-a-renamed-folder", test_follows_a_renamed_folder);
  add("/runner/runs-follow-a-renamed-file", test_runs_follow_a_renamed_file);
  add("/runner/backup-is-not-followed", test_backup_is_not_followed);
  add("/runner/draft-follows-a-renamed-folder", test_draft_follows_a_renamed_folder);
  add("/runner/random-commands", test_random_commands);
  return g_test_run();
}
