/* Reads Excel workbooks (XLSX) as ECMA-376 describes them: a zip of XML parts. Each part is
 * streamed through libxml2, which is told to load nothing and to expand no entity. */

#include "config.h"

#include "io/size-limits.h"
#include "io/stream/number-formats-private.h"
#include "io/stream/unpack.h"
#include "io/stream/workbook-private.h"

#include <float.h>
#include <libxml/xmlreader.h>
#include <math.h>

typedef struct {
  char *name;
  char *relation;
  gboolean hidden;
} Tab;

typedef struct {
  const char *path;
  const TfProgress *progress;
  TfSheet *sheet;
  GError *error;
  TfStream *part; /* the one being parsed */
  guint64 part_size;

  GArray *tabs;        /* of Tab */
  GHashTable *targets; /* relation ID to the part that it names */
  char *strings_part;  /* or NULL */
  char *styles_part;   /* or NULL */
  GPtrArray *strings;  /* the shared strings */
  TfNumberFormats formats;

  gboolean in_styles;
  gboolean in_conditional_styles; /* whose formats have IDs of their own */
  gboolean in_phonetics;          /* reading aids for Japanese, which are not part of the text */
  gboolean in_text;
  GString *text; /* of the string or cell being read */
  guint row;     /* from 1 */
  guint column;
  char type;
  guint style;
  gboolean has_formula;
  gboolean has_value;
} Book;

/* Called as an element opens and as it closes. */
typedef void (*ElementFunc)(Book *book, xmlTextReader *xml, const char *name, gboolean opens);

/* Returns a copy of an attribute's value, or NULL. It compares local names, since the namespaces of
 * strict and transitional workbooks differ. */
static char *
attribute(xmlTextReader *xml, const char *name)
{
  char *value = NULL;

  while (!value && xmlTextReaderMoveToNextAttribute(xml) == 1)
    if (g_strcmp0((const char *)xmlTextReaderConstLocalName(xml), name) == 0)
      value = g_strdup((const char *)xmlTextReaderConstValue(xml));
  xmlTextReaderMoveToElement(xml);
  return value;
}

static guint
whole_number(const char *text)
{
  return text ? MIN(g_ascii_strtoull(text, NULL, 10), G_MAXINT) : 0;
}

static guint
number_attribute(xmlTextReader *xml, const char *name)
{
  g_autofree char *text = attribute(xml, name);

  return whole_number(text);
}

static gboolean
flag_attribute(xmlTextReader *xml, const char *name)
{
  g_autofree char *text = attribute(xml, name);

  return text && (text[0] == '1' || text[0] == 't');
}

static int
supply(void *data, char *buffer, int size)
{
  Book *book = data;
  gssize got = book->error ? -1 : tf_stream_read(book->part, buffer, size, &book->error);

  book->part_size += MAX(got, 0);
  return book->part_size > TF_LARGEST_TEXT ? -1 : (int)got;
}

static void
ignore_xml_error(void *data, const char *message, xmlParserSeverities severity,
                 xmlTextReaderLocatorPtr locator)
{
}

static void
visit_node(Book *book, xmlTextReader *xml, ElementFunc func)
{
  const char *name = (const char *)xmlTextReaderConstLocalName(xml);
  int type = xmlTextReaderNodeType(xml);

  if (type == XML_READER_TYPE_ELEMENT || type == XML_READER_TYPE_END_ELEMENT) {
    gboolean opens = type == XML_READER_TYPE_ELEMENT;
    gboolean is_empty = opens && xmlTextReaderIsEmptyElement(xml);

    if (g_str_equal(name, "rPh"))
      book->in_phonetics = opens && !is_empty;
    book->in_text = opens && !is_empty && !book->in_phonetics &&
                    (g_str_equal(name, "t") || g_str_equal(name, "v"));
    func(book, xml, name, opens);
    if (is_empty)
      func(book, xml, name, FALSE);
  } else if (book->in_text && xmlTextReaderConstValue(xml) && book->text->len < TF_LONGEST_LINE) {
    g_string_append(book->text, (const char *)xmlTextReaderConstValue(xml));
  }
}

static void
parse_part(Book *book, const char *member, ElementFunc func, const TfProgress *progress)
{
  if (book->error || !member)
    return;

  g_autoptr(TfStream) part = tf_zip_open(book->path, member, progress, &book->error);
  if (!part)
    return;
  book->part = part;

  xmlTextReader *xml = xmlReaderForIO(supply, NULL, book, NULL, NULL, XML_PARSE_NONET);
  int status = -1;
  if (xml) {
    xmlTextReaderSetErrorHandler(xml, ignore_xml_error, NULL);
    while (!book->error && (status = xmlTextReaderRead(xml)) == 1)
      visit_node(book, xml, func);
    xmlFreeTextReader(xml);
  }
  book->part = NULL;
  if (status != 0 && !book->error)
    tf_workbook_fail(&book->error);
}

static void
on_workbook(Book *book, xmlTextReader *xml, const char *name, gboolean opens)
{
  if (opens && g_str_equal(name, "workbookPr")) {
    book->formats.from_1904 |= flag_attribute(xml, "date1904");
  } else if (opens && g_str_equal(name, "calcPr")) {
    if (flag_attribute(xml, "fullCalcOnLoad"))
      tf_sheet_distrust_formulas(book->sheet);
  } else if (opens && g_str_equal(name, "sheet")) {
    g_autofree char *state = attribute(xml, "state");
    Tab tab = {attribute(xml, "name"), attribute(xml, "id"),
               state && !g_str_equal(state, "visible")};

    g_array_append_val(book->tabs, tab);
  }
}

static void
on_relation(Book *book, xmlTextReader *xml, const char *name, gboolean opens)
{
  if (!opens || !g_str_equal(name, "Relationship"))
    return;

  g_autofree char *id = attribute(xml, "Id");
  g_autofree char *type = attribute(xml, "Type");
  g_autofree char *target = attribute(xml, "Target");
  if (!id || !type || !target)
    return;

  g_autofree char *part = g_canonicalize_filename(target, "/xl");
  if (g_str_has_suffix(type, "/worksheet"))
    g_hash_table_insert(book->targets, g_steal_pointer(&id), g_strdup(part + 1));
  else if (g_str_has_suffix(type, "/sharedStrings") && !book->strings_part)
    book->strings_part = g_strdup(part + 1);
  else if (g_str_has_suffix(type, "/styles") && !book->styles_part)
    book->styles_part = g_strdup(part + 1);
}

/* Excel writes a carriage return as "_x000D_", and protects text that looks so with "_x005F_". */
static void
unescape(GString *text)
{
  const gsize length = strlen("_x000D_");
  char *to = strstr(text->str, "_x00");

  for (const char *from = to; from && *from;) {
    gboolean is_escape = g_str_has_prefix(from, "_x00") && g_ascii_isxdigit(from[4]) &&
                         g_ascii_isxdigit(from[5]) && from[6] == '_';
    int code = is_escape ? g_ascii_xdigit_value(from[4]) * 16 + g_ascii_xdigit_value(from[5]) : 0;

    is_escape = code == '_' || code == '\t' || code == '\n' || code == '\r';
    *to++ = is_escape ? (char)code : *from;
    from += is_escape ? length : 1;
  }
  if (to)
    g_string_truncate(text, to - text->str);
}

static void
on_string(Book *book, xmlTextReader *xml, const char *name, gboolean opens)
{
  if (!g_str_equal(name, "si"))
    return;
  unescape(book->text);
  if (!opens)
    g_ptr_array_add(book->strings, g_strdup(book->text->str));
  g_string_truncate(book->text, 0);
  if (book->part_size > 2 * TF_LARGEST_SHEET && !book->error)
    tf_workbook_fail(&book->error);
}

static void
on_style(Book *book, xmlTextReader *xml, const char *name, gboolean opens)
{
  if (g_str_equal(name, "cellXfs")) {
    book->in_styles = opens;
  } else if (g_str_equal(name, "dxfs")) {
    book->in_conditional_styles = opens;
  } else if (opens && !book->in_conditional_styles && g_str_equal(name, "numFmt")) {
    g_autofree char *code = attribute(xml, "formatCode");

    if (code)
      tf_number_formats_define(&book->formats, number_attribute(xml, "numFmtId"), code);
  } else if (opens && book->in_styles && g_str_equal(name, "xf")) {
    guint format = number_attribute(xml, "numFmtId");

    g_array_append_val(book->formats.styles, format);
  }
}

/* Returns the number, from 1, of the column in a name such as "B3", or 0 if there is none. */
static guint
parse_column(const char *place)
{
  guint column = 0;

  for (const char *c = place; c && g_ascii_isupper(*c) && c - place < 4; c++)
    column = column * 26 + (*c - 'A' + 1);
  return column;
}

static TfCellPlace
parse_place(const char *place)
{
  return (TfCellPlace){whole_number(strpbrk(place, "0123456789")) - 1, parse_column(place) - 1};
}

static void
begin_cell(Book *book, xmlTextReader *xml)
{
  g_autofree char *place = attribute(xml, "r");
  g_autofree char *type = attribute(xml, "t");
  guint column = parse_column(place);

  book->column = column ? column : book->column + 1;
  book->type = !type ? 'n' : g_str_equal(type, "str") ? 'i' : type[0];
  book->style = number_attribute(xml, "s");
  book->has_formula = book->has_value = FALSE;
  g_string_truncate(book->text, 0);
}

static gboolean
format_date(Book *book)
{
  double day = g_ascii_strtod(book->text->str, NULL);
  TfText date;

  if (!tf_number_formats_write_date(&book->formats, day, &date))
    return FALSE;
  g_string_assign(book->text, date.text);

  int minutes = (int)MIN(round((day - floor(day)) * 24 * 60), 24 * 60 - 1);
  if (minutes)
    g_string_append_printf(book->text, " %02d:%02d", minutes / 60, minutes % 60);
  return TRUE;
}

/* A number may be an ID, so it must not depend on the program that stored it. Google Sheets writes
 * 7157.0 and 1.00287102E8, and Excel 1.1000000000000001. The value never changes. */
static void
format_number(GString *text)
{
  if (!strpbrk(text->str, ".eE"))
    return;

  char *end;
  double value = g_ascii_strtod(text->str, &end);
  if (*end || (!tf_workbook_number_is_whole(value) && text->len <= DBL_DIG))
    return;

  TfText plain = tf_workbook_number_format(value);
  if (g_ascii_strtod(plain.text, NULL) == value)
    g_string_assign(text, plain.text);
}

static void
end_cell(Book *book)
{
  TfCellPlace place = {book->row - 1, book->column - 1};

  if (book->text->len == 0) {
    /* Only text can be an empty result. */
    if (book->has_formula)
      tf_sheet_put_formula(book->sheet, place, book->type == 'i' && book->has_value ? "" : NULL,
                           &book->error);
    return;
  }
  if (book->type == 'i')
    unescape(book->text);
  else if (book->type == 'n' &&
           !(tf_number_formats_get(&book->formats, book->style) & TF_SHOWS_DATE &&
             format_date(book)))
    format_number(book->text);

  const char *text = book->text->str;
  if (book->type == 's') {
    guint index = whole_number(text);

    if (index >= book->strings->len) {
      tf_workbook_fail(&book->error);
      return;
    }
    text = book->strings->pdata[index];
  }
  if (book->has_formula)
    tf_sheet_put_formula(book->sheet, place, text, &book->error);
  else
    tf_sheet_put(book->sheet, place, text, &book->error);
}

static void
merge_cells(Book *book, xmlTextReader *xml)
{
  g_autofree char *range = attribute(xml, "ref");
  const char *colon = range ? strchr(range, ':') : NULL;

  if (colon)
    tf_sheet_merge(book->sheet, (TfCellRange){parse_place(range), parse_place(colon + 1)});
}

static void
on_sheet(Book *book, xmlTextReader *xml, const char *name, gboolean opens)
{
  if (opens && g_str_equal(name, "row")) {
    guint row = number_attribute(xml, "r");

    book->row = row ? row : book->row + 1;
    book->column = 0;
    if (flag_attribute(xml, "hidden"))
      tf_sheet_hide_row(book->sheet, book->row - 1);
  } else if (g_str_equal(name, "c")) {
    if (opens)
      begin_cell(book, xml);
    else if (!book->error)
      end_cell(book);
  } else if (g_str_equal(name, "f")) {
    book->has_formula = TRUE;
  } else if (opens && (g_str_equal(name, "v") || g_str_equal(name, "is"))) {
    g_string_truncate(book->text, 0); /* a cell may have both, and then shows the latter */
    book->has_value = TRUE;
  } else if (opens && g_str_equal(name, "mergeCell")) {
    merge_cells(book, xml);
  }
}

static void
convert_book(Book *book)
{
  TfProgress quiet = tf_progress_quiet(book->progress);

  parse_part(book, "xl/workbook.xml", on_workbook, &quiet);
  parse_part(book, "xl/_rels/workbook.xml.rels", on_relation, &quiet);
  parse_part(book, book->styles_part, on_style, &quiet);
  parse_part(book, book->strings_part, on_string, &quiet);
  for (guint i = 0; i < book->tabs->len; i++) {
    const Tab *tab = &g_array_index(book->tabs, Tab, i);
    const char *part = tab->relation ? g_hash_table_lookup(book->targets, tab->relation) : NULL;

    if (part && tab->name && tf_sheet_begin(book->sheet, g_strdup(tab->name), tab->hidden)) {
      book->row = 0;
      parse_part(book, part, on_sheet, book->progress);
    }
  }
}

static void
clear_tab(gpointer data)
{
  Tab *tab = data;

  g_free(tab->name);
  g_free(tab->relation);
}

static gpointer
start_libxml(gpointer data)
{
  xmlInitParser();
  return NULL;
}

gboolean
tf_xlsx_convert(const char *path, TfSheet *sheet, const TfProgress *progress, GError **error)
{
  static GOnce started = G_ONCE_INIT;
  g_autoptr(GArray) tabs = g_array_new(FALSE, FALSE, sizeof(Tab));
  g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) text = g_string_new(NULL);
  Book book = {
      .path = path,
      .progress = progress,
      .sheet = sheet,
      .tabs = tabs,
      .targets = targets,
      .strings = strings,
      .text = text,
  };

  g_once(&started, start_libxml, NULL);
  g_array_set_clear_func(tabs, clear_tab);
  tf_number_formats_init(&book.formats);
  convert_book(&book);
  tf_number_formats_clear(&book.formats);
  g_free(book.strings_part);
  g_free(book.styles_part);
  if (book.error)
    g_propagate_error(error, book.error);
  return !book.error;
}
