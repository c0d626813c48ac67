#include "annotating.h"
#include "study/time-split.h"

#define DATED                                                                                      \
  GAF("a", LEFT, "IDA", "20100101")                                                                \
  GAF("a", LEFT, "IMP", "20190101")                                                                \
  GAF("a", LEAF, "IDA", "20180101")                                                                \
  GAF("b", RIGHT, "IDA", "20110101")                                                               \
  GAF("b", ROOT, "IDA", "20190101")                                                                \
  GAF("b", TWIG, "IEA", "20050101")                                                                \
  GAF("c", ROOT, "IDA", "20120101")                                                                \
  GAF("c", RIGHT, "IBA", "20050101")                                                               \
  GAF("c", RIGHT, "IDA", "20200101")                                                               \
  GAF("d", LEFT, "IDA", "20200101")
#define EARLIER "gene\tterm\na\t" LEFT "\nb\t" RIGHT "\nc\t" ROOT "\n"

static TfTimeSplit *
try_split(TfStudy *study, TfDay cutoff, GError **error)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  return tf_time_split_new(loaded, cutoff, NULL, NULL, error);
}

static TfTimeSplit *
make_split(TfStudy *study, TfDay cutoff)
{
  g_autoptr(GError) error = NULL;
  TfTimeSplit *split = try_split(study, cutoff, &error);

  g_assert_no_error(error);
  return split;
}

static void
assert_refused(TfStudy *study, TfDay cutoff, const char *words)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(try_split(study, cutoff, &error));
  if (!strstr(error->message, words))
    g_error("“%s” lacks “%s”", error->message, words);
}

static void
assert_names(GStrv names, const char *expected)
{
  g_autofree char *joined = g_strjoinv(" ", names);

  g_assert_cmpstr(joined, ==, expected);
}

static void
attach_release(TfStudy *study, const char *text)
{
  g_autofree char *path = tf_test_write("later.tsv", text);

  tf_study_set_later_release(study, path);
}

static void
test_options(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  TfTimeOptions options = tf_time_options_find(loaded);
  g_autoptr(TfTimeSplit) split = make_split(study, 0);

  g_assert_false(options.has_later_release);
  g_assert_cmpuint(options.first, ==, 20100101);
  g_assert_cmpuint(options.last, ==, 20200101);
  g_assert_cmpuint(options.suggested, ==, 20190101);
  g_assert_cmpuint(split->cutoff, ==, options.suggested);
  g_assert_null(split->later_name);

  g_autoptr(TfStudy) empty = tf_study_new();
  g_autoptr(TfLoadedStudy) nothing = tf_test_load(empty);
  g_assert_cmpuint(tf_time_options_find(nothing).suggested, ==, 0);
  assert_refused(empty, 0, "no target");
}

static void
test_dates(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  g_autoptr(TfTimeSplit) direct = make_split(study, 20120101);
  assert_target(direct->earlier, "a:left b:right c:root");
  assert_pairs(direct->earlier, direct->added, "a:right c:right");
  assert_pairs(direct->earlier, direct->undated, "b:left");

  tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_ANCESTORS;
  g_autoptr(TfTimeSplit) propagated = make_split(study, 20120101);
  assert_target(propagated->earlier, "a:root a:left b:root b:right c:root");
  assert_pairs(propagated->earlier, propagated->added, "a:right c:right");

  tf_study_swap_source(study, tf_study_find_source(study, "known"));
  g_autoptr(TfTimeSplit) swapped = make_split(study, 20120101);
  assert_pairs(swapped->earlier, swapped->added, "right:a right:c");
  assert_pairs(swapped->earlier, swapped->undated, "left:b");
}

static void
test_filters_see_only_the_past(void)
{
  g_autoptr(TfStudy) study = tf_test_study(
      DATED GAF("b", LEFT, "IDA", "20120101") GAF("c", LEFT, "IDA", "20200101"), NULL);

  tf_study_find_type(study, "Term")->min_links = 2;
  g_autoptr(TfTimeSplit) split = make_split(study, 20190101);
  g_assert_cmpuint(tf_ids_count(split->earlier->types[1].ids), ==, 2);
  g_assert_cmpuint(tf_ids_find(split->earlier->types[1].ids, RIGHT), ==, TF_NONE);
  g_assert_cmpuint(tf_ids_find(split->earlier->types[0].ids, "d"), ==, TF_NONE);
}

static void
test_other_sources(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, "gene\tsample\na\tx\nd\ty\n");

  tf_test_add_source(study, "functions", "Gene", "Function",
                     GAF("a", "GO:0000021", "IDA", "20110101")
                         GAF("b", "GO:0000022", "IDA", "20170101")
                             GAF("c", "GO:0000021", "IEA", "20110101"));
  tf_test_add_source(study, "recent", "Gene", "Component",
                     GAF("a", "GO:0000031", "IDA", "20160101")
                         GAF("b", "GO:0000031", "IDA", "20170101"));

  g_autoptr(TfTimeSplit) split = make_split(study, 20120101);
  const TfProblem *earlier = split->earlier;
  assert_names(split->wound_back, "functions recent");
  assert_names(split->not_wound_back, "side");
  g_assert_cmpuint(
      tf_sparse_count(earlier->sources[tf_problem_find_source(earlier, "functions")].values), ==,
      1);
  g_assert_cmpuint(tf_problem_find_source(earlier, "recent"), ==, TF_NONE);
  assert_pairs(earlier, split->added, "b:" ROOT " c:" RIGHT " d:" LEFT);
}

static void
test_no_split(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);

  assert_refused(study, 20091231, "run from 2010-01-01 to 2020-01-01");
  assert_refused(study, 20200101, "such as 2019-01-01");
  assert_refused(study, 20100101, "nothing to find");
  tf_study_find_type(study, "Term")->min_links = 2;
  assert_refused(study, 20110101, "as it stood on 2011-01-01");

  g_autoptr(TfStudy) plain = tf_test_study(EARLIER, NULL);
  assert_refused(plain, 0, "Attach a later release");
  attach_release(plain, EARLIER);
  assert_refused(plain, 20150101, "Leave out the day");
  assert_refused(plain, 0, "“later.tsv” adds no pair");
  attach_release(plain, "gene\tterm\nx\t" LEFT "\ny\t" LEFT "\n");
  assert_refused(plain, 0, "IDs such as “x”");
  attach_release(plain, "<html>\n");
  assert_refused(plain, 0, "“later.tsv”: This is a web page");
}

static void
test_changed_file(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(GError) error = NULL;

  g_free(tf_test_write("known.tsv", EARLIER));
  g_assert_null(tf_time_split_new(loaded, 0, NULL, NULL, &error));
  g_assert_nonnull(strstr(error->message, "“known.tsv” has changed"));
}

static void
test_later_release(void)
{
  g_autoptr(TfStudy) study = tf_test_study(EARLIER, "gene\tsample\na\tx\nd\ty\n");

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  g_autofree char *before = tf_study_fingerprint(study);
  g_autofree char *loading = tf_study_fingerprint_loading(study);
  attach_release(study, "gene\tterm\tevidence\na\t" TWIG "\tother\nc\t" FORMER_RIGHT
                        "\tother\nd\t" LEAF "\tother\nnew\t" LEFT "\tother\n");
  g_autofree char *after = tf_study_fingerprint(study);
  g_autofree char *reloading = tf_study_fingerprint_loading(study);
  g_assert_cmpstr(before, ==, after);
  g_assert_cmpstr(loading, !=, reloading);

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfTimeSplit) split = tf_time_split_new(loaded, 0, NULL, NULL, NULL);
  g_assert_true(tf_time_options_find(loaded).has_later_release);
  g_assert_true(split->earlier == loaded->problem);
  tf_test_assert_ids(loaded, "Gene", "a b c d");
  assert_pairs(split->earlier, split->added, "c:right d:root d:left d:right");
  g_assert_null(split->undated);
  g_assert_cmpuint(split->cutoff, ==, 0);
  g_assert_cmpstr(split->later_name, ==, "later.tsv");
  assert_names(split->wound_back, "");
  assert_names(split->not_wound_back, "side");
}

static void
test_release_of_another_format(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);
  TfReadOptions *options = &tf_study_find_source(study, "known")->read;

  options->layout = TF_LAYOUT_GAF;
  options->evidence = g_strsplit("IDA", ",", -1);
  attach_release(study, GAF("d", RIGHT, "IDA", "20220101") GAF("d", ROOT, "IEA", "20220101"));
  g_autoptr(TfTimeSplit) filtered = make_split(study, 0);
  assert_pairs(filtered->earlier, filtered->added, "d:" RIGHT);

  attach_release(study, "term,gene\n" ROOT ",d\n" LEAF ",b\n");
  g_autoptr(TfTimeSplit) transposed = make_split(study, 0);
  assert_pairs(transposed->earlier, transposed->added, "b:" LEAF " d:" ROOT);

  g_autoptr(TfTimeSplit) by_day = make_split(study, 20190101);
  g_assert_null(by_day->later_name);
}

static void
test_release_is_mapped_and_thresholded(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\tscore\np1\tx\t900\np2\ty\t800\n", NULL);
  TfStudySource *target = tf_study_find_source(study, "known");

  target->row_mapping = tf_test_write("map.tsv", "from\tto\np1\ta\np2\tb\np3\tb\n");
  target->transform = TF_TRANSFORM_THRESHOLD;
  target->threshold = 700;
  tf_study_find_type(study, "Term")->normalizations[TF_NORMALIZE_CASE] = TRUE;
  attach_release(study, "gene\tterm\tscore\np1\tY\t300\np3\tX\t750\n");
  g_autoptr(TfTimeSplit) scored = make_split(study, 0);
  assert_pairs(scored->earlier, scored->added, "b:x");

  attach_release(study, "gene\tterm\np1\ty\np1\tx\n");
  g_autoptr(TfTimeSplit) listed = make_split(study, 0);
  assert_pairs(listed->earlier, listed->added, "a:y");
}

static void
test_lost_release(void)
{
  g_autoptr(TfStudy) study = tf_test_study(EARLIER, NULL);
  g_autofree char *path = tf_test_path("later.tsv");

  tf_study_set_later_release(study, path);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  const TfFinding *finding =
      tf_test_finding(loaded, TF_SEVERITY_WARNING, "“later.tsv” was not found");
  g_assert_cmpstr(finding->path, ==, path);
  g_assert_nonnull(loaded->problem);
  assert_refused(study, 0, "later.tsv");

  g_assert_true(tf_loaded_study_is_current(loaded));
  g_free(tf_test_write("later.tsv", EARLIER));
  g_assert_false(tf_loaded_study_is_current(loaded));
}

static void
test_cancelled(void)
{
  g_autoptr(TfStudy) study = tf_test_study(DATED, NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  attach_release(study, EARLIER);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_cancellable_cancel(cancellable);
  for (TfDay cutoff = 0; cutoff <= 20120101; cutoff += 20120101) {
    g_autoptr(GError) error = NULL;

    g_assert_null(tf_time_split_new(loaded, cutoff, NULL, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

static void
test_release_with_other_columns(void)
{
  const char *const releases[] = {
      "taxon\tterm\tgene\n1\t" LEFT "\tb\n2\t" RIGHT "\ta\n1\t" LEFT "\ta\n",
      "symbol\tgo_id\ttaxon\nb\t" LEFT "\t1\na\t" RIGHT "\t2\na\t" LEFT "\t1\n",
      "a\t" LEFT "\nb\t" LEFT "\n",
      GAF("b", LEFT, "IDA", "20220101"),
  };
  g_autoptr(TfStudy) study =
      tf_test_study("gene\ttaxon\tterm\na\t1\t" LEFT "\nb\t1\t" RIGHT "\nc\t2\t" ROOT "\n", NULL);
  TfReadOptions *options = &tf_study_find_source(study, "known")->read;

  options->layout = TF_LAYOUT_EDGE_LIST;
  options->header = TF_HEADER_PRESENT;
  tf_read_options_set(options, "roles", "id,annotation,partner", NULL);
  tf_read_options_set(options, "headings", "gene,taxon,term", NULL);
  tf_read_options_add_condition(options, "taxon=1", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(releases); i++) {
    attach_release(study, releases[i]);

    g_autoptr(TfTimeSplit) split = make_split(study, 0);
    assert_pairs(split->earlier, split->added, "b:" LEFT);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/time-split/options", test_options);
  g_test_add_func("/time-split/dates", test_dates);
  g_test_add_func("/time-split/filters-see-only-the-past", test_filters_see_only_the_past);
  g_test_add_func("/time-split/other-sources", test_other_sources);
  g_test_add_func("/time-split/no-split", test_no_split);
  g_test_add_func("/time-split/changed-file", test_changed_file);
  g_test_add_func("/time-split/later-release", test_later_release);
  g_test_add_func("/time-split/release-of-another-format", test_release_of_another_format);
  g_test_add_func("/time-split/release-is-mapped", test_release_is_mapped_and_thresholded);
  g_test_add_func("/time-split/lost-release", test_lost_release);
  g_test_add_func("/time-split/cancelled", test_cancelled);
  g_test_add_func("/time-split/release-with-other-columns", test_release_with_other_columns);
  return g_test_run();
}
