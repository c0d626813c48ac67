#include "base/error.h"
#include "fit/model.h"
#include "runs/store/stored-comparison.h"
#include "study/document/study-file.h"
#include "study/loaded-study.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <glib/gstdio.h>

static TfStoredComparison *
compare(const char *path, TfComparisonKind kind)
{
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  study->fit.method = TF_METHOD_CLASSIC;
  study->fit.iterations = 3;

  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, NULL, NULL);
  TfComparisonRequest request = tf_comparison_request_make(loaded->problem, kind);
  request.repeats = 2;
  request.members = 1;
  request.ranges[0].count = request.ranges[1].count = 2;

  g_autoptr(TfComparison) comparison =
      tf_comparison_run(loaded->problem, &request, NULL, NULL, NULL, NULL);
  return tf_stored_comparison_new(comparison, study);
}

static void
save(const char *path, const TfStoredComparison *kept)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(GError) error = NULL;

  tf_stored_comparison_save(kept, store, &error);
  g_assert_no_error(error);
}

static TfStoredComparison *
load(const char *path, TfComparisonKind kind, GError **error)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);

  return tf_stored_comparison_load(store, kind, error);
}

static void
assert_same_stats(const TfRepeatStats *a, const TfRepeatStats *b)
{
  g_assert_cmpuint(a->count, ==, b->count);
  g_assert_true(a->count == 0 || (a->mean == b->mean && a->spread == b->spread));
}

static char *
fingerprint_applied(const TfStoredComparison *kept, guint trial)
{
  g_autoptr(TfStudy) edited = tf_comparison_apply(kept->comparison, trial, kept->studies->pdata[0]);

  return edited ? tf_study_fingerprint(edited) : NULL;
}

static void
assert_same_trial(const TfStoredComparison *kept, const TfStoredComparison *read, guint index)
{
  const TfTrial *a = tf_comparison_get_trial(kept->comparison, index);
  const TfTrial *b = tf_comparison_get_trial(read->comparison, index);
  g_autofree char *expected = fingerprint_applied(kept, index);
  g_autofree char *found = fingerprint_applied(read, index);

  g_assert_cmpstr(found, ==, expected);
  g_assert_cmpstr(b->label, ==, a->label);
  g_assert_cmpuint(b->done, ==, a->done);
  g_assert_cmpint(b->method, ==, a->method);
  for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
    assert_same_stats(&a->metrics[metric], &b->metrics[metric]);
  for (guint s = 0; a->curve && s < a->curve->len; s++)
    assert_same_stats(&g_array_index(a->curve, TfTrialStep, s).target_error,
                      &g_array_index(b->curve, TfTrialStep, s).target_error);
  if (a->consensus)
    g_assert_cmpmem(a->consensus->data, tf_dense_count(a->consensus) * sizeof(float),
                    b->consensus->data, tf_dense_count(b->consensus) * sizeof(float));
}

static void
test_every_kind_comes_back(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");

  for (TfComparisonKind kind = 0; kind < TF_N_COMPARISON_KINDS; kind++) {
    g_autoptr(TfStoredComparison) kept = compare(path, kind);
    const TfComparison *comparison = kept->comparison;
    g_autoptr(GError) error = NULL;

    g_assert_null(load(path, kind, &error));
    save(path, kept);
    g_autoptr(TfStoredComparison) read = load(path, kind, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(read->comparison->conclusion, ==, comparison->conclusion);
    g_assert_cmpuint(read->comparison->suggestion, ==, comparison->suggestion);
    g_assert_cmpuint(read->comparison->scorer_version, ==, TF_SCORER_VERSION);
    g_assert_cmpuint(read->comparison->present, ==, comparison->present);
    g_assert_cmpuint(read->comparison->trials->len, ==, comparison->trials->len);
    assert_same_stats(&comparison->pairs_baseline, &read->comparison->pairs_baseline);
    for (guint i = 0; i < comparison->trials->len; i++)
      assert_same_trial(kept, read, i);
    for (guint i = 0; comparison->effects && i < comparison->effects->len; i++)
      assert_same_stats(&g_array_index(comparison->effects, TfSourceEffect, i).loss,
                        &g_array_index(read->comparison->effects, TfSourceEffect, i).loss);
  }
}

static void
test_follows_its_folder(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *from = g_path_get_dirname(path);
  g_autofree char *to = tf_test_path("moved");
  g_autofree char *moved = g_build_filename(to, "planted.trifuse", NULL);
  g_autoptr(TfStoredComparison) kept = compare(path, TF_COMPARE_CONSTRAINT);

  save(path, kept);
  g_assert_no_errno(g_rename(from, to));
  g_autoptr(TfStoredComparison) read = load(moved, TF_COMPARE_CONSTRAINT, NULL);
  g_autoptr(GPtrArray) files = tf_study_list_paths(read->studies->pdata[0]);
  g_assert_true(g_str_has_prefix(*(char **)files->pdata[0], to));
}

/* A file stands where the folder would be, which stops even the superuser. */
static void
test_falls_back_to_data_folder(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *obstacle = tf_test_write("study/planted.trifuse-runs", "in the way");
  g_autoptr(TfStoredComparison) kept = compare(path, TF_COMPARE_CONSTRAINT);

  save(path, kept);
  g_autoptr(TfStoredComparison) fallback = load(path, TF_COMPARE_CONSTRAINT, NULL);
  g_assert_false(fallback->comparison->was_stopped);

  g_assert_no_errno(g_unlink(obstacle));
  kept->comparison->was_stopped = TRUE;
  save(path, kept);
  g_autoptr(TfStoredComparison) newer = load(path, TF_COMPARE_CONSTRAINT, NULL);
  g_assert_true(newer->comparison->was_stopped);
}

static void
test_refuses_what_is_unsound(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfStoredComparison) kept = compare(path, TF_COMPARE_CONSTRAINT);
  g_autoptr(GError) error = NULL;

  kept->comparison->suggestion = kept->comparison->trials->len;
  save(path, kept);
  g_assert_null(load(path, TF_COMPARE_CONSTRAINT, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);

  g_clear_error(&error);
  g_free(tf_test_write("study/planted.trifuse-runs/inits.comparison", "not a comparison"));
  g_assert_null(load(path, TF_COMPARE_INITS, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
}

static void
test_comes_along_unread(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *copy = tf_test_path("elsewhere/copy.trifuse");
  g_autoptr(TfRunStore) earlier = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) store = tf_run_store_new(copy, TF_RUN_STORE_BUDGET);
  g_autoptr(TfStoredComparison) kept = compare(path, TF_COMPARE_SOURCES);

  save(path, kept);
  g_assert_true(tf_stored_comparison_adopt_all(store, earlier, NULL));

  g_autoptr(TfStoredComparison) copied = load(copy, TF_COMPARE_SOURCES, NULL);
  g_autofree char *then = tf_study_fingerprint(kept->studies->pdata[0]);
  g_autofree char *now = tf_study_fingerprint(copied->studies->pdata[0]);
  g_assert_cmpstr(now, ==, then);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/comparison-store/every-kind-comes-back", test_every_kind_comes_back);
  g_test_add_func("/comparison-store/follows-its-folder", test_follows_its_folder);
  g_test_add_func("/comparison-store/falls-back-to-data-folder", test_falls_back_to_data_folder);
  g_test_add_func("/comparison-store/refuses-what-is-unsound", test_refuses_what_is_unsound);
  g_test_add_func("/comparison-store/comes-along-unread", test_comes_along_unread);
  return g_test_run();
}
