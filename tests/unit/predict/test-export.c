#include "predict/export/export.h"
#include "support/scratch.h"

static TfProblemType
make_type(const char *name, const char *const *ids_and_labels)
{
  TfProblemType type = {.name = (char *)name, .ids = tf_ids_new(), .labels = g_ptr_array_new()};

  for (; *ids_and_labels; ids_and_labels += 2) {
    tf_ids_add(type.ids, ids_and_labels[0]);
    g_ptr_array_add(type.labels, (char *)ids_and_labels[1]);
  }
  return type;
}

/* Returns a view of four pairs, sorted by rising score, of which the best is starred. */
static TfCandidateView *
make_view(void)
{
  static const TfCalibration calibration = {
      .annotated = {2, {0, 1}, {0, 0.5F}, TF_RATE_FROM_HIDDEN}};
  static const TfCandidate items[] = {
      {1, 0, 0.75F, 90, {3, 2, 2}, .is_known = FALSE, .is_annotated = TRUE},
      {0, 1, 0.5F, NAN, {1, 0, 0}, .is_known = FALSE, .is_annotated = FALSE},
      {1, 1, 0.25F, 50, {0, 0, 0}, .is_known = TRUE, .is_annotated = TRUE},
      {0, 0, -0.125F, 0, {0, 0, 0}, .is_known = FALSE, .is_annotated = FALSE},
  };
  TfProblemType types[] = {make_type("Gene", (const char *[]){"=1+1", NULL, "007", "MARCH1", NULL}),
                           make_type("Term", (const char *[]){"T1", "a, b", "T2", NULL, NULL})};
  g_autoptr(TfCandidates) candidates = tf_candidates_new_blank("known", types, types + 1, 3, 4);
  g_autoptr(TfStudy) study = tf_study_new();

  memcpy(candidates->items, items, sizeof items);
  for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
    tf_study_add_type(study, types[i].name);
    tf_ids_unref(types[i].ids);
    g_ptr_array_unref(types[i].labels);
  }
  tf_study_add_source(study, "known", "Gene", "Term");
  tf_study_add_star(study, "007", "T1")->note = g_strdup("@bench");

  g_autoptr(TfResults) results = tf_results_new(study, candidates, NULL, &calibration);
  TfCandidateFilter filter = {TF_NONE, TF_NONE, .show = TF_SHOW_ALL, .ascending = TRUE};
  return tf_candidate_view_new(results, study, &filter, NULL, NULL);
}

static char *
export_text(TfExportOptions options)
{
  g_autoptr(TfCandidateView) view = make_view();
  g_autoptr(GError) error = NULL;
  g_autofree char *path = tf_test_path("out.any");

  tf_export(view, &options, path, NULL, &error);
  g_assert_no_error(error);
  return tf_test_read(path);
}

static void
test_table(void)
{
  g_autoptr(TfCandidateView) view = make_view();
  g_autofree char *copied = tf_export_to_text(view, TF_EXPORT_TSV, NULL, NULL);
  g_autofree char *tsv = export_text((TfExportOptions){.format = TF_EXPORT_TSV});
  g_autofree char *csv = export_text((TfExportOptions){.format = TF_EXPORT_CSV});
  g_autofree char *edges = export_text((TfExportOptions){.format = TF_EXPORT_EDGES});

  g_assert_cmpstr(
      tsv, ==,
      "Gene ID\tGene name\tTerm ID\tTerm name\tscore\texpected_hit_rate\tvotes\t"
      "members\tpercentile\tknown\tannotated\tstarred\tnote\thit_rate_measured_on\t"
      "implied\timplied_by\tfiltered_out\tnegated\tlittle_studied\tmore_specific\tbroader\n"
      "'=1+1\t\tT1\ta, b\t-0.125\t\t0\t3\t0\tno\tno\tno\t\t\t\t\t\t\t\t\t\n"
      "007\tMARCH1\tT2\t\t0.25\t\t0\t3\t50\tyes\tyes\tno\t\t\t\t\t\t\t\t\t\n"
      "'=1+1\t\tT2\t\t0.5\t\t1\t3\t\tno\tno\tno\t\t\t\t\t\t\t\t\t\n"
      "007\tMARCH1\tT1\ta, b\t0.75\t0.375\t3\t3\t90\tno\tyes\tyes\t'@bench\t"
      "hidden_known_pairs\t\t\t\t\t\t\t\n");
  g_assert_cmpstr(copied, ==, tsv);
  g_assert_nonnull(strstr(csv, "007,MARCH1,T1,\"a, b\",0.75,"));
  g_assert_true(g_str_has_prefix(edges, "source\tinteraction\ttarget\t"));
  g_assert_nonnull(strstr(edges, "\n007\tpredicted\tT1\tMARCH1\ta, b\t0.75\t"));
}

static void
test_lists(void)
{
  static const struct {
    TfExportOptions options;
    const char *text;
  } cases[] = {
      {{.format = TF_EXPORT_LIST}, "'=1+1\n007\n"},
      {{TF_EXPORT_LIST, .by_label = TRUE}, "'=1+1\nMARCH1\n"},
      {{.format = TF_EXPORT_RNK}, "007\t0.75\n'=1+1\t0.5\n"},
      {{TF_EXPORT_GMT, .with_evidence = TRUE}, "T1\ta, b\t007\t'=1+1\nT2\tT2\t'=1+1\t007\n"},
  };
  g_autofree char *taken = tf_test_write("out-evidence.tsv", "a month of work");

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = export_text(cases[i].options);

    g_assert_cmpstr(text, ==, cases[i].text);
  }

  g_autofree char *path = tf_test_path("out-2-evidence.tsv");
  g_autofree char *beside = tf_test_read(path);
  g_autofree char *kept = tf_test_read(taken);
  g_assert_cmpstr(kept, ==, "a month of work");
  g_assert_nonnull(strstr(beside, "\tnote\tsource_shares\tsimilar_known\tevidence\t"));
}

static void
test_a_stopped_export_leaves_the_earlier_file(void)
{
  g_autoptr(TfCandidateView) view = make_view();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autofree char *path = tf_test_write("earlier", "a month of work");
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  for (TfExportFormat format = 0; format < TF_EXPORT_MATRIX; format++) {
    g_autoptr(GError) error = NULL;

    g_assert_false(tf_export(view, &(TfExportOptions){.format = format}, path, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

    g_autofree char *text = tf_test_read(path);
    g_assert_cmpstr(text, ==, "a month of work");
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/export/table", test_table);
  g_test_add_func("/export/lists", test_lists);
  g_test_add_func("/export/stopped", test_a_stopped_export_leaves_the_earlier_file);
  return g_test_run();
}
