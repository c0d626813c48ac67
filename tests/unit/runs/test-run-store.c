#include "base/error.h"
#include "fit/score.h"
#include "runs/run-diff.h"
#include "runs/store/run-store.h"
#include "runs/store/stored-candidates-private.h"
#include "runs/store/stored-metadata-private.h"
#include "runs/store/stored-quality-private.h"
#include "storing.h"
#include "study/document/study-file.h"
#include "support/loading.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <glib/gstdio.h>
#include <utime.h>

static void
assert_same(GVariant *a, GVariant *b)
{
  g_autoptr(GVariant) owned_a = g_variant_take_ref(a);
  g_autoptr(GVariant) owned_b = g_variant_take_ref(b);

  g_assert_cmpmem(g_variant_get_data(owned_a), g_variant_get_size(owned_a),
                  g_variant_get_data(owned_b), g_variant_get_size(owned_b));
}

/* The folder moves in between, as when it is sent to a colleague. */
static void
test_round_trip(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "here");
  g_autofree char *here = tf_test_path("here");
  g_autofree char *there = tf_test_path("there");
  g_autofree char *moved = g_build_filename(there, "planted.trifuse", NULL);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) reopened = tf_run_store_new(moved, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) unchecked = make_run_by(TF_METHOD_RECOMMENDED, path, 1);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(unchecked->model, 0, NULL, NULL);
  g_autoptr(TfRun) run = tf_run_with_quality(unchecked, quality);
  g_autoptr(GError) error = NULL;

  g_assert_null(save(store, unchecked));
  g_assert_null(save(store, run));
  g_assert_cmpint(g_rename(here, there), ==, 0);

  g_autoptr(TfRun) loaded = tf_run_store_load_newest(reopened, &error);
  g_assert_no_error(error);
  g_assert_cmpstr(loaded->id, ==, run->id);
  assert_same(tf_candidates_serialize(loaded->candidates),
              tf_candidates_serialize(run->candidates));
  assert_same(tf_quality_serialize(loaded->quality), tf_quality_serialize(quality));
  assert_same(tf_run_metadata_serialize(loaded->metadata),
              tf_run_metadata_serialize(run->metadata));

  g_autoptr(TfRun) whole = tf_run_store_load_model(reopened, loaded, NULL, NULL, &error);
  float scores[2][120];
  g_assert_no_error(error);
  tf_model_score_column(run->model, 3, scores[0]);
  tf_model_score_column(whole->model, 3, scores[1]);
  g_assert_cmpmem(scores[0], sizeof scores[0], scores[1], sizeof scores[1]);

  g_free(tf_test_write("there/noise.tsv", "id\ts0\ts1\ng0000\t1\t2\ng0001\t3\t4\n"));
  g_assert_null(tf_run_store_load_model(reopened, loaded, NULL, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
}

/* Stores a run of a study whose side file was read by `then`, although the study does not say so,
 * as a release that guessed otherwise would have. Returns whether its model opens. */
static gboolean
opens_after_reading(const char *side, const TfReadOptions *then, gboolean has_digests)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\na\tx\nb\ty\nc\tx\na\ty\n", side);
  g_autofree char *path = tf_test_path("guessed.trifuse");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(GError) error = NULL;

  study->fit.method = TF_METHOD_CLASSIC;
  study->fit.members = study->fit.iterations = 1;

  g_autoptr(TfLoadedStudy) now = tf_test_load(study);
  tf_read_options_copy(&tf_study_find_source(study, "side")->read, then);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfRun) run = tf_run_new(loaded, NULL, NULL, NULL, NULL);
  tf_read_options_clear(&tf_study_find_source(run->study, "side")->read);
  for (guint s = 0; !has_digests && s < run->metadata->n_sources; s++)
    run->metadata->sources[s].digest = 0;
  g_assert_null(save(store, run));

  g_autoptr(TfRun) stored = tf_run_store_load(store, run->id, NULL);
  g_autoptr(TfRun) whole = tf_run_store_load_model(store, stored, NULL, NULL, &error);
  g_assert_cmpuint(stored->candidates->count, ==, run->candidates->count);
  g_assert_cmpstr(stored->metadata->sources[1].checksum, ==, now->problem->sources[1].checksum);
  g_assert_cmpint(tf_run_metadata_has_same_files(stored->metadata, now->problem), ==, !error);
  return whole != NULL;
}

static void
test_other_reading_is_out_of_date(void)
{
  const char *plain = "gene\tdomain\tscore\na\tu\t0.5\na\tv\t0.2\nb\tu\t0.1\nc\tv\t0.7\n";
  const char *cited = "gene\tdomain\tPubMed ID\na\tu\t811\na\tv\t812\nb\tu\t813\nc\tv\t814\n";
  const char *lengths = "gene\tlength\ts1\ts2\na\t900\t1.5\t2.5\nb\t800\t3.5\t4.5\n";
  TfReadOptions as_values = {.layout = TF_LAYOUT_EDGE_LIST, .value_column = 3};
  char *roles[] = {(char *)"id", (char *)"measurement", NULL};
  TfReadOptions as_sample = {.layout = TF_LAYOUT_MATRIX, .roles = roles};

  for (gboolean has_digests = FALSE; has_digests <= TRUE; has_digests++) {
    g_assert_true(opens_after_reading(plain, &as_values, has_digests));
    g_assert_false(opens_after_reading(cited, &as_values, has_digests));
    g_assert_false(opens_after_reading(lengths, &as_sample, has_digests));
  }
  g_assert_true(opens_after_reading(cited, &(TfReadOptions){0}, TRUE));
}

static void
test_names_and_deletion(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *folder = g_strconcat(path, "-runs", NULL);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);
  g_autoptr(GError) error = NULL;

  g_assert_null(save(store, run));
  g_assert_true(tf_run_store_set_run_name(store, run->id, " ../<b>& ", NULL));
  g_autoptr(GPtrArray) named = tf_run_store_list(store);
  g_assert_cmpstr(get_entry(named, 0)->name, ==, "../<b>&");
  g_assert_null(get_entry(named, 0)->run->candidates);
  g_assert_true(tf_run_store_set_run_name(store, run->id, "", NULL));
  g_autoptr(GPtrArray) unnamed = tf_run_store_list(store);
  g_assert_null(get_entry(unnamed, 0)->name);

  g_assert_false(tf_run_store_delete(store, "..", NULL));
  g_assert_true(tf_run_store_delete(store, run->id, NULL));
  g_assert_false(g_file_test(folder, G_FILE_TEST_EXISTS));
  g_assert_null(tf_run_store_load_newest(store, &error));
  g_assert_no_error(error);
  g_assert_null(tf_run_store_load(store, run->id, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
}

/* The entries, newest first, as M with a model and r without. */
static void
assert_kept(const char *path, guint64 budget, const TfRun *newest, const char *expected,
            const char *notice_part)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(path, budget);
  g_autofree char *notice = save(store, newest);
  g_autoptr(GPtrArray) entries = tf_run_store_list(store);
  g_autoptr(GString) kept = g_string_new(NULL);

  for (guint i = 0; i < entries->len; i++)
    g_string_append_c(kept, get_entry(entries, i)->has_model ? 'M' : 'r');
  g_assert_cmpstr(kept->str, ==, expected);
  g_assert_true(notice_part ? notice && strstr(notice, notice_part) : !notice);
}

static guint64
measure(TfRunStore *store)
{
  g_autoptr(GPtrArray) entries = tf_run_store_list(store);
  guint64 bytes = 0;

  for (guint i = 0; i < entries->len; i++)
    bytes += get_entry(entries, i)->bytes;
  return bytes;
}

static void
test_budget(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = NULL;

  for (guint seed = 0; seed < 4; seed++) {
    g_clear_pointer(&run, tf_run_unref);
    run = make_run(path, seed);
    g_assert_null(save(store, run));
    if (seed == 0)
      g_assert_true(tf_run_store_set_run_name(store, run->id, "precious", NULL));
  }
  assert_kept(path, measure(store), run, "MMMM", NULL);
  assert_kept(path, measure(store) - 1, run, "MMrM", NULL);
  assert_kept(path, measure(store) - 1, run, "MrrM", NULL);
  assert_kept(path, measure(store) - 1, run, "MrM", "1 old run was deleted");
  assert_kept(path, 1, run, "MM", "take more than");
}

/* Writes `content` cut short, or with one byte changed. */
static void
spoil(const char *file, const char *content, gsize size, guint way)
{
  g_autofree char *spoilt = g_memdup2(content, size);
  const gsize places[] = {0, 12, 17, size / 2, size - 1};

  if (way < G_N_ELEMENTS(places))
    spoilt[places[way]] ^= 0x10;
  else
    size = way == G_N_ELEMENTS(places) ? size / 2 : 0;
  g_assert_true(g_file_set_contents(file, spoilt, (gssize)size, NULL));
}

static void
test_damage_harms_no_other_run(void)
{
  static const char *const parts[] = {"summary", "candidates", "quality", "model"};
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) older = make_run(path, 1);
  g_autoptr(TfRun) unchecked = make_run(path, 2);
  g_autoptr(TfQuality) quality = tf_quality_new(older->model->problem, 0, NULL, NULL);
  g_autoptr(TfRun) newer = tf_run_with_quality(unchecked, quality);

  g_assert_null(save(store, older));
  g_assert_null(save(store, newer));
  for (guint p = 0; p < G_N_ELEMENTS(parts); p++) {
    g_autofree char *file = g_strdup_printf("%s-runs/%s/%s", path, newer->id, parts[p]);
    gboolean is_model = g_str_equal(parts[p], "model");
    g_autofree char *content = NULL;
    gsize size;

    g_assert_true(g_file_get_contents(file, &content, &size, NULL));
    for (guint way = 0; way < 7; way++) {
      g_autoptr(GError) error = NULL;

      spoil(file, content, size, way);
      g_assert_null(is_model ? tf_run_store_load_model(store, newer, NULL, NULL, &error)
                             : tf_run_store_load(store, newer->id, &error));
      g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
      g_autoptr(TfRun) latest = tf_run_store_load_newest(store, NULL);
      g_assert_cmpstr(latest->id, ==, is_model ? newer->id : older->id);
    }

    g_autoptr(GPtrArray) entries = tf_run_store_list(store);
    g_assert_cmpint(get_entry(entries, 0)->error == NULL, ==, is_model);
    g_assert_no_error(get_entry(entries, 1)->error);
    g_assert_true(g_file_set_contents(file, content, (gssize)size, NULL));
  }
}

static void
test_newer_version_is_refused(void)
{
  g_autofree char *path = tf_test_path("study.trifuse");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);

  g_free(tf_test_write("study.trifuse-runs/20300101-000000-000000-0000/summary",
                       "TRIFUSE\n\2\1\1\1 and whatever a later release writes"));
  g_autoptr(GPtrArray) entries = tf_run_store_list(store);
  g_assert_error(get_entry(entries, 0)->error, TF_ERROR, TF_ERROR_VERSION);
}

/* A file stands where the folder would be, which stops even the superuser. */
static void
test_falls_back_to_data_folder(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *obstacle = tf_test_write("study/planted.trifuse-runs", "in the way");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) reopened = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);

  g_assert_null(save(store, run));
  g_assert_cmpuint(measure(reopened), >, 0);
  g_assert_true(g_file_test(obstacle, G_FILE_TEST_IS_REGULAR));
}

static void
test_runs_follow_the_study(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *copy = tf_test_path("elsewhere/deep/copy.trifuse");
  g_autoptr(TfRunStore) unsaved = tf_run_store_new_unsaved("new", TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) saved = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) copied = tf_run_store_new(copy, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);

  g_assert_null(save(unsaved, run));
  g_assert_true(tf_run_store_adopt(saved, unsaved, NULL));
  g_assert_true(tf_run_store_adopt(copied, saved, NULL));
  g_assert_cmpuint(measure(unsaved), ==, 0);
  g_assert_cmpuint(measure(saved), >, 0);

  g_autoptr(TfRun) loaded = tf_run_store_load(copied, run->id, NULL);
  g_autoptr(TfRun) whole = tf_run_store_load_model(copied, loaded, NULL, NULL, NULL);
  g_assert_nonnull(whole);
}

static void
test_forgotten_runs_are_swept(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autofree char *root = g_build_filename(tf_test_data_folder(), "trifuse", "runs", NULL);
  g_autoptr(TfRunStore) forgotten = tf_run_store_new_unsaved("new", TF_RUN_STORE_BUDGET);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = make_run(path, 1);

  g_assert_null(save(forgotten, run));
  g_assert_null(save(store, run));
  g_assert_cmpuint(measure(forgotten), >, 0);

  g_autoptr(GDir) directory = g_dir_open(root, 0, NULL);
  g_autofree char *folder = g_build_filename(root, g_dir_read_name(directory), NULL);
  g_assert_cmpint(g_utime(folder, &(struct utimbuf){0}), ==, 0);
  g_assert_null(save(store, run));
  g_assert_cmpuint(measure(forgotten), ==, 0);
}

static void
test_run_diff(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRun) first = make_run(path, 1);
  g_autoptr(TfStudy) study = tf_study_copy(first->study);

  tf_study_find_source(study, "features")->transform = TF_TRANSFORM_PRESENCE;
  tf_study_add_star(study, "g0001", "t0001");
  g_assert_true(tf_study_save(study, path, NULL));
  g_autoptr(TfRun) second = make_run(path, 2);
  g_autoptr(GPtrArray) settings = tf_runs_list_settings((TfRun *[]){first, second}, 2);
  g_autoptr(GString) differences = g_string_new(NULL);

  for (guint s = 0; s < settings->len; s++) {
    const TfRunSetting *setting = g_ptr_array_index(settings, s);

    if (setting->differs)
      g_string_append_printf(differences, "%s = %s;", setting->title,
                             (char *)setting->values->pdata[1]);
  }
  g_assert_cmpstr(differences->str, ==,
                  "Random seed = 2;features · Other choices = transform: presence;");

  g_autoptr(TfIds) a = tf_runs_list_top(first->candidates, 100);
  g_autoptr(TfIds) b = tf_runs_list_top(second->candidates, 100);
  g_assert_cmpfloat(tf_runs_measure_agreement(a, a, 10), ==, 1);
  g_assert_cmpfloat(tf_runs_measure_agreement(a, b, 100), ==, tf_runs_measure_agreement(b, a, 100));
  g_assert_cmpfloat_with_epsilon(tf_runs_measure_agreement(a, b, 100), 0.55, 0.44);
  g_assert_true(isnan(tf_runs_measure_agreement(a, b, 101)));

  g_autoptr(TfStudy) recalled = tf_run_recall_study(first, second->study);
  g_assert_cmpuint(recalled->fit.seed, ==, 1);
  g_assert_nonnull(tf_study_find_star(recalled, "g0001", "t0001"));
}

static void
test_full_disk_loses_no_run(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) first = make_run(path, 1);
  g_autoptr(TfRun) second = make_run(path, 2);
  g_autoptr(GError) error = NULL;

  g_assert_null(save(store, first));
  guint64 before = measure(store);
  tf_test_limit_files(100);
  gboolean saved = tf_run_store_save(store, second, NULL, NULL, &error);
  tf_test_limit_files(0);

  g_assert_false(saved);
  g_assert_nonnull(strstr(error->message, "Cannot write"));
  g_assert_cmpuint(measure(store), ==, before);

  g_autoptr(TfRun) newest = tf_run_store_load_newest(store, NULL);
  g_assert_cmpstr(newest->id, ==, first->id);
  g_assert_null(save(store, second));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/store/round-trip", test_round_trip);
  g_test_add_func("/store/other-reading-is-out-of-date", test_other_reading_is_out_of_date);
  g_test_add_func("/store/names-and-deletion", test_names_and_deletion);
  g_test_add_func("/store/budget", test_budget);
  g_test_add_func("/store/damage-harms-no-other-run", test_damage_harms_no_other_run);
  g_test_add_func("/store/newer-version-is-refused", test_newer_version_is_refused);
  g_test_add_func("/store/falls-back-to-data-folder", test_falls_back_to_data_folder);
  g_test_add_func("/store/runs-follow-the-study", test_runs_follow_the_study);
  g_test_add_func("/store/forgotten-runs-are-swept", test_forgotten_runs_are_swept);
  g_test_add_func("/store/run-diff", test_run_diff);
  g_test_add_func("/store/full-disk-loses-no-run", test_full_disk_loses_no_run);
  return g_test_run();
}
