#include "support/reading.h"
#include "support/scratch.h"

#define MARKET "%%MatrixMarket matrix coordinate integer general\n3 2 3\n1 1 5\n2 2 7\n3 1 9\n"

/* Returns the table as tf_test_describe_table() spells it, or else the error. */
static char *
read_with_lists(const char *matrix, const char *rows, const char *columns, TfReadOptions options)
{
  g_autofree char *path = tf_test_write("values.txt", matrix);
  g_autofree char *row_ids = rows ? tf_test_write("drugs.txt", rows) : NULL;
  g_autofree char *column_ids = columns ? tf_test_write("proteins.txt", columns) : NULL;
  g_autoptr(GError) error = NULL;

  options.row_ids = row_ids;
  options.column_ids = column_ids;

  g_autoptr(TfTable) table = tf_table_read(path, &options, NULL, &error);
  return table ? tf_test_describe_table(table) : g_strdup(error->message);
}

static void
test_shapes_of_lists(void)
{
  const char *const cases[][2] = {
      {"a\nb\nc\n", "a x=5; b y=7; c x=9"},
      {"drug\r\na\r\nb\r\nc\r\n\r\n", "a x=5; b y=7; c x=9"},
      {"a,b,c\n", "a x=5; b y=7; c x=9"},
      {",0\n0,a\n1,b\n2,c\n", "a x=5; b y=7; c x=9"},
      {"\"x\"\n\"1\" \"a\"\n\"2\" \"b\"\n\"3\" \"c\"\n", "a x=5; b y=7; c x=9"},
      {"a\tFirst\nb\tSecond\nc\n", "a<First> x=5; b<Second> y=7; c x=9"},
      {"gout, acute\nheart failure\nflu, type A\n",
       "gout, acute x=5; heart failure y=7; flu, type A x=9"},
      {"a\nb\na\n", "a x=5; b y=7; a (2) x=9"},
      {"3\n1\n2\n", "3 x=5; 1 y=7; 2 x=9"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *got = read_with_lists(MARKET, cases[i][0], "x\ny\n", (TfReadOptions){0});

    g_assert_cmpstr(strchr(got, ':') + 2, ==, cases[i][1]);
  }
}

static void
test_lists_that_do_not_fit(void)
{
  const char *const cases[][3] = {
      {"a\nb\n", "x\ny\n", "“values.txt”: It has 3 lines of values, and “drugs.txt” lists 2."},
      {"a\nb\nc\n", "w\nx\ny\nz\n", "It has 2 columns of values, and “proteins.txt” lists 4."},
      {"a\n\nc\n", "x\ny\n", "“drugs.txt” lists 3. Entry 2 of the list is empty."},
      {"DB00001\nDB00002\nDB00003\nDB00004\n", "x\ny\n", "“drugs.txt” lists 4."},
      {"", "x\ny\n", "“drugs.txt”"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *got = read_with_lists(MARKET, cases[i][0], cases[i][1], (TfReadOptions){0});

    if (!strstr(got, cases[i][2]))
      g_assert_cmpstr(got, ==, cases[i][2]);
  }
}

static void
test_lists_go_by_the_file(void)
{
  g_autofree char *got =
      read_with_lists(MARKET, "a\nb\nc\n", "x\ny\n", (TfReadOptions){.transposed = TRUE});

  g_assert_cmpstr(got, ==, "matrix-market: x a=5 c=9; y b=7");
}

static void
test_one_list_names_a_network(void)
{
  const char *matrix = "%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 5\n3 2 7\n";
  TfReadOptions network = {.network = TRUE};
  g_autofree char *got = read_with_lists(matrix, "a\nb\nc\n", NULL, network);
  g_autofree char *differing = read_with_lists(matrix, "a\nb\nc\n", "b\na\nc\n", network);

  g_assert_cmpstr(got, ==, "matrix-market: a b=5; b a=5 c=7; c b=7");
  g_assert_nonnull(strstr(differing, "“drugs.txt” and “proteins.txt” differ"));
}

/* Whole numbers in the first column or line must not pass for IDs or for a header. */
static void
test_any_matrix_keeps_its_places(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (guint trial = 0; trial < 30; trial++) {
    int n_rows = g_rand_int_range(random, 2, 7);
    int n_columns = g_rand_int_range(random, 2, 7);
    g_autoptr(GString) matrix = g_string_new(NULL);
    g_autoptr(GString) rows = g_string_new(trial % 2 ? "gene\n" : "");
    g_autoptr(GString) columns = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new("matrix:");

    for (int c = 0; c < n_columns; c++)
      g_string_append_printf(columns, "c%d\n", c);
    for (int r = 0; r < n_rows; r++) {
      g_string_append_printf(rows, "r%d\n", r);
      g_string_append_printf(expected, "%s r%d", r ? ";" : "", r);
      for (int c = 0; c < n_columns; c++) {
        int value = g_rand_int_range(random, 1, trial % 5 ? 100 : 3);

        g_string_append_printf(matrix, "%d%c", value, c + 1 < n_columns ? " \t;"[trial % 3] : '\n');
        g_string_append_printf(expected, " c%d=%d", c, value);
      }
    }

    g_autofree char *got =
        read_with_lists(matrix->str, rows->str, columns->str, (TfReadOptions){0});
    g_assert_cmpstr(got, ==, expected->str);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/id-files/shapes-of-lists", test_shapes_of_lists);
  g_test_add_func("/id-files/lists-that-do-not-fit", test_lists_that_do_not_fit);
  g_test_add_func("/id-files/lists-go-by-the-file", test_lists_go_by_the_file);
  g_test_add_func("/id-files/one-list-names-a-network", test_one_list_names_a_network);
  g_test_add_func("/id-files/any-matrix-keeps-its-places", test_any_matrix_keeps_its_places);
  return g_test_run();
}
