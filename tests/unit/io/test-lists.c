/* What is read besides tables: names, lists of IDs, ontologies, and the options themselves. */

#include "base/error.h"
#include "io/id-table.h"
#include "io/ontology.h"
#include "io/read-lists.h"
#include "support/reading.h"
#include "support/scratch.h"

#define OBO                                                                                        \
  "[Term]\nid: T:1\nname: root\nsubset: slim\nis_a: T:3\n\n"                                       \
  "[Term]\nid: T:2\nname: middle\nalt_id: T:20\nis_a: T:1\n\n"                                     \
  "[Term]\nid: T:3\nis_a: T:20\n\n[Term]\nid: T:4\nis_a: T:3\nis_a: T:2\n\n"                       \
  "[Term]\nid: T:5\nis_obsolete: true\nreplaced_by: T:20\n\n"                                      \
  "[Term]\nid: T:6\nis_obsolete: true\nreplaced_by: T:1\nreplaced_by: T:2\n\n"                     \
  "[Term]\nid: T:7\nis_obsolete: true\nreplaced_by: T:7\n"

static void
check_pairs(const char *text, const char *expected)
{
  g_autofree char *path = tf_test_write("pairs", text);
  g_autoptr(TfIdTable) table = tf_id_table_read(path, NULL, NULL);
  g_autoptr(GString) got = g_string_new(NULL);

  for (guint i = 0; table && i < tf_id_table_count_cells(table, 1); i++) {
    guint row;
    const char *name = tf_id_table_get_cell(table, 1, i, &row);

    g_string_append_printf(got, "%s=%s;", tf_id_table_get_cell(table, 0, row, &row), name);
  }
  g_assert_cmpstr(got->str, ==, expected);
}

static void
test_pairs(void)
{
  check_pairs("gene\tname\nE1\ttumour protein\nE2\t\nE1\tp53\n", "E1=tumour protein;E1=p53;");
  check_pairs("TP53,7157,x\nATM,472,y\n", "TP53=7157;ATM=472;");
  check_pairs("7157\tTP53\n472\tATM\n", "7157=TP53;472=ATM;");
  check_pairs("Gene stable ID,HGNC symbol\nENSG01,TP53\n", "ENSG01=TP53;");
  check_pairs(OBO, "T:1=root;T:2=middle;");
  check_pairs("TP53\nATM\n", "");
  check_pairs("", "");
}

static void
check_ids(TfIds *ids, const char *expected)
{
  g_autoptr(GString) got = g_string_new(NULL);

  for (guint i = 0; i < tf_ids_count(ids); i++)
    g_string_append_printf(got, "%s;", tf_ids_get(ids, i));
  g_assert_cmpstr(got->str, ==, expected);
  tf_ids_unref(ids);
}

static void
check_list(const char *text, const char *expected)
{
  g_autofree char *path = tf_test_write("list", text);

  check_ids(tf_id_list_read(path, NULL, NULL), expected);
}

static void
test_id_lists(void)
{
  check_list("TP53\r\nATM\r\n\r\nTP53\r\n", "TP53;ATM;");
  check_list("Gene\tscore\n7157\t0.5\n472\t1\n", "7157;472;");
  check_list("TP53, ATM", "TP53;ATM;");
  check_list("cell death\ncell cycle\n", "cell death;cell cycle;");
  check_ids(tf_id_list_parse(" TP53 ATM\n"), "TP53;ATM;");
  check_ids(tf_id_list_parse("cell death; \"ATM\",\n"), "cell death;ATM;");
  check_ids(tf_id_list_parse(""), "");
}

static void
test_ontology(void)
{
  g_autofree char *path = tf_test_write("terms.obo", OBO);
  g_autoptr(TfOntology) ontology = tf_ontology_read(path, NULL, NULL);
  g_autoptr(TfSparse) ancestors = tf_ontology_ancestors(ontology, NULL, NULL);

  g_assert_cmpuint(tf_ids_count(ontology->terms), ==, 4);
  g_assert_cmpuint(tf_ontology_resolve(ontology, "T:20"), ==, 1);
  g_assert_cmpuint(tf_ontology_resolve(ontology, "T:5"), ==, 1);
  g_assert_cmpuint(tf_ontology_resolve(ontology, "T:6"), ==, TF_NONE);
  g_assert_cmpuint(tf_ontology_resolve(ontology, "T:7"), ==, TF_NONE);
  g_assert_cmpstr(tf_ids_get(ontology->subsets, 0), ==, "slim");
  g_assert_cmpuint(tf_sparse_count(ontology->subset_terms), ==, 1);
  /* The first three are a cycle, below which the fourth hangs. */
  g_assert_cmpuint(tf_sparse_count_in_row(ancestors, 0), ==, 3);
  g_assert_cmpuint(tf_sparse_count_in_row(ancestors, 3), ==, 4);

  g_autofree char *table = tf_test_write("table.obo", "a\tb\n");
  g_autoptr(GError) error = NULL;
  g_assert_null(tf_ontology_read(table, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
}

static void
test_options(void)
{
  g_auto(TfReadOptions) options = {.transposed = TRUE, .value_column = TF_NO_COLUMN, .hops = 3};
  g_auto(TfReadOptions) copy = {0};
  g_auto(TfReadOptions) loaded = {0};
  g_autoptr(JsonObject) object = json_object_new();
  g_autoptr(GError) error = NULL;

  g_assert_true(tf_read_options_set(&options, "layout", "matrix-market", NULL));
  g_assert_true(tf_read_options_set(&options, "evidence", "IDA,IMP", NULL));
  g_assert_true(tf_read_options_set(&options, "min-score", "0.7", NULL));
  g_assert_true(tf_read_options_set(&options, "sheet", "S 1", NULL));
  g_assert_cmpint(options.layout, ==, TF_LAYOUT_MATRIX_MARKET);
  tf_read_options_copy(&copy, &options);
  json_object_set_int_member(object, "from-the-future", 1);
  tf_read_options_to_json(&copy, object);
  g_assert_false(tf_read_options_equal(&loaded, &options));
  g_assert_true(tf_read_options_from_json(&loaded, object, NULL));
  g_assert_true(tf_read_options_equal(&loaded, &options));
  g_assert_cmpuint(loaded.value_column, ==, TF_NO_COLUMN);

  tf_read_options_to_json(&(TfReadOptions){0}, object);
  g_assert_cmpuint(json_object_get_size(object), ==, 1);
  json_object_set_int_member(object, "hops", -1);
  g_assert_false(tf_read_options_from_json(&loaded, object, &error));
  g_assert_nonnull(strstr(error->message, "hops"));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/io/lists/pairs", test_pairs);
  g_test_add_func("/io/lists/ids", test_id_lists);
  g_test_add_func("/io/lists/ontology", test_ontology);
  g_test_add_func("/io/lists/options", test_options);
  return g_test_run();
}
