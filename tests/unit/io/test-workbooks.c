#include "io/preview.h"
#include "support/reading.h"
#include "support/scratch.h"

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
  return g_test_run();
}
