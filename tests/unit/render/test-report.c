#include "render/report/report.h"
#include "runs/store/run-store.h"
#include "runs/store/stored-metadata-private.h"
#include "study/document/study-file.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>

#define HOSTILE "</td><script>alert('&\"%s')</script>"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

static TfRun *
run_planted(TfMethod method)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "private");
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  study->fit.method = method;
  study->fit.members = 2;
  g_assert_true(tf_study_rename_type(study, tf_study_find_type(study, "Gene"), HOSTILE, NULL));
  g_assert_true(
      tf_study_rename_source(study, tf_study_find_source(study, study->target), HOSTILE, NULL));
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, NULL, NULL);
  return tf_run_new(loaded, NULL, NULL, NULL, NULL);
}

static char *
evaluate_xpath(xmlDoc *page, const char *expression)
{
  xmlXPathContext *context = xmlXPathNewContext(page);
  xmlXPathObject *found = xmlXPathEvalExpression((const xmlChar *)expression, context);
  g_assert_nonnull(found);
  xmlChar *text = xmlXPathCastToString(found);
  char *copy = g_strdup((const char *)text);
  xmlFree(text);
  xmlXPathFreeObject(found);
  xmlXPathFreeContext(context);
  return copy;
}

static void G_GNUC_PRINTF(3, 4)
    assert_text(xmlDoc *page, const char *expression, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *expected = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *text = evaluate_xpath(page, expression);
  g_assert_cmpstr(text, ==, expected);
}

static gboolean
says(xmlDoc *page, const char *expression, const char *words)
{
  g_autofree char *text = evaluate_xpath(page, expression);
  return strstr(text, words) != NULL;
}

/* The strict parser also refuses a stray tag, which a browser would forgive. */
static xmlDoc *
write_page(const TfReport *report)
{
  g_autofree char *html = tf_report_to_html(report, NULL, NULL);
  xmlDoc *page = xmlReadMemory(html, (int)strlen(html), NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(page);
  g_assert_null(strstr(html, "private/"));
  assert_text(page, "count(//script | //link | //@src)", "0");
  assert_text(page, "count(//*[not(self::a)]/@*[local-name() = 'href'][not(starts-with(., '#'))])",
              "0");
  return page;
}

static void
assert_quality(xmlDoc *page, const TfQuality *quality)
{
  const TfHoldoutMetrics *pairs = &quality->holdout_metrics[TF_HOLDOUT_PAIRS];
  assert_text(page, "//*[@id='hidden-pairs']//tbody/tr[1]/td[2]", "%#.2g",
              pairs->model.top_of_all_terms);
  assert_text(page, "//*[@id='hidden-pairs']//tbody/tr[5]/td[3]", "%#.2g",
              pairs->baseline.average_precision);
  assert_text(page, "//*[@id='hidden-pairs']//tbody/tr[5]/td[4]", "%#.2g",
              pairs->fame.average_precision);
  assert_text(page, "//*[@id='hidden-objects']//tbody/tr[7]/td[2]", "%#.2g",
              quality->holdout_metrics[TF_HOLDOUT_OBJECTS].model.auroc);
}

static void
test_checked_run(void)
{
  g_autoptr(TfRun) unchecked = run_planted(TF_METHOD_RECOMMENDED);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(unchecked->model, 0, NULL, NULL);
  g_autoptr(TfRun) run = tf_run_with_quality(unchecked, quality);
  g_autoptr(xmlDoc) page =
      write_page(&(TfReport){run, run->study, HOSTILE, "-it's $HOME.trifuse", FALSE, FALSE});

  assert_text(page, "//h1", "%s", HOSTILE);
  assert_text(page, "count(//*[@class='warning'])", "0");
  assert_text(page, "count(//figure//*[local-name() = 'svg'])", "8");
  assert_quality(page, quality);
  assert_text(page, "//*[@id='sources']/article[2]//*[@class='checksum']", "%s",
              run->metadata->sources[1].checksum);
  assert_text(page, "//*[@id='settings']//tbody/tr[1]/td[3]", "%u", run->metadata->types[0].rank);
  g_assert_true(says(page, "//*[@id='methods']", "nearest neighbours"));
  g_assert_true(says(page, "//*[@id='methods']", "smoothed target"));
  g_assert_true(says(page, "//*[@id='candidates']", "Modules that link them"));

  const TfCandidate *best = run->candidates->items;
  while (best->is_known)
    best++;
  assert_text(page, "substring-before(//*[@id='candidates']//tbody/tr[1]/td[2], ' ')", "%s",
              tf_ids_get(run->candidates->row_type.ids, best->row));
  assert_text(page, "//*[@id='candidates']//tbody/tr[1]/td[4]", "%.3f", best->score);
  assert_text(page, "count(//*[@id='candidates']/article)", "10");

  g_autofree char *command = evaluate_xpath(page, "//*[@id='command']/pre");
  g_auto(GStrv) words = NULL;
  g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
  g_assert_cmpstr(words[2], ==, "./-it's $HOME.trifuse");
}

static void
test_shortlist(void)
{
  g_autoptr(TfRun) run = run_planted(TF_METHOD_CLASSIC);
  g_autoptr(TfStudy) study = tf_study_copy(run->study);
  const char *term = tf_ids_get(run->candidates->column_type.ids, 0);
  TfStar *star = tf_study_add_star(study, tf_ids_get(run->candidates->row_type.ids, 0), term);
  g_free(star->note);
  star->note = g_strdup(HOSTILE "\x01");
  tf_study_add_star(study, "<gone>", term);
  g_autoptr(xmlDoc) page = write_page(&(TfReport){run, study, "Title", NULL, TRUE, FALSE});

  assert_text(page, "count(//*[@id='candidates']//tbody/tr)", "2");
  assert_text(page, "//*[@class='note']", "%s ", HOSTILE);
  assert_text(page, "//*[@id='candidates']//tbody/tr[2]/td[2]", "<gone>");
  assert_text(page, "count(//*[@id='candidates']/article)", "1");
  g_assert_false(says(page, "//*[@id='methods']", "nearest neighbours"));
  g_assert_true(says(page, "//*[@id='command']", "unsaved changes"));
}

static void
test_stored_run(void)
{
  g_autoptr(TfRun) run = run_planted(TF_METHOD_CLASSIC);
  g_clear_pointer(&run->model, tf_model_unref);
  TfReport report = {run, run->study, "Title", "a.trifuse", FALSE, TRUE};
  g_autoptr(xmlDoc) page = write_page(&report);

  g_assert_true(says(page, "//header", "out of date"));
  g_assert_true(says(page, "//header", "not been checked"));
  assert_text(page, "count(//*[@id='candidates']//tbody/tr)", "20");
  assert_text(page, "count(//*[@id='candidates']/article)", "0");
  assert_text(page, "count(//*[@id='sources']/article)", "%u", run->metadata->n_sources);

  g_autoptr(GCancellable) stop = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(stop, NULL, NULL);
  g_cancellable_cancel(stop);
  g_assert_null(tf_report_to_html(&report, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static TfRun *
load_frozen(const char *sample, const char *name)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(
      g_test_get_filename(G_TEST_DIST, "unit", "runs", "frozen", sample, name, NULL),
      TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = tf_run_store_load_newest(store, NULL);

  return tf_run_store_load_model(store, run, NULL, NULL, NULL);
}

static void
test_run_of_release_1(void)
{
  g_autoptr(TfRun) run = load_frozen("recommended", "version-1.trifuse");
  g_autoptr(xmlDoc) page =
      write_page(&(TfReport){run, run->study, "Title", "a.trifuse", FALSE, FALSE});

  g_assert_true(says(page, "//*[@id='methods']", "with Trifuse 1.0.0"));
  g_assert_true(says(page, "//*[@id='methods']", "nearest neighbours"));
  g_assert_false(says(page, "//*[@id='methods']", "implies"));
  g_assert_false(says(page, "//*[@id='methods']", "smoothed target"));
  g_assert_true(says(page, "//*[@id='candidates']", "scored pairs in another way"));
  assert_text(page, "count(//*[@id='candidates']//tbody/tr)", "20");
  assert_text(page, "count(//*[@id='candidates']/article)", "0");
}

static void
test_statuses(void)
{
  g_autoptr(TfRun) run = load_frozen("ontology", "version-2.trifuse");
  g_autoptr(TfStudy) study = tf_study_copy(run->study);
  TfReport report = {run, study, "Title", "a.trifuse", FALSE, FALSE};
  g_autoptr(xmlDoc) best = write_page(&report);

  g_assert_false(says(best, "//*[@id='candidates']//tbody", "Implied"));
  g_assert_true(says(best, "//*[@id='methods']", "implied"));
  g_assert_true(says(best, "//*[@id='methods']", "added since"));
  tf_study_add_star(study, "G00", "GO:0000011");
  tf_study_add_star(study, "G06", "GO:0000011");
  g_autoptr(xmlDoc) starred = write_page(&report);
  g_assert_true(says(starred, "//*[@id='candidates']//tbody", "Implied by sodium ion transport"));
  g_assert_true(says(starred, "//*[@id='candidates']//tbody", "Marked NOT"));
}

/* Returns the report of a new, checked run of one of the frozen studies. */
static xmlDoc *
report_on(const char *name, TfMethod method)
{
  g_autoptr(TfStudy) study = tf_study_load(
      g_test_get_filename(G_TEST_DIST, "unit", "runs", "frozen", "questions", name, NULL), NULL);
  study->fit.method = method;
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, NULL, NULL);
  g_autoptr(TfRun) run = tf_run_new(loaded, NULL, NULL, NULL, NULL);
  run->quality = tf_quality_new_calibrated(run->model, 0, NULL, NULL);
  return write_page(&(TfReport){run, run->study, "Title", "a.trifuse", FALSE, FALSE});
}

static void
test_each_question_has_its_words(void)
{
  static const struct {
    const char *study, *question, *baseline, *chart, *scorer;
  } cases[] = {
      {"version-4-list.trifuse", "belong with these 10", "Chance", "Weights of the Sources",
       "background"},
      {"version-4-links.trifuse", "pairs of genes interact", "Best connected",
       "ROC · Unlinked genes", "paths of two and three"},
      {"version-4-values.trifuse", "missing values", "Row means",
       "Predicted against Measured · Single values", "Gaussian process"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(xmlDoc) page = report_on(cases[i].study, TF_METHOD_RECOMMENDED);
    g_autoptr(xmlDoc) classic = report_on(cases[i].study, TF_METHOD_CLASSIC);
    g_autofree char *chart = g_strdup_printf("count(//*[@aria-label='%s'])", cases[i].chart);
    g_autofree char *all = evaluate_xpath(page, "//body");

    g_assert_true(says(page, "//header", cases[i].question));
    assert_text(page, "//*[@id='hidden-pairs']//th[3]", "%s", cases[i].baseline);
    assert_text(page, chart, "1");
    g_assert_true(says(page, "//*[@id='methods']", cases[i].scorer));
    g_assert_true(says(page, "//*[@id='methods']", "does not enter the scores"));
    g_assert_false(g_regex_match_simple("\\bterms?\\b|association", all, G_REGEX_CASELESS, 0));
    g_assert_false(says(classic, "//*[@id='methods']", cases[i].scorer));
    g_assert_true(says(classic, "//*[@id='methods']", "reconstructed value"));
  }
}

static void
test_new_columns(void)
{
  g_autoptr(xmlDoc) page = report_on("version-4-columns.trifuse", TF_METHOD_RECOMMENDED);

  g_assert_true(says(page, "//*[@id='hidden-columns']/h3", "New terms"));
  assert_text(page, "//*[@id='hidden-columns']//th[3]", "Most annotated");
  g_assert_true(says(page, "//*[@id='methods']", "Since the target is small"));
  g_assert_true(says(page, "//*[@id='methods']", "Columns with no known association"));
  g_assert_true(says(page, "//*[@id='methods']", "all associations of some columns were hidden"));
}

/* The chart of errors needs the relations' norms, but metadata that was stored without them must
 * still load. */
static void
test_stored_norms(void)
{
  g_autoptr(TfRun) run = run_planted(TF_METHOD_CLASSIC);
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_run_metadata_serialize(run->metadata));
  g_autoptr(TfRunMetadata) metadata = tf_run_metadata_restore(stored);
  const TfStep *last = &g_array_index(metadata->steps, TfStep, metadata->steps->len - 1);
  g_assert_cmpfloat_with_epsilon(
      last->norms[metadata->target],
      tf_sparse_count(tf_problem_get_target(run->model->problem)->values), 1e-6);

  GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_TUPLE);
  for (gsize i = 0; i + 3 < g_variant_n_children(stored); i++) {
    g_autoptr(GVariant) child = g_variant_get_child_value(stored, i);
    g_variant_builder_add_value(&builder, child);
  }
  g_autoptr(GVariant) shorter = g_variant_ref_sink(g_variant_builder_end(&builder));
  g_autoptr(TfRunMetadata) without = tf_run_metadata_restore(shorter);
  g_assert_cmpuint(without->steps->len, ==, metadata->steps->len);
  g_assert_null(g_array_index(without->steps, TfStep, 0).norms);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/report/checked-run", test_checked_run);
  g_test_add_func("/report/shortlist", test_shortlist);
  g_test_add_func("/report/stored-run", test_stored_run);
  g_test_add_func("/report/release-1", test_run_of_release_1);
  g_test_add_func("/report/statuses", test_statuses);
  g_test_add_func("/report/questions", test_each_question_has_its_words);
  g_test_add_func("/report/new-columns", test_new_columns);
  g_test_add_func("/report/stored-norms", test_stored_norms);
  return g_test_run();
}
