#include "study/question.h"
#include "study/time-split.h"
#include "support/loading.h"
#include "support/scratch.h"

#define SIDE "gene\tsample\na\ts1\nb\ts1\nc\ts2\nd\ts2\n"
#define GAPS "gene\tx\ty\tz\na\t1.5\t0\tNA\nb\t2.5\t\t30\nc\t4\t5\t6\n"
#define SIGNED "gene\tx\ty\na\t-1\t2\nb\t3\t4\n"
#define LINKS "from\tto\na\tb\nb\tc\nc\td\n"
#define SIZE 40

static TfLoadedStudy *
load_asking(const char *known, const char *side, TfQuestion question)
{
  g_autoptr(TfStudy) study = tf_test_study(known, side);

  tf_study_find_source(study, "known")->question = question;
  return tf_test_load(study);
}

static void
assert_question(const TfLoadedStudy *loaded, TfQuestion question, const char *sentence)
{
  g_assert_nonnull(loaded->problem);

  g_autofree char *described = tf_question_describe(loaded->problem);
  g_assert_cmpint(loaded->problem->question, ==, question);
  g_assert_cmpstr(described, ==, sentence);
}

/* Lists one in `step` of SIZE by SIZE pairs, with values that rise from `first` by `rise`. */
static char *
make_long_table(const char *heading, guint step, double first, double rise)
{
  GString *text = g_string_new(NULL);

  g_string_printf(text, "gene\tterm\t%s\n", heading);
  for (guint r = 0; r < SIZE; r++)
    for (guint c = r % step; c < SIZE; c += step)
      g_string_append_printf(text, "g%u\tt%u\t%g\n", r, c, first + rise * ((r * 7 + c) % 9));
  return g_string_free(text, FALSE);
}

static void
test_long_tables(void)
{
  const struct {
    const char *heading;
    double first;
    double rise;
    guint step;
    TfQuestion expected;
  } cases[] = {
      {"value", 10.5, 0.3, 4, TF_QUESTION_MEASUREMENTS},
      {"value", 0.1, 0.1, 4, TF_QUESTION_ASSOCIATIONS},
      {"score", 400, 51, 4, TF_QUESTION_ASSOCIATIONS},
      {"value", 1.5, 0.3, 20, TF_QUESTION_ASSOCIATIONS},
      {"pIC50", 5.5, 0.3, 20, TF_QUESTION_MEASUREMENTS},
      {"value", -1, 0.3, 20, TF_QUESTION_MEASUREMENTS},
      {"value", 0.1, 0.1, 1, TF_QUESTION_MEASUREMENTS},
      {"value", 1, 0, 1, TF_QUESTION_ASSOCIATIONS},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text =
        make_long_table(cases[i].heading, cases[i].step, cases[i].first, cases[i].rise);
    g_autoptr(TfLoadedStudy) loaded = load_asking(text, NULL, TF_QUESTION_AUTOMATIC);

    g_assert_cmpint(loaded->problem->question, ==, cases[i].expected);
  }
}

static void
test_lists(void)
{
  g_autoptr(TfLoadedStudy) one = load_asking("gene\na\nc\n", SIDE, TF_QUESTION_AUTOMATIC);
  g_autoptr(TfLoadedStudy) alone = load_asking("gene\na\nc\n", NULL, TF_QUESTION_AUTOMATIC);
  g_autoptr(TfStudy) study = tf_test_study("gene\tx\ty\na\t1\t0\nb\tNA\t1\n", SIDE);
  g_autoptr(TfLoadedStudy) few = tf_test_load(study);

  assert_question(one, TF_QUESTION_LIST, "Which other genes belong with these 2?");
  tf_test_finding(alone, TF_SEVERITY_WARNING, "no others to rank");
  assert_question(few, TF_QUESTION_LIST, "Which other genes belong to each of these 2 terms?");

  tf_test_add_source(study, "alike", "Term", "Term", "from\tto\nx\ty\n");
  g_autoptr(TfLoadedStudy) described = tf_test_load(study);
  assert_question(described, TF_QUESTION_ASSOCIATIONS,
                  "Which further pairs of genes and terms are likely?");
}

static void
test_scored_list_and_its_later_release(void)
{
  g_autoptr(TfStudy) study = tf_test_study(
      "gene\tterm\tscore\na\tx\t0.9\ne\tx\t0.8\nf\tx\t0.7\ng\tx\t0.6\nh\tx\t0.5\n", SIDE);
  g_autoptr(GError) error = NULL;

  tf_study_find_source(study, "known")->later_release = tf_test_write("newer.txt", "gene\na\nc\n");

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfTimeSplit) split = tf_time_split_new(loaded, 0, NULL, NULL, &error);
  assert_question(loaded, TF_QUESTION_LIST, "Which other genes belong with these 5?");
  g_assert_no_error(error);
  g_assert_cmpuint(tf_sparse_count(split->added), ==, 1);
}

static void
test_matrix_of_measurements(void)
{
  g_autoptr(TfStudy) study = tf_test_study(GAPS, SIDE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  assert_question(loaded, TF_QUESTION_MEASUREMENTS,
                  "What are the 5 missing values of genes by terms?");
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "y"), ==, TF_MEASURED_ZERO);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "z"), ==, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "b", "y"), ==, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "b", "z"), ==, 30);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "d", "x"), ==, 0);

  tf_study_find_source(study, "known")->read.blanks = TF_BLANKS_ZERO;
  g_autoptr(TfLoadedStudy) zeros = tf_test_load(study);
  g_assert_cmpfloat(tf_test_value(zeros, "known", "b", "y"), ==, TF_MEASURED_ZERO);

  g_autoptr(GError) error = NULL;
  g_assert_null(tf_time_split_new(loaded, 0, NULL, NULL, &error));
  g_assert_nonnull(strstr(error->message, "measurements"));
}

static void
test_measurements_are_averaged(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\tvalue\na\tx\t-2\na\tx\t2\na\ty\t0\na\ty\t3\n"
                    "b\tx\t0\nb\ty\tNA\nc\tx\t4\nold\tx\t1\nc\ty\t7\n",
                    NULL);

  tf_study_find_source(study, "known")->row_mapping = tf_test_write("map.tsv", "old\tc\nb\tb2\n");
  tf_study_find_source(study, "known")->question = TF_QUESTION_MEASUREMENTS;

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  assert_question(loaded, TF_QUESTION_MEASUREMENTS,
                  "What is the 1 missing value of genes by terms?");
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "x"), ==, TF_MEASURED_ZERO);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "y"), ==, 1.5);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "b2", "x"), ==, TF_MEASURED_ZERO);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "c", "x"), ==, 2.5);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "c", "y"), ==, 7);
}

static void
test_transforms_keep_measured_cells(void)
{
  const double expected[][2] = {
      [TF_TRANSFORM_AUTOMATIC] = {1.5, 0},  [TF_TRANSFORM_NONE] = {1.5, 0},
      [TF_TRANSFORM_PRESENCE] = {1, 0},     [TF_TRANSFORM_LOG] = {log(2.5), 0},
      [TF_TRANSFORM_STANDARDIZE] = {1, -1}, [TF_TRANSFORM_THRESHOLD] = {0, 0},
  };
  g_autoptr(TfStudy) study = tf_test_study(GAPS, NULL);
  TfStudySource *target = tf_study_find_source(study, "known");

  target->question = TF_QUESTION_MEASUREMENTS;
  for (TfTransform transform = 0; transform < G_N_ELEMENTS(expected); transform++) {
    target->transform = transform;

    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    g_assert_cmpuint(tf_sparse_count(tf_problem_get_target(loaded->problem)->values), ==, 7);
    g_assert_cmpfloat_with_epsilon(tf_test_value(loaded, "known", "a", "x"), expected[transform][0],
                                   1e-12);
    g_assert_cmpfloat_with_epsilon(tf_test_value(loaded, "known", "a", "y"), expected[transform][1],
                                   1e-12);
  }
}

static void
test_measurements_do_not_propagate(void)
{
  g_autoptr(TfStudy) study = tf_test_study(SIGNED, NULL);
  TfStudyType *terms = tf_study_find_type(study, "Term");

  terms->ontology = tf_test_write(
      "terms.obo",
      "format-version: 1.2\n[Term]\nid: x\nis_a: y\n[Term]\nid: y\nis_a: z\n[Term]\nid: z\n");
  terms->propagation = TF_PROPAGATION_ANCESTORS;

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Term", "x y");
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "y"), ==, 2);
  g_assert_null(loaded->problem->annotations.direct);
  tf_test_finding(loaded, TF_SEVERITY_NOTE, "nothing is left to predict");
  assert_question(loaded, TF_QUESTION_MEASUREMENTS,
                  "How well can the values of “known” be predicted?");
}

static void
test_classic_takes_only_gaps_for_measurements(void)
{
  const char *const tables[] = {SIGNED, GAPS};

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autoptr(TfStudy) study = tf_test_study(tables[i], NULL);

    study->fit.method = TF_METHOD_CLASSIC;
    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    g_assert_cmpint(loaded->problem->question, ==,
                    i ? TF_QUESTION_MEASUREMENTS : TF_QUESTION_ASSOCIATIONS);
  }
}

static void
assert_remedied(const TfLoadedStudy *loaded, const char *words, TfQuestion question)
{
  g_autoptr(TfLoadedStudy) fixed = tf_test_apply_remedy(loaded, TF_SEVERITY_ERROR, words);

  g_assert_null(loaded->problem);
  g_assert_cmpint(fixed->problem->question, ==, question);
}

static void
test_questions_that_the_shape_rules_out(void)
{
  g_autoptr(GString) wide = g_string_new("gene\tterm\n");
  for (guint c = 0; c <= 200; c++)
    g_string_append_printf(wide, "g%u\tt%u\n", c % 7, c);

  g_autoptr(TfLoadedStudy) lists = load_asking(wide->str, NULL, TF_QUESTION_LIST);
  g_autoptr(TfLoadedStudy) across = load_asking(wide->str, NULL, TF_QUESTION_INTERACTIONS);
  g_autoptr(TfLoadedStudy) equal = load_asking(wide->str, NULL, TF_QUESTION_MEASUREMENTS);
  assert_remedied(lists, "at most 200", TF_QUESTION_ASSOCIATIONS);
  assert_remedied(across, "within one type", TF_QUESTION_ASSOCIATIONS);
  assert_remedied(equal, "Every value of the target is 1", TF_QUESTION_ASSOCIATIONS);

  g_autoptr(TfLoadedStudy) negative = load_asking(SIGNED, NULL, TF_QUESTION_ASSOCIATIONS);
  assert_remedied(negative, "negative values", TF_QUESTION_MEASUREMENTS);

  g_autoptr(TfStudy) study = tf_study_new();
  TfStudySource *links = tf_test_add_source(study, "links", "Gene", "Gene", LINKS);
  tf_study_set_target(study, links);
  links->question = TF_QUESTION_LIST;
  g_autoptr(TfLoadedStudy) loop = tf_test_load(study);
  assert_remedied(loop, "needs two types", TF_QUESTION_INTERACTIONS);
}

static void
test_single_row_is_swapped(void)
{
  g_autoptr(TfStudy) study = tf_study_new();

  tf_test_add_source(study, "known", "Disease", "Gene", "disease\tgene\nx\ta\nx\tb\n");
  tf_test_add_source(study, "side", "Gene", "Sample", SIDE);

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfLoadedStudy) swapped =
      tf_test_apply_remedy(loaded, TF_SEVERITY_WARNING, "single disease");
  assert_question(swapped, TF_QUESTION_LIST, "Which other genes belong with these 2?");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/question/long-tables", test_long_tables);
  g_test_add_func("/question/lists", test_lists);
  g_test_add_func("/question/scored-list-and-its-later-release",
                  test_scored_list_and_its_later_release);
  g_test_add_func("/question/matrix-of-measurements", test_matrix_of_measurements);
  g_test_add_func("/question/measurements-are-averaged", test_measurements_are_averaged);
  g_test_add_func("/question/transforms-keep-measured-cells", test_transforms_keep_measured_cells);
  g_test_add_func("/question/measurements-do-not-propagate", test_measurements_do_not_propagate);
  g_test_add_func("/question/classic-takes-only-gaps-for-measurements",
                  test_classic_takes_only_gaps_for_measurements);
  g_test_add_func("/question/questions-that-the-shape-rules-out",
                  test_questions_that_the_shape_rules_out);
  g_test_add_func("/question/single-row-is-swapped", test_single_row_is_swapped);
  return g_test_run();
}
