#include "base/error.h"
#include "base/random.h"
#include "study/document/study-file.h"
#include "support/loading.h"
#include "support/scratch.h"

#include <unistd.h>

static char *
save(const TfStudy *study, const char *name)
{
  g_autofree char *path = tf_test_path(name);
  g_autoptr(GError) error = NULL;

  tf_study_save(study, path, &error);
  g_assert_no_error(error);
  return tf_test_read(path);
}

/* The sample is frozen: every later release must read it like this. */
static void
test_version_1(void)
{
  g_autofree char *sample =
      g_test_build_filename(G_TEST_DIST, "unit", "study", "version-1.trifuse", NULL);
  g_autofree char *text = tf_test_read(sample);
  g_autofree char *path = tf_test_write("folder/sample.trifuse", text);
  g_autofree char *ontology = tf_test_path("go.obo");
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study = tf_study_load(path, &error);

  g_assert_no_error(error);
  g_assert_null(study->unknown);
  for (guint t = 0; t < study->types->len; t++)
    g_assert_null(((TfStudyType *)study->types->pdata[t])->unknown);
  for (guint s = 0; s < study->sources->len; s++)
    g_assert_null(((TfStudySource *)study->sources->pdata[s])->unknown);

  const TfStudyType *term = study->types->pdata[1];
  const TfStudySource *expression = tf_study_find_source(study, "expression");
  g_assert_cmpstr(term->ontology, ==, ontology);
  g_assert_cmpint(term->propagation, ==, TF_PROPAGATION_SLIM);
  g_assert_cmpuint(term->max_links, ==, 300);
  g_assert_true(tf_study_find_type(study, "Gene")->normalizations[TF_NORMALIZE_NAMES]);
  g_assert_false(expression->enabled);
  g_assert_true(expression->read.transposed);
  g_assert_cmpfloat(expression->threshold, ==, -2.5);
  g_assert_cmpint(tf_study_find_source(study, "ontology")->meaning, ==, TF_MEANING_PENALTY);
  g_assert_cmpuint(study->fit.seed, ==, G_MAXUINT32);
  g_assert_cmpfloat(study->fit.tolerance, ==, 1e-5);

  g_autoptr(TfStudy) copy = tf_study_copy(study);
  g_autofree char *again = save(copy, "folder/again.trifuse");
  g_assert_cmpstr(again, ==, text);
}

static void
test_unknown_keys_survive(void)
{
  g_autoptr(TfStudy) study = tf_test_try_study(
      "{'trifuse': 1, 'k1': [1, {'a': null}, 0.1], 'fit': {'k2': true}, 'target': 'r',"
      " 'types': [{'name': 'A', 'k3': 'x', 'mends': {'k4': 4}}, {'name': 'B'}],"
      " 'relations': [{'name': 'r', 'rows': 'A', 'columns': 'B', 'k5': {}, 'read': {'k6': 6, "
      "'hops': 2}}],"
      " 'constraints': [{'name': 'c', 'type': 'A', 'k7': []}],"
      " 'shortlist': [{'row': 'a', 'column': 'b', 'k8': 8}]}",
      NULL);
  g_autoptr(TfStudy) copy = tf_study_copy(study);
  const char *kept[] = {"\"k1\": [\n    1,\n    {\"a\": null},\n    0.1\n  ]",
                        "\"fit\": {\"members\": 2, \"k2\": true}",
                        "\"k3\": \"x\"",
                        "\"mends\": {\"k4\": 4}",
                        "\"k5\": {}",
                        "\"read\": {\"k6\": 6}",
                        "\"k7\": []",
                        "\"k8\": 8"};

  copy->fit.members = 2;
  tf_study_find_source(copy, "r")->read.hops = 0;

  g_autofree char *text = save(copy, "saved.trifuse");
  for (gsize i = 0; i < G_N_ELEMENTS(kept); i++)
    if (!strstr(text, kept[i]))
      g_error("%s is not in %s", kept[i], text);
}

static void
test_newer_version_is_refused(void)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(tf_test_try_study("{'trifuse': 2, 'types': 'of another shape'}", &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_VERSION);
  g_assert_nonnull(strstr(error->message, "newer version"));
}

static void
test_faults_name_their_place(void)
{
  g_autofree char *deep = g_strnfill(100000, '[');
  const char *const cases[][2] = {
      {"", "line 1"},
      {"{'trifuse': 1,\n 'types': [\n {'name': 'A'} {'name': 'B'}]}", "line 3, column"},
      {"{'trifuse': 1,\n 'types': [", "line 2"},
      {"{'trifuse': 1,\n'a': '\xff'}", "line 2, column 7"},
      {deep, "nested too deeply"},
      {"[1]", "not a Trifuse study"},
      {"{'trifuse': 'one'}", "trifuse: "},
      {"{'trifuse': 1, 'types': {}}", "types: "},
      {"{'trifuse': 1, 'types': [3]}", "types[0]: "},
      {"{'trifuse': 1, 'types': [{}]}", "types[0].name: "},
      {"{'trifuse': 1, 'types': [{'name': 'A'}, {'name': 'A'}]}", "types[1].name: "},
      {"{'trifuse': 1, 'types': [{'name': 'A', 'rank': -1}]}", "types[0].rank: "},
      {"{'trifuse': 1, 'types': [{'name': 'A', 'rank': 1.5}]}", "types[0].rank: "},
      {"{'trifuse': 1, 'types': [{'name': 'A', 'mends': {'ignore-case': 1}}]}",
       "types[0].mends.ignore-case: "},
      {"{'trifuse': 1, 'constraints': [{'name': 'c', 'type': 'A'}]}", "constraints[0].type: "},
      {"{'trifuse': 1, 'types': [{'name': 'A'}], 'relations': [{'name': 'r', 'rows': 'A', "
       "'columns': 'A', 'column-mapping': 'map.tsv'}]}",
       "relations[0].column-mapping: "},
      {"{'trifuse': 1, 'types': [{'name': 'A'}], 'constraints': [{'name': 'c', 'type': 'A', "
       "'read': {'hops': 'x'}}]}",
       "constraints[0].read: "},
      {"{'trifuse': 1, 'target': 'r'}", "target: "},
      {"{'trifuse': 1, 'fit': {'init': 'best'}}",
       "fit.init: This must be one of \"automatic\", \"random\""},
      {"{'trifuse': 1, 'fit': {'tolerance': -1}}", "fit.tolerance: "},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(tf_test_try_study(cases[i][0], &error));
    g_assert_error(error, TF_ERROR, TF_ERROR_STUDY);
    if (!g_str_has_prefix(error->message, "study.trifuse: ") ||
        !strstr(error->message, cases[i][1]))
      g_error("“%s” lacks “%s”", error->message, cases[i][1]);
  }
}

static void
test_hand_written_forms(void)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study =
      tf_test_try_study("\xef\xbb\xbf{'trifuse': 1.0, 'types': [{'name': 'A', 'rank': 'automatic', "
                        "'labels': null}], 'fit': {'tolerance': 1e-5, 'iterations': 20.0}}",
                        &error);

  g_assert_no_error(error);
  g_assert_cmpfloat(study->fit.tolerance, ==, 1e-5);
  g_assert_cmpuint(study->fit.iterations, ==, 20);
}

static void
test_numbers_lose_nothing(void)
{
  TfRandom random = tf_random_make(5, 0);
  g_autoptr(TfStudy) study = tf_study_new();
  g_autofree char *path = tf_test_path("numbers.trifuse");

  for (guint i = 0; i < 200; i++)
    tf_study_add_type(study, "T")->x =
        ldexp(tf_random_normal(&random), (int)tf_random_below(&random, 200) - 100);
  g_assert_true(tf_study_save(study, path, NULL));

  g_autoptr(TfStudy) loaded = tf_study_load(path, NULL);
  for (guint i = 0; i < study->types->len; i++)
    g_assert_cmpfloat(((TfStudyType *)loaded->types->pdata[i])->x, ==,
                      ((TfStudyType *)study->types->pdata[i])->x);
}

static void
test_paths(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autofree char *real = tf_test_path("deep/er/x");
  g_autofree char *folder = g_path_get_dirname(real);
  g_autofree char *link = tf_test_path("link");
  g_autofree char *path = g_build_filename(link, "s.trifuse", NULL);
  TfStudyType *type = tf_study_add_type(study, "A");

  type->labels = tf_test_path("deep/erx/names.tsv");
  type->start = g_strdup("/no-such-root/start.tsv");
  g_assert_cmpint(symlink(folder, link), ==, 0);

  g_autofree char *text = save(study, "link/s.trifuse");
  g_assert_nonnull(strstr(text, "\"../erx/names.tsv\""));
  g_assert_nonnull(strstr(text, "\"/no-such-root/start.tsv\""));

  g_autoptr(TfStudy) loaded = tf_study_load(path, NULL);
  g_assert_cmpstr(tf_study_find_type(loaded, "A")->labels, ==, type->labels);
  g_assert_cmpint(unlink(link), ==, 0);
}

/* This sample is frozen too. Guessing would take the GO terms, and the mouse's protein. */
static void
test_saved_reading(void)
{
  g_autofree char *sample =
      g_test_build_filename(G_TEST_DIST, "unit", "study", "saved-reading.trifuse", NULL);
  g_autofree char *text = tf_test_read(sample);
  g_autofree char *path = tf_test_write("sample.trifuse", text);
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autofree char *again = save(study, "again.trifuse");

  g_assert_cmpstr(again, ==, text);
  g_free(tf_test_write("export.tsv", "Entry\tSymbol\tOrganism\tGO\tPfam\n"
                                     "P1\tONE\tHuman\tGO:0000001\tPF00001;PF00002\n"
                                     "P2\tTWO\tHuman\tGO:0000002\tPF00002\n"
                                     "P3\tThree\tMouse\tGO:0000001\tPF00003\n"));
  g_free(tf_test_write("binding.txt", "1 0\n0 1\n1 1\n"));
  g_free(tf_test_write("similarity.txt", "1 0.5 0\n0.5 1 0.25\n0 0.25 1\n"));
  g_free(tf_test_write("lists/drugs.txt", "c\nb\na\n"));
  g_free(tf_test_write("lists/proteins.txt", "P2\nP1\n"));

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Protein", "P1 P2");
  tf_test_assert_ids(loaded, "Domain", "PF00001 PF00002");
  g_assert_cmpfloat(tf_test_value(loaded, "binding", "P2", "c"), ==, 1);
  g_assert_cmpfloat(tf_test_value(loaded, "binding", "P1", "c"), ==, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "similarity", "a", "b"), ==, 0.25);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/study-file/version-1", test_version_1);
  g_test_add_func("/study-file/unknown-keys-survive", test_unknown_keys_survive);
  g_test_add_func("/study-file/newer-version-is-refused", test_newer_version_is_refused);
  g_test_add_func("/study-file/faults-name-their-place", test_faults_name_their_place);
  g_test_add_func("/study-file/hand-written-forms", test_hand_written_forms);
  g_test_add_func("/study-file/numbers-lose-nothing", test_numbers_lose_nothing);
  g_test_add_func("/study-file/paths", test_paths);
  g_test_add_func("/study-file/saved-reading", test_saved_reading);
  return g_test_run();
}
