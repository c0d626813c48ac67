#include "base/error.h"
#include "base/random.h"
#include "io/parse/number.h"
#include "io/writers/npy.h"
#include "io/writers/write-matrix.h"
#include "support/reading.h"
#include "support/scratch.h"

#include <locale.h>
#include <math.h>

static const char *const awkward[] = {"=1+1", "-x", "a,b", "\"q\"", "a\tb", "007", "'@"};

static void
check_text(TfWriterFormat format, const char *expected)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(TfWriter) writer = tf_writer_new_for_text(text, format);

  for (gsize i = 0; i < G_N_ELEMENTS(awkward); i++)
    tf_writer_text(writer, awkward[i]);
  tf_writer_number(writer, -1.26, 2);
  tf_writer_number(writer, NAN, 2);
  tf_writer_end_row(writer);
  tf_writer_begin_sheet(writer, "Settings");
  tf_writer_text(writer, "dropped");
  tf_writer_end_row(writer);
  g_assert_cmpstr(text->str, ==, expected);
}

static void
test_text(void)
{
  check_text(TF_WRITER_TSV, "'=1+1\t'-x\ta,b\t\"\"\"q\"\"\"\ta b\t007\t''@\t-1.3\t\n");
  check_text(TF_WRITER_CSV, "'=1+1,'-x,\"a,b\",\"\"\"q\"\"\",a b,007,''@,-1.3,\n");
  check_text(TF_WRITER_PLAIN, "=1+1\t-x\ta,b\t\"q\"\ta b\t007\t'@\t-1.3\t\n");
}

static TfIds *
make_ids(TfRandom *random, guint count)
{
  static const char *const pieces[] = {"=", "+", "-", "@", "a'",  "\"",
                                       ",", ";", "é", "0", "x y", "g"};
  TfIds *ids = tf_ids_new();

  while (tf_ids_count(ids) < count) {
    g_autofree char *id =
        g_strconcat(pieces[tf_random_below(random, G_N_ELEMENTS(pieces))],
                    pieces[tf_random_below(random, G_N_ELEMENTS(pieces))], "z", NULL);

    tf_ids_add(ids, id);
  }
  return ids;
}

static void
check_round_trip(TfRandom *random, TfWriterFormat format)
{
  g_autoptr(TfIds) rows = make_ids(random, 2 + tf_random_below(random, 8));
  g_autoptr(TfIds) columns = make_ids(random, 1 + tf_random_below(random, 5));
  g_autoptr(TfDense) values = tf_dense_new(tf_ids_count(rows), tf_ids_count(columns), TF_DOUBLE);
  g_autofree char *path = tf_test_path("matrix");
  g_autoptr(GError) error = NULL;

  for (gsize i = 0; i < (gsize)values->rows * values->columns; i++)
    values->doubles[i] = tf_random_normal(random) * pow(10, 4 * tf_random_normal(random));
  g_assert_true(tf_matrix_write(path, format, "id", rows, columns, values, NULL, NULL));

  g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpuint(tf_sparse_count(table->values), ==, (gsize)values->rows * values->columns);
  for (guint r = 0; r < values->rows; r++)
    for (guint c = 0; c < values->columns; c++) {
      double value = tf_dense_get(values, r, c);

      g_assert_cmpstr(tf_ids_get(table->rows, r), ==, tf_ids_get(rows, r));
      g_assert_cmpstr(tf_ids_get(table->columns, c), ==, tf_ids_get(columns, c));
      g_assert_cmpfloat(fabs(tf_sparse_get(table->values, r, c) - value), <=,
                        format == TF_WRITER_XLSX ? 1e-15 * fabs(value) : 0);
    }
}

static void
test_round_trip(void)
{
  TfRandom random = tf_random_make(1, 0);

  /* Where that locale is installed, numbers would otherwise get a decimal comma. */
  setlocale(LC_NUMERIC, "de_DE.UTF-8");
  for (int i = 0; i < 60; i++)
    check_round_trip(&random, i < 5 ? TF_WRITER_XLSX : i % 2 ? TF_WRITER_CSV : TF_WRITER_TSV);
  setlocale(LC_NUMERIC, "C");
}

static void
test_numbers_round_correctly(void)
{
  TfRandom random = tf_random_make(2, 0);

  for (int i = 0; i < 100000; i++) {
    guint64 digits = tf_random_next(&random) >> tf_random_below(&random, 64);
    g_autofree char *text = g_strdup_printf("%u.%" G_GUINT64_FORMAT "e%d", i % 3, digits,
                                            (int)tf_random_below(&random, 60) - 30);
    double value;

    g_assert_cmpint(tf_number_read(&(TfNumberStyle){.mark = TF_DECIMAL_POINT}, text, &value), ==,
                    TF_NUMBER_VALUE);
    g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
  }
}

static void
test_sheets(void)
{
  g_autofree char *path = tf_test_path("book.xlsx");
  g_autoptr(TfWriter) writer = tf_writer_open(path, TF_WRITER_XLSX, NULL);

  for (int i = 0; i < 2; i++) {
    tf_writer_begin_sheet(writer, "a/b");
    tf_writer_text(writer, i ? "=1+1" : "first");
    tf_writer_text(writer, "MARCH1");
    tf_writer_end_row(writer);
  }
  g_assert_true(tf_writer_commit(writer, NULL));
  tf_test_check_reading(path, &(TfReadingCase){.expected = "edge-list: =1+1 MARCH1=1",
                                               .options = "'sheet': 'a_b 2'"});
}

static void
test_failure_keeps_earlier_file(void)
{
  g_autofree char *path = tf_test_write("earlier", "whole");
  g_autoptr(GError) error = NULL;

  for (TfWriterFormat format = TF_WRITER_TSV; format <= TF_WRITER_XLSX; format++) {
    g_autoptr(TfWriter) dropped = tf_writer_open(path, format, NULL);

    tf_writer_text(dropped, "half");
  }

  g_autoptr(TfWriter) too_wide = tf_writer_open(path, TF_WRITER_XLSX, NULL);
  for (int i = 0; i < 20000; i++)
    tf_writer_text(too_wide, NULL);
  g_assert_false(tf_writer_commit(too_wide, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);

  g_autofree char *content = tf_test_read(path);
  g_assert_cmpstr(content, ==, "whole");
}

static void
test_npy(void)
{
  g_autofree char *path = tf_test_path("scores.npy");
  g_autoptr(TfAtomicFile) output = tf_npy_open(path, 1, 2, NULL);
  g_autofree char *bytes = NULL;
  const float values[] = {1, 2};
  gsize size;

  tf_atomic_file_write(output, values, sizeof values);
  g_assert_true(tf_atomic_file_commit(output, NULL));
  g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
  g_assert_cmpmem(bytes, 10, "\x93NUMPY\1\0\x76\0", 10);
  g_assert_nonnull(strstr(bytes + 10, "'shape': (1, 2)"));
  g_assert_cmpmem(bytes + 128, size - 128, values, sizeof values);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/io/writer/text", test_text);
  g_test_add_func("/io/writer/round-trip", test_round_trip);
  g_test_add_func("/io/writer/numbers-round-correctly", test_numbers_round_correctly);
  g_test_add_func("/io/writer/sheets", test_sheets);
  g_test_add_func("/io/writer/failure-keeps-earlier-file", test_failure_keeps_earlier_file);
  g_test_add_func("/io/writer/npy", test_npy);
  return g_test_run();
}
