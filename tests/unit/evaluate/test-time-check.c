#include "base/random.h"
#include "evaluate/quality.h"
#include "fit/score.h"
#include "runs/store/stored-quality-private.h"
#include "support/loading.h"
#include "support/scratch.h"

#define GENES 400
#define TERMS 24
#define GROUPS 4
#define UNANNOTATED 80 /* the last genes, which gain their first pairs later */

/* The years in which pairs are added. */
typedef enum {
  EARLY = 2010,
  LATE = 2020,
  NEXT = 2030, /* in no file */
} Year;

/* Returns when a pair becomes known, or 0 for never. Each later year adds about as many. */
static guint
get_year(guint gene, guint term)
{
  TfRandom random = tf_random_make(gene, term);
  double unit = tf_random_unit(&random) / (gene % GROUPS == term % GROUPS ? 1 : 0.02);

  if (unit < 0.3)
    return gene < GENES - UNANNOTATED ? EARLY : 0;
  return unit < 0.45 ? LATE : unit < 0.6 ? NEXT : 0;
}

static char *
list_pairs(guint last_year, gboolean is_gaf)
{
  GString *text = g_string_new(is_gaf ? "!gaf-version: 2.2\n" : "gene\tterm\n");

  for (guint g = 0; g < GENES; g++)
    for (guint t = 0; t < TERMS; t++) {
      guint year = get_year(g, t);

      if (year == 0 || year > last_year)
        continue;
      if (is_gaf)
        g_string_append_printf(
            text,
            "DB\tg%03u\tg%03u\tinvolved_in\tGO:%07u\tPMID:1\tIDA\t\tP\t\t\tgene\t"
            "taxon:1\t%u0101\tDB\t\t\n",
            g, g, t, year);
      else
        g_string_append_printf(text, "g%03u\tGO:%07u\n", g, t);
    }
  return g_string_free(text, FALSE);
}

static TfStudy *
make_study(guint last_year, gboolean is_gaf)
{
  g_autofree char *known = list_pairs(last_year, is_gaf);
  g_autoptr(GString) side = g_string_new("gene\tsample\n");
  TfRandom random = tf_random_make(1, 0);

  for (guint g = 0; g < GENES; g++)
    for (guint s = 0; s < 40; s++)
      if (tf_random_unit(&random) < (g % GROUPS == s % GROUPS ? 0.7 : 0.03))
        g_string_append_printf(side, "g%03u\ts%02u\n", g, s);

  TfStudy *study = tf_test_study(known, side->str);
  study->fit.members = 2;
  return study;
}

static TfLoadedStudy *
load_with_release(const char *text)
{
  g_autoptr(TfStudy) study = make_study(EARLY, FALSE);
  g_autofree char *path = tf_test_write("later.tsv", text);

  tf_study_set_later_release(study, path);
  return tf_test_load(study);
}

static TfQuality *
check_run(const TfLoadedStudy *loaded, TfModel **model)
{
  g_autoptr(GError) error = NULL;

  *model = tf_model_fit(loaded->problem, NULL, NULL, NULL, NULL);

  TfQuality *quality = tf_quality_new_for_run(*model, loaded, NULL, NULL, &error);
  g_assert_no_error(error);
  return quality;
}

/* Returns the promised over the real number of hits in `year`, among the candidates that are
 * promised at least 5%. */
static double
compare_rates(const TfModel *model, const TfQuality *quality, guint year)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  double promised = 0, real = 0;
  float scores[TERMS];

  g_assert_cmpuint(known->rows, ==, GENES);
  for (guint g = 0; g < GENES; g++) {
    tf_model_score_rows(model, &g, 1, scores);
    for (guint t = 0; t < TERMS; t++) {
      double rate = tf_calibration_get_rate(&quality->calibration, scores[t],
                                            tf_sparse_count_in_row(known, g) > 0);

      if (rate >= 0.05 && tf_sparse_get(known, g, t) == 0) {
        promised += rate;
        real += get_year(g, t) == year;
      }
    }
  }
  g_test_message("%.0f hits promised, %.0f found", promised, real);
  g_assert_cmpfloat(real, >, 100);
  return promised / real;
}

static void
assert_is_stored_whole(const TfQuality *quality)
{
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_quality_serialize(quality));
  g_autoptr(TfQuality) restored = tf_quality_restore(stored);
  g_autoptr(GVariant) again = g_variant_ref_sink(tf_quality_serialize(restored));
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");
  g_autofree char *restored_text = tf_quality_describe(restored, "Gene", "Term");

  g_assert_true(g_variant_equal(stored, again));
  g_assert_cmpstr(restored_text, ==, text);
  g_assert_cmpint(tf_quality_get_verdict(restored), ==, tf_quality_get_verdict(quality));
  g_assert_cmpmem(&restored->calibration, sizeof(TfCalibration), &quality->calibration,
                  sizeof(TfCalibration));
}

static void
test_later_release(void)
{
  g_autofree char *later = list_pairs(LATE, FALSE);
  g_autoptr(TfLoadedStudy) loaded = load_with_release(later);
  g_autoptr(TfModel) model = NULL;
  g_autoptr(TfQuality) quality = check_run(loaded, &model);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");
  const TfTimeCheck *time = quality->time;
  guint added = 0;

  for (guint i = 0; i < GENES * TERMS; i++)
    added += get_year(i / TERMS, i % TERMS) == LATE;
  g_assert_cmpuint(time->all_rows.hidden, ==, added);
  g_assert_cmpuint(time->by_kind[0].hidden + time->by_kind[1].hidden, ==, added);
  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_GOOD);
  g_assert_nonnull(strstr(text, "that “later.tsv” adds"));
  g_assert_nonnull(strstr(text, "“side” could not be wound back"));
  g_assert_cmpint(quality->calibration.annotated.basis, ==, TF_RATE_FROM_TIME);
  g_assert_cmpint(quality->calibration.unannotated.basis, ==, TF_RATE_FROM_TIME);
  g_assert_cmpfloat_with_epsilon(compare_rates(model, quality, LATE), 1, 0.15);
  assert_is_stored_whole(quality);

  g_autoptr(TfQuality) without = tf_quality_with_time(quality, NULL, NULL);
  g_assert_cmpint(without->calibration.annotated.basis, ==, TF_RATE_FROM_HIDDEN);
  g_assert_cmpuint(without->calibration.annotated.count, >, 0);
}

/* The rates are learnt on one year's discoveries, and must hold for the next year's. */
static void
test_dates_give_rates_for_the_future(void)
{
  g_autoptr(TfStudy) study = make_study(LATE, TRUE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfModel) model = NULL;
  g_autoptr(TfQuality) quality = check_run(loaded, &model);

  g_assert_cmpuint(quality->time->cutoff / 10000, <, LATE);
  g_assert_cmpint(quality->calibration.annotated.basis, ==, TF_RATE_FROM_TIME);
  g_assert_cmpfloat_with_epsilon(compare_rates(model, quality, NEXT), 1, 0.3);
  assert_is_stored_whole(quality);
}

/* Hidden pairs follow the groups, but what is added later does not. */
static void
test_time_overrules_hidden_pairs(void)
{
  g_autoptr(GString) later = g_string_new("gene\tterm\n");

  for (guint g = 0; g < GENES; g++)
    g_string_append_printf(later, "g%03u\tGO:%07u\n", g, (g + 1) % TERMS);

  g_autoptr(TfLoadedStudy) loaded = load_with_release(later->str);
  g_autoptr(TfModel) model = NULL;
  g_autoptr(TfQuality) quality = check_run(loaded, &model);
  g_assert_true(
      tf_holdout_metrics_beats(&quality->holdout_metrics[TF_HOLDOUT_PAIRS], TF_RANKER_FREQUENCY));
  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_POOR);
}

static void
test_hidden_rates_stay_without_enough(void)
{
  static const char *const cases[][2] = {
      {"gene\tterm\ng399\tGO:0000001\ng398\tGO:0000001\n", "had only 2 added associations"},
      {"gene\tterm\nnobody\tnothing\n", "could not be made"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfLoadedStudy) loaded = load_with_release(cases[i][0]);
    g_autoptr(TfModel) model = NULL;
    g_autoptr(TfQuality) quality = check_run(loaded, &model);
    g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");

    g_assert_nonnull(strstr(text, cases[i][1]));
    g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_GOOD);
    g_assert_cmpint(quality->calibration.unannotated.basis, ==, TF_RATE_FROM_HIDDEN);
    g_assert_cmpuint(quality->calibration.annotated.count, >, 0);
    assert_is_stored_whole(quality);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/time-check/later-release", test_later_release);
  g_test_add_func("/time-check/dates-give-rates", test_dates_give_rates_for_the_future);
  g_test_add_func("/time-check/overrules-hidden-pairs", test_time_overrules_hidden_pairs);
  g_test_add_func("/time-check/hidden-rates-stay", test_hidden_rates_stay_without_enough);
  return g_test_run();
}
