#include "base/error.h"
#include "study/document/study-file.h"
#include "support/loading.h"
#include "support/planted.h"
#include "support/scratch.h"

#include <glib/gstdio.h>

#define KNOWN "gene\tterm\nb\tx\na\ty\nC\tx\n"
#define SIDE "gene\ts2\ts1\ts3\nd\t1\t2\t3\na\t4\t5\t6\nb\t7\t8\t9\n"

static void
test_aligns_by_id(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, SIDE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, "side");
  g_autofree char *summary = tf_match_stats_describe(&facts->row_match, "Gene");

  tf_test_assert_ids(loaded, "Gene", "C a b d");
  tf_test_assert_ids(loaded, "Sample", "s1 s2 s3");
  g_assert_cmpfloat(tf_test_value(loaded, "side", "b", "s1"), ==, 8);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "C", "s1"), ==, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "y"), ==, 1);
  g_assert_cmpuint(loaded->findings->len, ==, 0);
  g_assert_cmpuint(facts->nonzeros, ==, 9);
  g_assert_cmpstr(summary, ==, "2 of 3 genes match");
  g_assert_cmpstr(facts->row_match.unmatched_sample, ==, "d");
  g_assert_cmpstr(facts->row_match.others_sample, ==, "C");
  g_assert_cmpuint(facts->column_match.matched, ==, TF_NONE);
}

static void
test_reads_what_was_planted(void)
{
  g_autoptr(TfProblem) planted = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "planted");
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  for (guint s = 0; s < planted->n_sources; s++) {
    const TfSparse *expected = planted->sources[s].values;
    const TfSparse *read = loaded->problem->sources[s].values;

    g_assert_cmpmem(read->starts, (read->rows + 1) * sizeof(gsize), expected->starts,
                    (expected->rows + 1) * sizeof(gsize));
    g_assert_cmpmem(read->values, tf_sparse_count(read) * sizeof(double), expected->values,
                    tf_sparse_count(expected) * sizeof(double));
  }
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[TF_PLANTED_GENE], 7), ==,
                  "Gene 7");
}

static void
test_needs_a_target(void)
{
  g_autoptr(TfStudy) empty = tf_study_new();
  g_autoptr(TfLoadedStudy) nothing = tf_test_load(empty);
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, SIDE);
  g_autoptr(GError) error = NULL;

  tf_test_finding(nothing, TF_SEVERITY_ERROR, "no target");
  tf_study_find_source(study, "known")->enabled = FALSE;
  g_autoptr(TfLoadedStudy) disabled = tf_test_load(study);
  g_autoptr(TfLoadedStudy) enabled = tf_test_apply_remedy(disabled, TF_SEVERITY_ERROR, "disabled");
  g_assert_nonnull(enabled->problem);

  g_clear_pointer(&study->target, g_free);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_assert_cmpint(tf_test_finding(loaded, TF_SEVERITY_ERROR, "no target")->remedy, ==,
                  TF_REMEDY_CHOOSE_TARGET);
  g_assert_null(tf_loaded_study_require_problem(loaded, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_STUDY);
}

static void
test_leaves_out_what_it_can_spare(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, SIDE);

  tf_study_add_type(study, "Island");
  tf_study_add_source(study, "empty", "Gene", "Gene");
  tf_test_add_source(study, "network", "Gene", "Gene", "from\tto\na\tb\n");
  tf_test_add_source(study, "late", "Gene", "Sample", SIDE);
  tf_study_find_source(study, "side")->weight = 0;
  tf_study_find_type(study, "Gene")->labels = tf_test_path("gone.tsv");

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_assert_cmpstr(tf_test_finding(loaded, TF_SEVERITY_WARNING, "not connected")->type, ==,
                  "Island");
  g_assert_cmpint(tf_test_finding(loaded, TF_SEVERITY_WARNING, "no file")->remedy, ==,
                  TF_REMEDY_ATTACH_FILE);
  g_assert_cmpint(tf_test_finding(loaded, TF_SEVERITY_WARNING, "gone.tsv")->remedy, ==,
                  TF_REMEDY_LOCATE_FILE);
  g_assert_cmpuint(loaded->problem->n_types, ==, 3);
  g_assert_cmpuint(loaded->problem->n_sources, ==, 3);
  g_assert_cmpstr(loaded->problem->sources[1].name, ==, "late");
  g_assert_cmpstr(tf_problem_get_target(loaded->problem)->name, ==, "known");
  g_assert_cmpuint(loaded->problem->notes->len, ==, loaded->findings->len);
}

static void
test_faulty_files_block(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study(KNOWN, "gene\ts1\ts2\ts3\na\t1\t2\t3\nb\t3\toops\t1\nC\t1\t2\t3\nd\t4\t4\t4\n");
  g_autoptr(TfLoadedStudy) broken = tf_test_load(study);
  const char *file = tf_study_find_source(study, "side")->file;

  g_assert_null(broken->problem);
  g_assert_cmpstr(tf_test_finding(broken, TF_SEVERITY_ERROR, "oops")->source, ==, "side");
  g_assert_true(tf_loaded_study_is_current(broken));
  g_assert_cmpint(g_unlink(file), ==, 0);
  g_assert_false(tf_loaded_study_is_current(broken));

  g_autoptr(TfLoadedStudy) moved = tf_test_load(study);
  g_assert_cmpstr(tf_test_finding(moved, TF_SEVERITY_ERROR, "was not found")->path, ==, file);
}

static void
test_start_table(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  TfStudyType *gene = tf_study_find_type(study, "Gene");

  gene->start = tf_test_write("start.tsv", "id\tk1\tk2\nb\t1\t2\nC\t3\t6\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  const double expected[] = {3, 6, 2, 4, 1, 2};
  tf_test_finding(loaded, TF_SEVERITY_WARNING, "lacks 1 of the 3 genes");
  g_assert_cmpuint(loaded->problem->types[0].rank, ==, 2);
  g_assert_cmpmem(loaded->problem->types[0].start->doubles, sizeof expected, expected,
                  sizeof expected);

  gene->rank = 3;
  g_autoptr(TfLoadedStudy) misfit = tf_test_load(study);
  tf_test_finding(misfit, TF_SEVERITY_ERROR, "for a rank of 2");
}

static void
test_cache(void)
{
  g_autoptr(TfFileCache) cache = tf_file_cache_new();
  g_autofree char *path = tf_test_write("side.tsv", SIDE);
  g_autoptr(TfContent) first = tf_file_cache_read(cache, TF_CONTENT_TABLE, path, NULL, NULL);
  g_autoptr(TfContent) turned =
      tf_file_cache_read(cache, TF_CONTENT_TABLE, path, &(TfReadOptions){.transposed = TRUE}, NULL);
  g_autoptr(TfContent) again = tf_file_cache_read(cache, TF_CONTENT_TABLE, path, NULL, NULL);

  g_assert_true(again == first);
  g_assert_true(turned != first);

  g_free(tf_test_write("side.tsv", SIDE "e\t1\t1\t1\n"));
  g_autoptr(TfContent) changed = tf_file_cache_read(cache, TF_CONTENT_TABLE, path, NULL, NULL);
  g_assert_cmpuint(changed->table->values->rows, ==, 4);

  for (guint hops = 1; hops <= 256; hops++)
    tf_content_unref(
        tf_file_cache_read(cache, TF_CONTENT_TABLE, path, &(TfReadOptions){.hops = hops}, NULL));
  g_autoptr(TfContent) forgotten = tf_file_cache_read(cache, TF_CONTENT_TABLE, path, NULL, NULL);
  g_assert_true(forgotten != changed);
}

static void
test_checksum_covers_other_files(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  tf_study_find_type(study, "Gene")->keep_list = tf_test_write("list.txt", "a\nb\n");
  g_autoptr(TfLoadedStudy) before = tf_test_load(study);
  g_free(tf_test_write("list.txt", "a\nC\n"));
  g_autoptr(TfLoadedStudy) after = tf_test_load(study);
  g_assert_cmpstr(before->problem->sources[0].checksum, !=, after->problem->sources[0].checksum);
}

static void
test_stops(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, SIDE);
  g_autoptr(TfFileCache) cache = tf_file_cache_new();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_loaded_study_new(study, cache, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, cache, NULL, NULL);
  g_assert_nonnull(loaded->problem);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/loaded-study/aligns-by-id", test_aligns_by_id);
  g_test_add_func("/loaded-study/reads-what-was-planted", test_reads_what_was_planted);
  g_test_add_func("/loaded-study/needs-a-target", test_needs_a_target);
  g_test_add_func("/loaded-study/leaves-out-what-it-can-spare", test_leaves_out_what_it_can_spare);
  g_test_add_func("/loaded-study/faulty-files-block", test_faulty_files_block);
  g_test_add_func("/loaded-study/start-table", test_start_table);
  g_test_add_func("/loaded-study/cache", test_cache);
  g_test_add_func("/loaded-study/checksum-covers-other-files", test_checksum_covers_other_files);
  g_test_add_func("/loaded-study/stops", test_stops);
  return g_test_run();
}
