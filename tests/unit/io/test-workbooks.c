#include "io/preview.h"
#include "io/stream/input.h"
#include "support/reading.h"
#include "support/scratch.h"

#include <math.h>

#define BOOK                                                                                       \
  "<workbook xmlns:r='r'><sheets><sheet name='Old' state='hidden' r:id='a'/>"                      \
  "<sheet name='Empty' r:id='b'/><sheet name='Data' r:id='c'/></sheets></workbook>"
#define RELATIONS                                                                                  \
  "<Relationships><Relationship Id='a' Type='x/worksheet' Target='/xl/old.xml'/>"                  \
  "<Relationship Id='b' Type='x/worksheet' Target='empty.xml'/>"                                   \
  "<Relationship Id='c' Type='x/worksheet' Target='data.xml'/>"                                    \
  "<Relationship Id='d' Type='x/sharedStrings' Target='strings.xml'/>"                             \
  "<Relationship Id='e' Type='x/styles' Target='styles.xml'/></Relationships>"
#define STRINGS                                                                                    \
  "<sst><si><t>gene</t></si><si><r><t>TP</t></r><r><t>53</t></r><rPh><t>x</t></rPh></si>"          \
  "<si><t>a &amp;\n\"b\"</t></si></sst>"
#define STYLES                                                                                     \
  "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='d\\-mmm'/>"                             \
  "<numFmt numFmtId='165' formatCode='[Red]0.0\" days\"'/></numFmts>"                              \
  "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"                    \
  "<xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='17'/></cellXfs></styleSheet>"
#define OLD                                                                                        \
  "<x:worksheet xmlns:x='x'><x:row><x:c t='inlineStr'><x:is><x:t>a</x:t></x:is></x:c>"             \
  "<x:c t='str'><x:f>A1</x:f><x:v>b</x:v></x:c></x:row></x:worksheet>"
#define EMPTY "<worksheet/>"
#define PROSE "<worksheet><row><c t='str'><v>See the next sheet</v></c></row></worksheet>"
#define DATA                                                                                       \
  "<worksheet><sheetData><row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>2</v></c>"      \
  "</row><row r='3'><c r='B3' t='s'><v>1</v></c><c r='C3' s='2'><f>1+0.5</f><v>1.5</v></c></row>"  \
  "<row r='4'><c r='B4' s='1'><v>39142</v></c><c r='C4' t='e'><v>#N/A</v></c></row>"               \
  "<row r='6'><c r='B6' t='inlineStr'><is><t>007</t></is></c><c r='C6' t='b'><v>1</v></c></row>"   \
  "</sheetData></worksheet>"

static char *
write_xlsx(const char *first, const char *data)
{
  return tf_test_write_zip("book.xlsx",
                           (const char *[]){"xl/workbook.xml", BOOK, "xl/_rels/workbook.xml.rels",
                                            RELATIONS, "xl/strings.xml", STRINGS, "xl/styles.xml",
                                            STYLES, "xl/old.xml", OLD, "xl/empty.xml", first,
                                            "xl/data.xml", data, NULL});
}

static void
check(const char *path, const char *expected, const char *note, const char *options)
{
  tf_test_check_reading(path, &(TfReadingCase){NULL, NULL, expected, note, options});
}

static void
test_xlsx(void)
{
  g_autofree char *path = write_xlsx(EMPTY, DATA);
  const char *read = "matrix: TP53 a & \"b\"=1.5; 2007-03-01 a & \"b\"=NA; 007 a & \"b\"=1";

  check(path, read, "turned into a date", NULL);
  check(path, read, "“Data” was read", NULL);
  check(path, "edge-list: a b=1", "", "'sheet': 'Old'");
  check(path, "!empty", NULL, "'sheet': 'Empty'");
  check(path, "!no sheet named “New”", NULL, "'sheet': 'New'");
}

static void
test_cover_sheet(void)
{
  g_autofree char *path = write_xlsx(PROSE, OLD);

  check(path, "edge-list: a b=1", "“Data” was read", NULL);
  g_free(write_xlsx(PROSE, EMPTY));
  check(path, "!only one cell", NULL, NULL);
}

static void
test_damaged_xlsx(void)
{
  static const char *const sheets[] = {
      "<worksheet><row>",
      "<worksheet><row><c t='s'><v>9</v></c></row></worksheet>",
      "<worksheet><row r='99999999'><c><v>9</v></c></row></worksheet>",
      "<worksheet><row><c r='B1'><v>1</v></c><c r='A1'><v>1</v></c></row></worksheet>",
      "<worksheet><c><v>1</v></c></worksheet>",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++) {
    g_autofree char *path = write_xlsx(EMPTY, sheets[i]);

    check(path, "!workbook is damaged", NULL, NULL);
  }
}

static void
test_preview(void)
{
  g_autofree char *path = write_xlsx(EMPTY, DATA);
  g_autoptr(TfPreview) preview = tf_preview_new(path, NULL, NULL, NULL);
  const TfPreviewLine *top = &g_array_index(preview->lines, TfPreviewLine, 0);

  g_assert_cmpuint(preview->sheets->len, ==, 3);
  g_assert_cmpstr(preview->settled.sheet, ==, "Data");
  g_assert_cmpint(preview->settled.layout, ==, TF_LAYOUT_MATRIX);
  g_assert_cmpuint(preview->settled.id_column, ==, 2);
  g_assert_cmpstr(preview->headings[1], ==, "gene");
  g_assert_cmpuint(preview->lines->len, ==, 4);
  g_assert_cmpuint(top->number, ==, 2);
  g_assert_true(top->is_header);
}

/* Two sheets, written by write-xls.py. */
static void
test_xls(void)
{
  const char *path = g_test_get_filename(G_TEST_DIST, "unit", "io", "two-sheets.xls", NULL);
  g_autofree char *damaged = tf_test_write("damaged.xls", "\xd0\xcf\x11\xe0 and no more");

  check(path, "matrix: TP53 s1=1.5 s2=2; 2007-03-01 s1=-3 s2=NA", "turned into a date", NULL);
  check(path, "edge-list: 7157 café=1", "", "'sheet': 'Pairs'");
  check(damaged, "!workbook is damaged", NULL, NULL);
}

static void
test_escapes(void)
{
  g_autofree char *path =
      write_xlsx(EMPTY, "<worksheet><row><c t='str'><v>TP53_x000D_\n</v></c>"
                        "<c t='str'><v>a_x005F_x000D_b_x0041_</v></c></row></worksheet>");

  check(path, "edge-list: TP53 a_x000D_b_x0041_=1", NULL, NULL);
}

/* Returns the text of a sheet, then "|" and each note or "|warning: " and each warning. A refusal
 * gives "!" and its message. */
static char *
convert(const char *path, const char *sheet)
{
  g_autoptr(GError) error = NULL;
  TfInput input = {0};
  GString *text = g_string_new(NULL);

  if (tf_input_open(&input, path, &(TfReadOptions){.sheet = (char *)sheet}, NULL, &error) &&
      !input.uncalculated) {
    char buffer[1 << 14];

    g_string_append_len(text, buffer, tf_stream_read(input.text, buffer, sizeof buffer, NULL));
    for (guint i = 0; i < input.notes->len; i++)
      g_string_append_printf(text, "|%s", (char *)input.notes->pdata[i]);
    for (guint i = 0; i < input.warnings->len; i++)
      g_string_append_printf(text, "|warning: %s", (char *)input.warnings->pdata[i]);
  } else {
    g_string_printf(text, "!%s", (error ? error : input.uncalculated)->message);
  }
  tf_input_clear(&input);
  return g_string_free(text, FALSE);
}

/* In `pattern`, a * stands for any text. */
static void
check_text(const char *path, const char *sheet, const char *pattern)
{
  g_autofree char *text = convert(path, sheet);

  if (!g_pattern_match_simple(pattern, text))
    g_assert_cmpstr(text, ==, pattern);
}

static char *
write_row(const char *cells)
{
  g_autofree char *sheet = g_strdup_printf("<worksheet><row>%s</row></worksheet>", cells);

  return write_xlsx(EMPTY, sheet);
}

static void
check_row(const char *cells, const char *pattern)
{
  g_autofree char *path = write_row(cells);

  check_text(path, NULL, pattern);
}

static void
test_numbers(void)
{
  check_row("<c><v>672.0</v></c><c><v>1.01928123E8</v></c><c><v>-2.0</v></c>",
            "672\t101928123\t-2");
  check_row("<c><v>9.007199254740991E15</v></c><c><v>12345678901234567890</v></c>",
            "9007199254740991\t12345678901234567890");
  check_row("<c><v>1.1000000000000001</v></c><c><v>0.30000000000000004</v></c><c><v>1.0E-5</v></c>",
            "1.1\t0.30000000000000004\t1.0E-5");
  check_row("<c t='str'><v>672.0</v></c><c t='inlineStr'><v>1.0</v><is><t>1E8</t></is></c>",
            "672.0\t1E8");
}

static void
test_numbers_keep_their_value(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GString) cells = g_string_new(NULL);
  double values[400];

  for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format = g_strdup_printf("%%.%dE", g_rand_int_range(random, 0, 18));

    g_ascii_formatd(text, sizeof text, format, pow(10, g_rand_double_range(random, -5, 22)));
    values[i] = g_ascii_strtod(text, NULL);
    g_string_append_printf(cells, "<c><v>%s</v></c>", text);
  }

  g_autofree char *path = write_row(cells->str);
  g_autofree char *text = convert(path, NULL);
  g_auto(GStrv) read = g_strsplit(text, "\t", -1);
  g_assert_cmpuint(g_strv_length(read), ==, G_N_ELEMENTS(values));
  for (gsize i = 0; read[i]; i++)
    g_assert_cmpfloat(g_ascii_strtod(read[i], NULL), ==, values[i]);
}

static void
test_formulas(void)
{
  const char *refusal = "!*“Data” has formulas whose results are not stored, first in cell B1. "
                        "*recalculate it and save it.";

  check_row("<c><f>1</f><v>1</v></c><c><f>A1</f><v/></c><c><f>A1</f></c>", refusal);
  check_row("<c r='B1' t='str'><f t='shared'/></c>", refusal);
  check_row("<c><f>1</f><v>1</v></c><c t='str'><f>A2</f><v/></c><c><f>0</f><v>0</v></c>", "1\t\t0");
  check_row("<c><f>A2</f><v>0</v></c>", "0|warning: Every formula, starting with cell A1, *");

  /* A sheet that is passed over is no reason to refuse. */
  g_autofree char *path = write_xlsx("<worksheet><row><c t='str'><v>Go to the table</v></c></row>"
                                     "<row><c><f>HYPERLINK(A1)</f></c></row></worksheet>",
                                     OLD);
  check_text(path, NULL, "a\tb");
}

#define TEXT(text) "<c t='str'><v>" text "</v></c>"
#define UNCALCULATED "<c><f>1</f></c></row>"

static void
test_formulas_in_unused_columns(void)
{
  g_autofree char *pairs = write_xlsx(
      EMPTY, "<worksheet><row>" TEXT("gene") TEXT("term") TEXT("link") "</row><row>" TEXT("a")
                 TEXT("x") UNCALCULATED "<row>" TEXT("b") TEXT("x") UNCALCULATED "</worksheet>");

  tf_test_check_reading(
      pairs, &(TfReadingCase){.expected = "edge-list: a x=1; b x=1", .note = "not stored"});

  g_autofree char *matrix = write_xlsx(
      EMPTY, "<worksheet><row>" TEXT("gene") TEXT("s1") TEXT("sum") "</row><row>" TEXT("a")
                 TEXT("1.5") UNCALCULATED "<row>" TEXT("b") TEXT("2") UNCALCULATED "</worksheet>");
  tf_test_check_reading(matrix, &(TfReadingCase){.expected = "!not stored, first in cell C2"});
  tf_test_check_reading(matrix, &(TfReadingCase){.expected = "matrix: a s1=1.5; b s1=2",
                                                 .options = "'left-out': ['sum']"});
}

static void
test_placeholder_results(void)
{
  static const char *const cases[][2] = {
      {"<row><c><f>A2</f><v>0</v></c></row>", "!*not stored, first in cell A1*"},
      {"<row><c><f>A2</f><v>0</v></c><c><f>2</f><v>2</v></c></row>", "0\t2"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = tf_test_write_zip(
        "script.xlsx",
        (const char *[]){
            "xl/workbook.xml",
            "<workbook><sheet name='S' id='a'/><calcPr fullCalcOnLoad='1'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationship Id='a' Type='x/worksheet' Target='a.xml'/>", "xl/a.xml", cases[i][0],
            NULL});

    check_text(path, NULL, cases[i][1]);
  }
}

static void
test_hidden_rows(void)
{
  g_autofree char *path = write_xlsx(
      EMPTY, "<worksheet><row hidden='0'><c><v>1</v></c></row><row hidden='1'><c><v>2</v>"
             "</c><c><v>3</v></c></row><row hidden='true'/></worksheet>");

  check_text(path, NULL, "1\n2\t3|1 line is hidden*");
}

typedef struct {
  const char *name;
  const char *cells; /* with commas between them */
  const char *ranges;
  const char *expected; /* likewise */
} MergedCase;

static const MergedCase merged_cases[] = {
    {"ids", "term,gene\nT1,a\n,b\n\nT2,c\n,d\n,e", "A5:A6 A2:A4",
     "term,gene\nT1,a\nT1,b\n\nT2,c\nT2,d\n,e|Cells that are merged across lines*"},
    {"own-value", "T1,a\nT2,b", "A1:A2", "T1,a\nT2,b"},
    {"tall-header", "gene,s1\n\na,1", "A1:A2 B1:B2", "gene,s1\n\na,1"},
    {"partly-tall-header", "gene,s1,s2\n,,(old)\na,1,2", "A1:A2 B1:B2",
     "# gene s1 s2\ngene,s1,s2 (old)\na,1,2|*above line 2*"},
    {"titles", "Table 1\n\ngene,s1\na,1\nDown\nb,2", "A1:B2 A5:B5",
     "# Table 1\n\ngene,s1\na,1\n# Down\nb,2|2 lines hold only a title*cell A1*"},
    {"wide-ids", "a,,1\nb\nc,,3", "A1:B1 A2:B2 A3:B3", "a,,1\nb\nc,,3"},
    {"groups", "gene,WT,,KO\n,s1,s2,s3,s4\na,1,2,3,4", "A1:A2 B1:C1 D1:E1",
     "# gene WT KO\ngene,s1,s2,s3,s4\na,1,2,3,4|The merged cells above line 2 * columns."},
    {"groups-beside-plain-heading", "gene,WT,,input\n,s1,s2\na,1,2,3", "B1:C1",
     "# gene WT input\ngene,s1,s2,input\na,1,2,3|*above line 2*"},
    {"groups-above-whole-header", ",WT,,KO\nx,s1,s2,s3,s4\na,1,2,3,4", "B1:C1 D1:E1",
     "# WT KO\nx,s1,s2,s3,s4\na,1,2,3,4|*above line 2*"},
    {"groups-of-numbers", ",WT,,KO\nx,1,2,1,2\na,5,6,7,8", "B1:C1 D1:E1",
     "# WT KO\nx,WT 1,WT 2,KO 1,KO 2\na,5,6,7,8|*above line 2*"},
    {"two-levels", "id,X,,,,Y\n,WT,,KO,,WT\n,r1,r2,r1,r2,r1,r2\na,1,2,3,4,5,6",
     "A1:A3 B1:E1 F1:G1 B2:C2 D2:E2 F2:G2",
     "# id X Y\n# id WT KO WT\nid,X WT r1,X WT r2,X KO r1,X KO r2,Y WT r1,Y WT r2\n"
     "a,1,2,3,4,5,6|*above line 3*"},
    {"shared-names", ",WT,,KO\na,1,2,3,4\nb,5,6,7,8", "B1:C1 D1:E1",
     ",WT,WT,KO,KO\na,1,2,3,4\nb,5,6,7,8|Headings that are merged*B1*"},
    {"heading-above-text", "gene,term\na,T1,death\nb,T2,growth", "B1:C1",
     "gene,term\na,T1,death\nb,T2,growth|warning: 1 cell is merged across columns (B1)*"},
    {"two-tables", "in,out,,in,out\nx,a,1,y,a,1\nz,b,2,w,c,3", "B1:C1 E1:F1",
     "in,out,,in,out\nx,a,1,y,a,1\nz,b,2,w,c,3|warning: 2 cells*"},
    {"value", "gene,s1,s2\na,5\nb,1,2", "B2:C2",
     "gene,s1,s2\na,5\nb,1,2|warning: 1 cell is merged across columns (B2)*"},
    {"quotes", "5\" end,a\n,b", "A1:A2", "\"5\"\" end\",a\n\"5\"\" end\",b|*"},
    {"impossible", "a,b\n,c", "A2:A1 A0:A2 :: A1:ZZZZ2 A7:B9", "a,b\n,c"},
};

static void
test_merged(gconstpointer data)
{
  const MergedCase *merged = data;
  g_autoptr(GString) sheet = g_string_new(merged->cells);
  g_autoptr(GString) ranges = g_string_new(merged->ranges);

  g_string_replace(sheet, ",", "</v></c><c t='str'><v>", 0);
  g_string_replace(sheet, "\n", "</v></c></row><row><c t='str'><v>", 0);
  g_string_replace(ranges, " ", "'/><mergeCell ref='", 0);

  g_autofree char *xml = g_strdup_printf(
      "<worksheet><row><c t='str'><v>%s</v></c></row><mergeCell ref='%s'/></worksheet>", sheet->str,
      ranges->str);
  g_autofree char *path = write_xlsx(EMPTY, xml);
  g_autofree char *pattern = g_strdelimit(g_strdup(merged->expected), ",", '\t');
  check_text(path, NULL, pattern);
}

/* Both files are written by write-xls-records.py. */
static void
test_xls_records(void)
{
  const char *path = g_test_get_filename(G_TEST_DIST, "unit", "io", "records.xls", NULL);

  check_text(path, NULL, "TP53\t2.5\t1\t\t#DIV/0!\n7");
  check_text(path, "Hidden", "old\tpair");
  check_text(path, "Cells",
             "gene\tTNF-α\t𝛽\n-3\t1.25\t1.5\n1234567890123456\t2007-03-01\t01:30:00\n0\t#N/A");
  check_text(path, "Merged", "GO:1\tTP53\nGO:1\tATM|*merged*|1 line is hidden*");
  check_text(path, "Uncalculated", "TP53|warning: Every formula, starting with cell B1, *");
  check_text(path, "No string", "!*not stored, first in cell AB1*");
  check_text(g_test_get_filename(G_TEST_DIST, "unit", "io", "excel-95.xls", NULL), NULL, "ген\t2");
}

static void
test_refused_xls(void)
{
  /* The records start after the container's header, and the first takes 20 bytes. */
  const gsize second_record = 512 + 20;
  g_autofree char *bytes = NULL;
  gsize size;

  g_assert_true(g_file_get_contents(
      g_test_get_filename(G_TEST_DIST, "unit", "io", "records.xls", NULL), &bytes, &size, NULL));
  bytes[second_record] = 0x2f; /* FilePass */
  bytes[second_record + 1] = 0;

  g_autofree char *path = tf_test_write_bytes("refused.xls", bytes, size);
  check_text(path, NULL, "!*protected by a password*");

  bytes[second_record + 3] = 0x7f; /* a length beyond the end */
  g_free(tf_test_write_bytes("refused.xls", bytes, size));
  check_text(path, NULL, "!*damaged*");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/io/workbooks/xlsx", test_xlsx);
  g_test_add_func("/io/workbooks/damaged-xlsx", test_damaged_xlsx);
  g_test_add_func("/io/workbooks/cover-sheet", test_cover_sheet);
  g_test_add_func("/io/workbooks/preview", test_preview);
  g_test_add_func("/io/workbooks/xls", test_xls);
  g_test_add_func("/io/workbooks/escapes", test_escapes);
  g_test_add_func("/io/workbooks/numbers", test_numbers);
  g_test_add_func("/io/workbooks/numbers-keep-their-value", test_numbers_keep_their_value);
  g_test_add_func("/io/workbooks/formulas", test_formulas);
  g_test_add_func("/io/workbooks/formulas-in-unused-columns", test_formulas_in_unused_columns);
  g_test_add_func("/io/workbooks/placeholder-results", test_placeholder_results);
  g_test_add_func("/io/workbooks/hidden-rows", test_hidden_rows);
  g_test_add_func("/io/workbooks/xls-records", test_xls_records);
  g_test_add_func("/io/workbooks/refused-xls", test_refused_xls);
  for (gsize i = 0; i < G_N_ELEMENTS(merged_cases); i++) {
    g_autofree char *name = g_strconcat("/io/workbooks/merged/", merged_cases[i].name, NULL);

    g_test_add_data_func(name, &merged_cases[i], test_merged);
  }
  return g_test_run();
}
