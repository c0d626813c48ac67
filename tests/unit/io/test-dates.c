#include "io/read.h"
#include "support/scratch.h"

#define GAF(id, evidence, date)                                                                    \
  "DB\t" id "\t" id "\t\tGO:0000001\tPMID:1\t" evidence "\t\tP\t\t\tprotein\ttaxon:1\t" date       \
  "\tDB\n"
#define GPAD_1(id, evidence, date, properties)                                                     \
  "DB\t" id "\tinvolved_in\tGO:0000001\tPMID:1\tECO:" evidence "\t\t\t" date "\tDB\t\t" properties \
  "\n"
#define GPAD_2(id, negation, evidence, date)                                                       \
  "DB:" id "\t" negation "\tRO:0002331\tGO:0000001\tPMID:1\tECO:" evidence "\t\t\t" date           \
  "\tDB\t\t\n"

static TfTable *
read_text(const char *text, const TfReadOptions *options)
{
  g_autofree char *path = tf_test_write("annotations.txt", text);
  g_autoptr(GError) error = NULL;
  TfTable *table = tf_table_read(path, options, NULL, &error);

  g_assert_no_error(error);
  return table;
}

/* The table has one column, and `expected` has the day or 0 of each row. */
static void
assert_days(const TfTable *table, const char *expected)
{
  g_autoptr(GString) days = g_string_new(NULL);

  for (guint r = 0; r < table->values->rows; r++)
    g_string_append_printf(days, "%s%.0f", r ? " " : "", tf_sparse_get(table->dates, r, 0));
  g_assert_cmpstr(days->str, ==, expected);
}

static void
test_gaf(void)
{
  g_auto(GStrv) evidence = g_strsplit("IDA,IEA,IBA", ",", -1);
  g_autoptr(TfTable) table = read_text(
      GAF("a", "IDA", "20120304") GAF("a", "IDA", "20100101") GAF("a", "TAS", "20010101")
          GAF("b", "IEA", "20020101") GAF("b", "IDA", "20150607") GAF("c", "IBA", "20150101")
              GAF("d", "IDA", "04/03/2012") GAF("e", "IDA", ""),
      &(TfReadOptions){.evidence = evidence});

  assert_days(table, "20100101 20150607 0 0 0");
  g_assert_cmpuint(table->days.first, ==, 20100101);
  g_assert_cmpuint(table->days.last, ==, 20150607);
  g_assert_cmpuint(table->days.suggested, ==, 20100101);
  g_assert_nonnull(strstr(table->notes->pdata[table->notes->len - 1], "“04/03/2012”, line 7"));
}

static void
test_orthologs(void)
{
  g_autoptr(GString) text = g_string_new(GAF("a", "ISO", "20240319") GAF("b", "ISO", "20100101")
                                             GAF("c", "IDA", "20120101"));

  g_string_replace(text, "PMID:1", "MGI:MGI:4834177|GO_REF:0000119", 1);
  g_autoptr(TfTable) table = read_text(text->str, NULL);
  assert_days(table, "0 20100101 20120101");
}

static void
test_gpad(void)
{
  g_autoptr(TfTable) first = read_text(
      GPAD_1("a", "0000314", "20100101", "") GPAD_1("b", "0000315", "20110101", "go_evidence=IMP")
          GPAD_1("c", "0000501", "20120101", "")
              GPAD_1("d", "0000053", "20120101", "go_evidence=IEA"),
      NULL);
  g_autoptr(TfTable) second = read_text(
      GPAD_2("a", "", "0000314", "2010-01-01") GPAD_2("b", "", "0000314", "2011-02-03T10:00:00")
          GPAD_2("c", "", "0000318", "2012-01-01") GPAD_2("d", "NOT", "0000314", "2012-01-01"),
      NULL);
  const TfTable *negated = second->excluded[TF_EXCLUSION_NEGATED];

  assert_days(first, "20100101 20110101 0 0");
  assert_days(second, "20100101 20110203 0");
  g_assert_cmpuint(tf_sparse_count(negated->values), ==, 1);
  g_assert_cmpstr(tf_ids_get(negated->rows, 0), ==, "d");
}

static TfTable *
read_years(guint n_pairs, guint n_years)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < n_pairs; i++)
    g_string_append_printf(text, GAF("g%1$u", "IDA", "%2$u0101"), i, 2000 + MIN(i, n_years - 1));
  return read_text(text->str, NULL);
}

static void
test_suggested_day(void)
{
  g_autoptr(TfTable) spread = read_years(20, 20);
  g_autoptr(TfTable) exported = read_years(40, 3);

  g_assert_cmpuint(spread->days.suggested, ==, 20150101);
  g_assert_null(exported->dates);
  g_assert_cmpuint(exported->days.first, ==, 0);
  g_assert_cmpuint(exported->days.suggested, ==, 0);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/dates/gaf", test_gaf);
  g_test_add_func("/dates/orthologs", test_orthologs);
  g_test_add_func("/dates/gpad", test_gpad);
  g_test_add_func("/dates/suggested-day", test_suggested_day);
  return g_test_run();
}
