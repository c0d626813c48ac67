/* GEO's SOFT files. */

#include "support/reading.h"
#include "support/scratch.h"

#define DATASET                                                                                    \
  "^DATABASE = Geo\n"                                                                              \
  "^DATASET = GDS9\n"                                                                              \
  "!dataset_title = cold, warm; both\n"                                                            \
  "#GSM7 = Value for GSM7: cold; src: leaf\n"                                                      \
  "!dataset_table_begin\n"                                                                         \
  "ID_REF\tIDENTIFIER\tGSM7\tGSM8\tGene title\tGene ID\n"                                          \
  "p1\tABC\t1\tnull\ta gene\t71\n"                                                                 \
  "p2\tABC\t3\t4\t\t\n"

#define PLATFORM                                                                                   \
  "^PLATFORM = GPL5\n"                                                                             \
  "!platform_table_begin\n"                                                                        \
  "ID\tRow\tGENE_SYMBOL\n"                                                                         \
  "p1\t9\tABC\n"                                                                                   \
  "p2\t9\tABC\n"                                                                                   \
  "p3\t9\t---\n"                                                                                   \
  "!platform_table_end\n"

#define SERIES "^SERIES = GSE3\n!Series_sample_id = GSM7\n!Series_sample_id = GSM8\n"

#define COLD                                                                                       \
  "^SAMPLE = GSM7\n"                                                                               \
  "!Sample_title = cold\n"                                                                         \
  "!Sample_platform_id = GPL5\n"                                                                   \
  "!sample_table_begin\n"                                                                          \
  "ID_REF\tCALL\tVALUE\n"                                                                          \
  "p1\tP\t1\n"                                                                                     \
  "p2\tP\t3\n"                                                                                     \
  "!sample_table_end\n"

#define WARM(platform)                                                                             \
  "^SAMPLE = GSM8\n"                                                                               \
  "!Sample_platform_id = " platform "\n"                                                           \
  "!sample_table_begin\n"                                                                          \
  "ID_REF\tVALUE\n"                                                                                \
  "p3\t-5\n"                                                                                       \
  "p2\t0\n"                                                                                        \
  "p1\t\n"

#define FAMILY SERIES PLATFORM COLD WARM("GPL5") "!sample_table_end\n"
#define FAMILY_READ                                                                                \
  "geo: p1<ABC> GSM7<cold>=1 GSM8=NA; p2<ABC> GSM7<cold>=3; p3 GSM7<cold>=NA GSM8=-5"
#define DATASET_READ "geo: p1<ABC> GSM7<cold>=1 GSM8=NA; p2<ABC> GSM7<cold>=3 GSM8=4"

static const TfReadingCase cases[] = {
    {"full-dataset", DATASET "!dataset_table_end\n", DATASET_READ, "", NULL},
    {"dataset-by-symbol", DATASET "!dataset_table_end\n", "geo: ABC GSM7<cold>=2 GSM8=4", NULL,
     "'naming': 'symbol'"},
    {"two-datasets", DATASET "!dataset_table_end\n" DATASET, "!line 14: A DataSet is joined", NULL,
     NULL},
    {"family", FAMILY, FAMILY_READ, "", NULL},
    {"family-by-symbol", FAMILY, "geo: ABC GSM7<cold>=2; p3 GSM7<cold>=NA GSM8=-5", "averaged",
     "'naming': 'symbol'"},
    {"left-out", FAMILY, "geo: p1<ABC> GSM7<cold>=1; p2<ABC> GSM7<cold>=3", "",
     "'left-out': ['GSM8']"},
    {"condition", FAMILY, "geo: p2<ABC> GSM7<cold>=3 GSM8=NA", "left out 4 lines",
     "'where': ['VALUE>2']"},
    {"one-sample", COLD, "geo: p1 GSM7<cold>=1; p2 GSM7<cold>=3", "", NULL},
    {"no-number", "^SAMPLE = GSM7\n!sample_table_begin\nID_REF\tVALUE\np1\thigh\n",
     "!line 4, column 2", NULL, NULL},
    {"sequencing", SERIES "^SAMPLE = GSM7\n^SAMPLE = GSM8\n", "!supplementary files", NULL, NULL},
    {"platform", PLATFORM, "!probes of a GEO platform", NULL, NULL},
    {"platform-in-database", "^DATABASE = Geo\n" PLATFORM, "!probes of a GEO platform", NULL, NULL},
    {"annotation", "^Annotation\n!platform_table_begin\nID\tGene symbol\np1\tABC\n",
     "!probes of a GEO platform", NULL, NULL},
    {"cut-in-platform", SERIES "^PLATFORM = GPL5\n!platform_table_begin\nID\np1\n", "!cut off",
     NULL, NULL},
    {0},
};

/* Each of these is read, but may be wrong. */
static void
test_warnings(void)
{
  static const char *const files[][2] = {
      {DATASET, "end marker"},
      {SERIES COLD WARM("GPL5"), "end marker"},
      {SERIES COLD, "announces 2 samples but holds 1"},
      {SERIES COLD "^SAMPLE = GSM8\n", "1 sample has no table"},
      {SERIES COLD WARM("GPL6") "!sample_table_end\n", "several platforms"},
      {"!Series_title\tA\n!series_matrix_table_begin\nID_REF\tGSM1\np1\t1\np2\t2\n", "end marker"},
      {"#1.2\n3\t1\nName\tDescription\ts1\np1\tna\t1\np2\tna\t2\n", "announces 3 lines"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = tf_test_write("doubtful", files[i][0]);
    g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);

    g_assert_cmpuint(table->n_warnings, ==, 1);
    g_assert_nonnull(strstr(table->notes->pdata[0], files[i][1]));
  }
}

/* A family that is cut before its last marker is never read in silence. */
static void
test_cuts(void)
{
  for (gsize length = strlen(SERIES); length < strlen(FAMILY) - strlen("!sample_table_end\n");
       length += 7) {
    g_autofree char *path = tf_test_write_bytes("cut.soft", FAMILY, length);
    g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);

    g_assert_true(!table || table->n_warnings > 0);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("geo-soft", cases);
  g_test_add_func("/io/geo-soft/warnings", test_warnings);
  g_test_add_func("/io/geo-soft/cuts", test_cuts);
  return g_test_run();
}
