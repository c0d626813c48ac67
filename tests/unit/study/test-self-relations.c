#include "study/document/study-file.h"
#include "study/question.h"
#include "study/time-split.h"
#include "support/loading.h"
#include "support/scratch.h"

#define SCORED "from\tto\tscore\na\tb\t0.2\nb\ta\t0.8\nb\tc\t0.5\nc\tc\t1\nd\tb\t0.1\n"
#define N_GENES 60
#define N_LINKS 200

static TfStudy *
make_study(const char *links, gboolean directed)
{
  TfStudy *study = tf_study_new();
  TfStudySource *source = tf_test_add_source(study, "links", "Gene", "Gene", links);

  tf_study_set_target(study, source);
  source->directed = directed;
  return study;
}

static TfStudySource *
get_links(const TfStudy *study)
{
  return tf_study_find_source(study, "links");
}

static void
assert_pair(const TfLoadedStudy *loaded, const char *one, const char *other, double forward,
            double backward)
{
  g_assert_cmpfloat(tf_test_value(loaded, "links", one, other), ==, forward);
  g_assert_cmpfloat(tf_test_value(loaded, "links", other, one), ==, backward);
}

static void
test_symmetric(void)
{
  g_autoptr(TfStudy) study = make_study(SCORED, FALSE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autofree char *sentence = tf_question_describe(loaded->problem);

  g_assert_cmpint(loaded->problem->question, ==, TF_QUESTION_INTERACTIONS);
  g_assert_cmpstr(sentence, ==, "Which other pairs of genes interact?");
  g_assert_true(tf_problem_get_target(loaded->problem)->is_symmetric);
  assert_pair(loaded, "a", "b", 0.8, 0.8);
  assert_pair(loaded, "c", "c", 0, 0);
  tf_test_finding(loaded, TF_SEVERITY_NOTE, "1 pair joins one gene to itself");

  get_links(study)->question = TF_QUESTION_MEASUREMENTS;
  g_autoptr(TfLoadedStudy) measured = tf_test_load(study);
  g_autofree char *missing = tf_question_describe(measured->problem);
  assert_pair(measured, "a", "b", 0.5, 0.5);
  g_assert_cmpstr(missing, ==, "What are the 3 missing values among the genes?");
}

static void
test_formats_keep_their_direction(void)
{
  const char *const files[] = {
      "from\tto\na\tb\nb\tc\n",
      "gene\ta\tb\tc\na\t0\t1\t0\nb\t0\t0\t1\nc\t0\t0\t0\n",
      "a\tpp\tb\nb\tpp\tc\n",
      "protein1 protein2 combined_score\na b 1000\nb c 1000\n",
  };
  const TfLayout layouts[] = {TF_LAYOUT_EDGE_LIST, TF_LAYOUT_MATRIX, TF_LAYOUT_SIF,
                              TF_LAYOUT_STRING};

  for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
    for (gboolean directed = FALSE; directed <= TRUE; directed++) {
      g_autoptr(TfStudy) study = make_study(files[i], directed);

      get_links(study)->read.layout = layouts[i];
      g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
      assert_pair(loaded, "a", "b", 1, !directed);

      tf_study_swap_source(study, get_links(study));
      g_autoptr(TfLoadedStudy) swapped = tf_test_load(study);
      assert_pair(swapped, "b", "c", !directed, 1);
    }
}

static void
test_mapping_and_filters(void)
{
  g_autoptr(TfStudy) study = make_study("from\tto\np1\tp2\np2\tp3\np3\tp4\np1\tp4\np4\tp5\n", TRUE);

  get_links(study)->row_mapping = tf_test_write("map.tsv", "p1\ta\np2\ta\np3\tb\np4\tc\np5\td\n");
  tf_study_find_type(study, "Gene")->min_links = 2;

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Gene", "a b c");
  assert_pair(loaded, "a", "a", 0, 0);
  assert_pair(loaded, "a", "c", 1, 0);
}

static void
test_pairs_that_were_left_out(void)
{
  for (gboolean by_threshold = FALSE; by_threshold <= TRUE; by_threshold++) {
    g_autoptr(TfStudy) study = make_study(
        "from\tto\tscore\na\tb\t0.9\nb\tc\t0.9\nc\ta\t0.1\nb\ta\t0.1\na\ta\t0.1\n", FALSE);

    get_links(study)->read.min_score = by_threshold ? 0 : 0.5;
    get_links(study)->transform = by_threshold ? TF_TRANSFORM_THRESHOLD : TF_TRANSFORM_NONE;
    get_links(study)->threshold = 0.5;

    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    const TfSparse *left_out = loaded->problem->annotations.filtered_out;
    g_assert_cmpuint(tf_sparse_count(left_out), ==, 2);
    g_assert_cmpfloat(tf_sparse_get(left_out, 0, 2) + tf_sparse_get(left_out, 2, 0), ==, 2);
  }
}

static void
test_later_release(void)
{
  for (gboolean directed = FALSE; directed <= TRUE; directed++) {
    g_autoptr(TfStudy) study = make_study("from\tto\na\tb\nb\tc\n", directed);
    g_autoptr(GError) error = NULL;

    get_links(study)->later_release =
        tf_test_write("later.tsv", "from\tto\na\tb\nc\ta\nb\tb\nz\ta\n");

    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    g_autoptr(TfTimeSplit) split = tf_time_split_new(loaded, 0, NULL, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(tf_sparse_count(split->added), ==, directed ? 1 : 2);
    g_assert_cmpfloat(tf_sparse_get(split->added, 2, 0), ==, 1);
  }
}

static char *
make_random_links(guint32 seed)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  GString *text = g_string_new("from\tto\n");

  for (guint i = 0; i < N_LINKS; i++) {
    int first = g_rand_int_range(random, 0, N_GENES);

    g_string_append_printf(text, "g%d\tg%d\n", first, g_rand_int_range(random, 0, N_GENES));
  }
  return g_string_free(text, FALSE);
}

static void
test_copies_are_named(void)
{
  g_autofree char *links = make_random_links(1);
  g_autofree char *others = make_random_links(2);

  for (gboolean directed = FALSE; directed <= TRUE; directed++) {
    g_autoptr(TfStudy) study = make_study(links, directed);

    tf_test_add_source(study, "constraint", "Gene", "Gene", links);
    tf_test_add_source(study, "relation", "Gene", "Gene", links)->is_constraint = FALSE;
    tf_test_add_source(study, "across", "Gene", "Partner", links);
    tf_test_add_source(study, "honest", "Gene", "Gene", others);

    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    for (guint s = 1; s < loaded->whole->n_sources; s++)
      g_assert_cmpint(loaded->whole->sources[s].repeats_target, ==,
                      !g_str_equal(loaded->whole->sources[s].name, "honest"));
  }
}

static void
test_stars_lie_either_way_round(void)
{
  g_autoptr(TfStudy) study = make_study(SCORED, FALSE);
  const TfStar *star = tf_study_add_star(study, "a", "c");

  g_assert_true(tf_study_add_star(study, "c", "a") == star);
  get_links(study)->directed = TRUE;
  g_assert_null(tf_study_find_star(study, "c", "a"));
}

static void
test_study_file(void)
{
  g_autoptr(TfStudy) study = make_study(SCORED, TRUE);
  g_autoptr(GError) error = NULL;

  get_links(study)->question = TF_QUESTION_INTERACTIONS;
  get_links(study)->row_mapping = g_strdup("/map.tsv");

  g_autoptr(JsonNode) json = tf_study_to_json(study, "/");
  g_autoptr(TfStudy) again = tf_study_from_json(json, "/", &error);
  g_assert_no_error(error);
  g_assert_true(get_links(again)->directed);
  g_assert_cmpint(get_links(again)->question, ==, TF_QUESTION_INTERACTIONS);

  tf_study_make_constraint(again, get_links(again));
  g_autoptr(JsonNode) reverted_json = tf_study_to_json(again, "/");
  g_autoptr(TfStudy) reverted = tf_study_from_json(reverted_json, "/", &error);
  g_assert_no_error(error);
  g_assert_null(reverted->target);
  g_assert_true(get_links(reverted)->is_constraint);
  g_assert_cmpstr(get_links(reverted)->row_mapping, ==, "/map.tsv");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/self-relations/symmetric", test_symmetric);
  g_test_add_func("/self-relations/formats-keep-their-direction",
                  test_formats_keep_their_direction);
  g_test_add_func("/self-relations/mapping-and-filters", test_mapping_and_filters);
  g_test_add_func("/self-relations/pairs-that-were-left-out", test_pairs_that_were_left_out);
  g_test_add_func("/self-relations/later-release", test_later_release);
  g_test_add_func("/self-relations/copies-are-named", test_copies_are_named);
  g_test_add_func("/self-relations/stars-lie-either-way-round", test_stars_lie_either_way_round);
  g_test_add_func("/self-relations/study-file", test_study_file);
  return g_test_run();
}
