#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN "gene\tterm\na\tx\nb\ty\nc\tx\n"
#define HEADER "gene\ts1\ts2\ts3\n"
#define CLOSE 1e-12

static TfLoadedStudy *
transform(const char *side, TfTransform chosen, double threshold)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, side);

  tf_study_find_source(study, "side")->transform = chosen;
  tf_study_find_source(study, "side")->threshold = threshold;
  return tf_test_load(study);
}

static void
test_transforms(void)
{
  const struct {
    TfTransform transform;
    double threshold;
    double expected[3];
  } cases[] = {
      {TF_TRANSFORM_AUTOMATIC, TF_AUTOMATIC, {-1, 0, 4}},
      {TF_TRANSFORM_PRESENCE, TF_AUTOMATIC, {1, 0, 1}},
      {TF_TRANSFORM_LOG, TF_AUTOMATIC, {-log(2), 0, log(5)}},
      {TF_TRANSFORM_THRESHOLD, 4, {0, 0, 1}},
      {TF_TRANSFORM_THRESHOLD, TF_AUTOMATIC, {0, 0, 0}},
      {TF_TRANSFORM_STANDARDIZE,
       TF_AUTOMATIC,
       {-2 / sqrt(14. / 3), -1 / sqrt(14. / 3), 3 / sqrt(14. / 3)}},
  };
  const char *samples[] = {"s1", "s2", "s3"};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfLoadedStudy) loaded =
        transform(HEADER "a\t-1\t0\t4\nb\t7\t7\t7\n", cases[i].transform, cases[i].threshold);

    for (gsize s = 0; s < G_N_ELEMENTS(samples); s++)
      g_assert_cmpfloat_with_epsilon(tf_test_value(loaded, "side", "a", samples[s]),
                                     cases[i].expected[s], CLOSE);
    g_assert_cmpfloat(tf_test_value(loaded, "side", "c", "s1"), ==, 0);
    g_assert_true(isfinite(tf_test_value(loaded, "side", "b", "s1")));
  }
}

static void
test_missing_measurements_are_imputed(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study(KNOWN, HEADER "a\t0\tNA\t6\nb\tNA\tNA\tNA\nc\t1\t2\t3\n");

  /* Samples that only another file has must not dilute the mean. */
  tf_test_add_source(study, "more", "Gene", "Sample", "gene\ts1\ts8\ts9\na\t1\t2\t3\nb\t1\t2\t3\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "a", "s2"), ==, 3);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "b", "s2"), ==, 0);
  g_assert_cmpuint(tf_loaded_study_find_source(loaded, "side")->missing, ==, 4);
  tf_test_finding(loaded, TF_SEVERITY_NOTE, "of the same gene");

  tf_study_swap_source(study, tf_study_find_source(study, "side"));
  g_autoptr(TfLoadedStudy) swapped = tf_test_load(study);
  g_assert_cmpfloat(tf_test_value(swapped, "side", "s2", "a"), ==, 3);
}

static void
test_standardizing_keeps_sparse_data_sparse(void)
{
  g_autoptr(TfLoadedStudy) loaded =
      transform("gene\tpaper\tcount\na\tp1\t5\nb\tp2\t1\nc\tp3\t1\nd\tp4\t1\ne\tp5\t1\n",
                TF_TRANSFORM_STANDARDIZE, TF_AUTOMATIC);

  g_assert_cmpuint(tf_sparse_count(loaded->problem->sources[1].values), ==, 5);
  g_assert_cmpfloat_with_epsilon(tf_test_value(loaded, "side", "a", "p1"), 2.5, CLOSE);
}

static void
test_target_range(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tx\ty\tz\na\t8\tNA\t0\nb\t0\t2\t1\n", NULL);
  g_autoptr(TfLoadedStudy) scaled = tf_test_load(study);

  g_assert_cmpfloat(tf_test_value(scaled, "known", "b", "y"), ==, 0.25);
  g_assert_cmpfloat(tf_test_value(scaled, "known", "a", "y"), ==, 0);
  tf_test_finding(scaled, TF_SEVERITY_NOTE, "divided by the largest, 8");
  tf_test_finding(scaled, TF_SEVERITY_NOTE, "unknown pair");

  g_autoptr(TfStudy) signs = tf_test_study("gene\tx\ty\tz\na\t8\t-1\t0\nb\t0\t2\t1\n", NULL);
  tf_study_find_source(signs, "known")->question = TF_QUESTION_ASSOCIATIONS;
  g_autoptr(TfLoadedStudy) refused = tf_test_load(signs);
  g_autoptr(TfLoadedStudy) fixed =
      tf_test_apply_remedy(refused, TF_SEVERITY_ERROR, "negative values");
  g_assert_cmpfloat(tf_test_value(fixed, "known", "a", "y"), ==, -1);

  tf_study_find_source(signs, "known")->question = TF_QUESTION_AUTOMATIC;
  signs->fit.method = TF_METHOD_CLASSIC;
  g_autoptr(TfLoadedStudy) classic = tf_test_load(signs);
  g_assert_cmpfloat(tf_test_value(classic, "known", "a", "x"), ==, 8);
  g_assert_cmpfloat(tf_test_value(classic, "known", "a", "y"), ==, -1);
}

static void
test_negative_similarity(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  tf_test_add_source(study, "network", "Gene", "Gene",
                     "from\tto\tweight\na\tb\t0.5\nb\tc\t-0.25\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfLoadedStudy) penalty =
      tf_test_apply_remedy(loaded, TF_SEVERITY_WARNING, "negative values are left out");
  g_assert_cmpfloat(tf_test_value(loaded, "network", "b", "a"), ==, 0.5);
  g_assert_cmpfloat(tf_test_value(loaded, "network", "c", "b"), ==, 0);
  g_assert_cmpfloat(tf_test_value(penalty, "network", "c", "b"), ==, -0.25);

  g_free(tf_test_write("network.tsv", "from\tto\tweight\nb\tc\t-0.25\na\tb\t-1\n"));
  g_autoptr(TfLoadedStudy) negative = tf_test_load(study);
  tf_test_finding(negative, TF_SEVERITY_ERROR, "All values are negative");
}

static void
test_extremes(void)
{
  g_autoptr(TfLoadedStudy) huge =
      transform(HEADER "a\t1e200\t1\t2\nb\t1\t2\t3\n", TF_TRANSFORM_NONE, TF_AUTOMATIC);
  tf_test_finding(huge, TF_SEVERITY_ERROR, "logarithm");

  g_autoptr(TfLoadedStudy) emptied =
      transform(HEADER "a\t1\t1\t2\nb\t1\t2\t3\n", TF_TRANSFORM_THRESHOLD, 10);
  tf_test_finding(emptied, TF_SEVERITY_WARNING, "No value is left");
  g_assert_cmpuint(emptied->problem->n_sources, ==, 1);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/values/transforms", test_transforms);
  g_test_add_func("/values/missing-measurements-are-imputed",
                  test_missing_measurements_are_imputed);
  g_test_add_func("/values/standardizing-keeps-sparse-data-sparse",
                  test_standardizing_keeps_sparse_data_sparse);
  g_test_add_func("/values/target-range", test_target_range);
  g_test_add_func("/values/negative-similarity", test_negative_similarity);
  g_test_add_func("/values/extremes", test_extremes);
  return g_test_run();
}
