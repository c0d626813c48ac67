#include "base/error.h"
#include "study/read-new-objects.h"
#include "support/loading.h"
#include "support/scratch.h"

enum {
  GENE,
  TERM,
  SAMPLE
};
enum {
  KNOWN,
  SIDE,
  NETWORK
};

static TfLoadedStudy *
load_study(TfTransform transform)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\na\tx\nb\ty\n", "gene\tS1\tS2\tS3\na\t1\t2\t6\nb\t4\t5\t9\n");

  tf_test_add_source(study, "network", "Gene", "Gene", "from\tto\tweight\na\tb\t0.5\n");
  tf_study_find_source(study, "side")->transform = transform;
  tf_study_find_type(study, "Sample")->normalizations[TF_NORMALIZE_CASE] = TRUE;
  tf_study_find_type(study, "Gene")->keep = TF_KEEP_TARGET;
  return tf_test_load(study);
}

static TfNewObjectTable *
read_new(const TfLoadedStudy *loaded, guint source, const char *text, GError **error)
{
  g_autofree char *path = tf_test_write("new.tsv", text);

  return tf_new_object_table_read(loaded->study, loaded->problem, source, GENE, path, NULL, error);
}

static void
test_a_twin_reads_alike(void)
{
  const char *files[] = {
      "gene\ts3\textra\ts1\ts2\ntwin\t6\t99\t1\t2\nzed\t1\t1\t1\t1\n",
      "sample\ttwin\tzed\tzoe\ns2\t2\t1\t1\ns1\t1\t1\t1\ns3\t6\t1\t1\n",
  };

  for (TfTransform transform = 0; tf_transform_choices[transform].key; transform++)
    for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
      g_autoptr(TfLoadedStudy) loaded = load_study(transform);
      g_autoptr(GError) error = NULL;
      g_autoptr(TfNewObjectTable) new_objects = read_new(loaded, SIDE, files[f], &error);

      g_assert_no_error(error);
      g_assert_cmpstr(tf_ids_get(new_objects->ids, 0), ==, "twin");
      g_assert_cmpuint(new_objects->values->columns, ==, 3);
      g_assert_cmpuint(new_objects->notes->len, ==, f == 0);
      for (guint s = 0; s < 3; s++)
        g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, s), ==,
                          tf_sparse_get(loaded->problem->sources[SIDE].values, 0, s));
    }
}

static void
test_target_keeps_the_scale_of_the_fit(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\tscore\na\tx\t8\nb\ty\t2\n", NULL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfNewObjectTable) new_objects =
      read_new(loaded, KNOWN, "gene\tterm\tscore\nn\tx\t2\nn\ty\t20\n", NULL);

  g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, 0), ==, 0.25);
  g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, 1), ==, 1);
}

static void
test_network(void)
{
  g_autoptr(TfLoadedStudy) loaded = load_study(TF_TRANSFORM_NONE);
  g_autoptr(TfNewObjectTable) new_objects =
      read_new(loaded, NETWORK, "from\tto\tweight\nb\tn1\t0.75\nn1\tn2\t1\n", NULL);

  g_assert_cmpuint(tf_ids_count(new_objects->ids), ==, 2);
  g_assert_cmpuint(tf_sparse_count(new_objects->values), ==, 1);
  g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, 1), ==, 0.75);
}

static void
test_unrelated_file_is_refused(void)
{
  g_autoptr(TfLoadedStudy) loaded = load_study(TF_TRANSFORM_NONE);
  g_autoptr(GError) error = NULL;

  g_assert_null(read_new(loaded, SIDE, "gene\tq1\tq2\tq3\nn\t1\t2\t3\nm\t1\t2\t3\n", &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
  g_assert_nonnull(strstr(error->message, "S1"));
}

static void
test_target_is_read_as_the_fit_took_it(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tx\ty\na\t-1\t2\nb\t3\tNA\n", NULL);
  TfStudySource *links = tf_test_add_source(study, "links", "Gene", "Gene", "from\tto\na\tb\n");
  g_autoptr(TfLoadedStudy) measured = tf_test_load(study);
  g_autoptr(TfNewObjectTable) values = read_new(measured, KNOWN, "gene\tx\ty\nn\t0\t7\n", NULL);

  g_assert_cmpfloat(tf_sparse_get(values->values, 0, 0), ==, TF_MEASURED_ZERO);
  g_assert_cmpfloat(tf_sparse_get(values->values, 0, 1), ==, 7);

  tf_study_set_target(study, links);
  g_autoptr(TfLoadedStudy) linked = tf_test_load(study);
  g_autoptr(TfNewObjectTable) partners =
      read_new(linked, linked->problem->target, "from\tto\nb\tn\n", NULL);
  g_assert_cmpuint(tf_ids_count(partners->ids), ==, 1);
  g_assert_cmpfloat(tf_sparse_get(partners->values, 0, 1), ==, 1);
}

static void
test_saved_reading_yields_to_the_file(void)
{
  const char *const files[] = {
      "gene\tnote\tS1\tS2\nnew\tsome text\t3\t7\nzed\tmore text\t1\t1\n",
      "id\tS2\tS1\nnew\t7\t3\nzed\t1\t1\n",
      "sample,new,zed\nS1,3,1\nS2,7,1\n",
      "gene\tsample\tvalue\nnew\tS1\t3\nnew\tS2\t7\nzed\tS1\t1\nzed\tS2\t1\n",
      "#1.2\n2\t2\nName\tDescription\tS1\tS2\nnew\tNew\t3\t7\nzed\tZed\t1\t1\n",
  };
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\na\tx\nb\ty\n", "gene\tnote\tS1\tS2\na\tone\t1\t2\nb\ttwo\t4\t5\n");
  TfStudySource *side = tf_study_find_source(study, "side");

  side->transform = TF_TRANSFORM_NONE;
  side->read.layout = TF_LAYOUT_MATRIX;
  side->read.header = TF_HEADER_PRESENT;
  tf_read_options_set(&side->read, "roles", "id,annotation,measurement", NULL);
  tf_read_options_set(&side->read, "headings", "gene,note,S1", NULL);

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(TfNewObjectTable) new_objects = read_new(loaded, SIDE, files[f], &error);

    g_assert_no_error(error);
    g_assert_cmpstr(tf_ids_get(new_objects->ids, 0), ==, "new");
    g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, 0), ==, 3);
    g_assert_cmpfloat(tf_sparse_get(new_objects->values, 0, 1), ==, 7);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/read-new-objects/a-twin-reads-alike", test_a_twin_reads_alike);
  g_test_add_func("/read-new-objects/target-keeps-the-scale-of-the-fit",
                  test_target_keeps_the_scale_of_the_fit);
  g_test_add_func("/read-new-objects/network", test_network);
  g_test_add_func("/read-new-objects/unrelated-file-is-refused", test_unrelated_file_is_refused);
  g_test_add_func("/read-new-objects/target-is-read-as-the-fit-took-it",
                  test_target_is_read_as_the_fit_took_it);
  g_test_add_func("/read-new-objects/saved-reading-yields-to-the-file",
                  test_saved_reading_yields_to_the_file);
  return g_test_run();
}
