/* Reads the sheets and cells of an XLS workbook from its records. The records and their fields have
 * the names of section 2.4 of [MS-XLS]. */

#include "io/stream/biff-private.h"
#include "io/stream/number-formats-private.h"
#include "io/stream/workbook-private.h"

#include <math.h>

#define BIFF8 0x600
#define ROW_IS_HIDDEN 0x20
#define SECONDS_A_DAY 86400
#define LONGEST_DURATION 10000 /* in days; a larger number is a time on some date */

enum {
  RECORD_FORMULA = 0x6,
  RECORD_EOF = 0xa,
  RECORD_DATE_1904 = 0x22,
  RECORD_FILE_PASS = 0x2f,
  RECORD_CODE_PAGE = 0x42,
  RECORD_BOUND_SHEET = 0x85,
  RECORD_MUL_RK = 0xbd,
  RECORD_RSTRING = 0xd6,
  RECORD_XF = 0xe0,
  RECORD_MERGE_CELLS = 0xe5,
  RECORD_SST = 0xfc,
  RECORD_LABEL_SST = 0xfd,
  RECORD_NUMBER = 0x203,
  RECORD_LABEL = 0x204,
  RECORD_BOOL_ERR = 0x205,
  RECORD_STRING = 0x207,
  RECORD_ROW = 0x208,
  RECORD_RK = 0x27e,
  RECORD_FORMULA_BIFF4 = 0x406, /* which some programs write into later files */
  RECORD_FORMAT = 0x41e,
  RECORD_BOF = 0x809,
};

/* What a formula gives, if not a number. */
enum {
  RESULT_STRING,
  RESULT_BOOLEAN,
  RESULT_ERROR,
  RESULT_BLANK,
};

typedef struct {
  const char *name;
  gsize offset;
  gboolean hidden;
} Tab;

typedef struct {
  TfCellPlace place;
  const char *text; /* NULL for a formula whose string has not come yet */
  gboolean is_formula;
} Cell;

typedef struct {
  TfBiff biff;
  TfSheet *sheet;
  const TfProgress *progress;
  TfNumberFormats formats;
  GStringChunk *texts; /* owns all strings below */
  GPtrArray *strings;  /* the shared ones */
  GArray *tabs;        /* of Tab */
  GArray *cells;       /* of Cell, in the order of their records */
} Book;

static const char *
keep_string(Book *book, guint length_bytes)
{
  return g_string_chunk_insert(book->texts, tf_biff_read_string(&book->biff, length_bytes));
}

static void
read_tab(Book *book)
{
  Tab tab = {.offset = tf_biff_read(&book->biff, 4)};

  tab.hidden = (tf_biff_read(&book->biff, 1) & 3) != 0;

  gboolean is_worksheet = tf_biff_read(&book->biff, 1) == 0;
  tab.name = keep_string(book, 1);
  if (is_worksheet)
    g_array_append_val(book->tabs, tab);
}

static void
read_global(Book *book)
{
  TfBiff *biff = &book->biff;
  guint id;

  switch (biff->type) {
  case RECORD_CODE_PAGE:
    biff->code_page = tf_biff_read(biff, 2);
    break;
  case RECORD_DATE_1904:
    book->formats.from_1904 = tf_biff_read(biff, 2) != 0;
    break;
  case RECORD_FORMAT:
    id = tf_biff_read(biff, 2);
    tf_number_formats_define(&book->formats, id, tf_biff_read_string(biff, biff->is_biff8 ? 2 : 1));
    break;
  case RECORD_XF:
    tf_biff_skip(biff, 2);
    id = tf_biff_read(biff, 2);
    g_array_append_val(book->formats.styles, id);
    break;
  case RECORD_BOUND_SHEET:
    read_tab(book);
    break;
  case RECORD_SST:
    tf_biff_skip(biff, 4);
    for (guint left = tf_biff_read(biff, 4); left && tf_biff_has_more(biff); left--)
      g_ptr_array_add(book->strings, (gpointer)keep_string(book, 2));
    break;
  default:
    break;
  }
}

static gboolean
read_globals(Book *book, GError **error)
{
  TfBiff *biff = &book->biff;

  if (!tf_biff_seek(biff, 0) || biff->type != RECORD_BOF)
    return tf_workbook_fail(error);
  biff->is_biff8 = tf_biff_read(biff, 2) == BIFF8;
  while (tf_biff_next(biff) && biff->type != RECORD_EOF) {
    if (biff->type == RECORD_FILE_PASS)
      return tf_workbook_fail_encrypted(error);
    read_global(book);
  }
  return !biff->failed || tf_workbook_fail(error);
}

static double
to_double(guint64 bits)
{
  double value;

  memcpy(&value, &bits, sizeof value);
  return value;
}

/* An RK number is a whole number or the top of a double in 30 bits, perhaps times 100. */
static double
decode_rk(guint32 bits)
{
  guint32 digits = bits & ~3U;
  double value = bits & 2 ? (gint32)digits / 4.0 : to_double((guint64)digits << 32);

  return bits & 1 ? value / 100 : value;
}

static const char *
keep_number(Book *book, guint style, double value)
{
  TfShows shows = tf_number_formats_get(&book->formats, style);
  TfText text = {""};
  gboolean is_date = (shows & TF_SHOWS_DATE || (shows && value >= LONGEST_DURATION)) &&
                     tf_number_formats_write_date(&book->formats, value, &text);

  if (shows & TF_SHOWS_TIME && (is_date || (value >= 0 && value < LONGEST_DURATION))) {
    double days = is_date ? value - floor(value) : value;
    guint seconds =
        MIN((guint)round(days * SECONDS_A_DAY), is_date ? SECONDS_A_DAY - 1 : G_MAXUINT);
    gsize used = strlen(text.text);

    g_snprintf(text.text + used, sizeof text.text - used, "%s%02u:%02u:%02u", is_date ? " " : "",
               seconds / 3600, seconds / 60 % 60, seconds % 60);
  } else if (!is_date) {
    text = tf_workbook_number_format(value);
  }
  return g_string_chunk_insert(book->texts, text.text);
}

/* A truth value is a number, as XLSX stores it. */
static const char *
name_boolean_or_error(guint8 value, gboolean is_error)
{
  static const char *const errors[G_MAXUINT8 + 1] = {
      [0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
      [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!",
  };

  if (!is_error)
    return value ? "1" : "0";
  return errors[value] ? errors[value] : "#N/A";
}

static const char *
read_result(Book *book, guint style)
{
  guint64 bits = tf_biff_read(&book->biff, 8);
  guint8 kind = bits;

  if (bits >> 48 != G_MAXUINT16)
    return keep_number(book, style, to_double(bits));
  if (kind == RESULT_BOOLEAN || kind == RESULT_ERROR)
    return name_boolean_or_error(bits >> 16, kind == RESULT_ERROR);
  book->biff.failed |= kind > RESULT_BLANK;
  return kind == RESULT_STRING ? NULL : "";
}

static const char *
read_value(Book *book)
{
  TfBiff *biff = &book->biff;
  guint style = tf_biff_read(biff, 2);
  guint value;

  switch (biff->type) {
  case RECORD_NUMBER:
    return keep_number(book, style, to_double(tf_biff_read(biff, 8)));
  case RECORD_RK:
  case RECORD_MUL_RK:
    return keep_number(book, style, decode_rk(tf_biff_read(biff, 4)));
  case RECORD_BOOL_ERR:
    value = tf_biff_read(biff, 2);
    return name_boolean_or_error(value, value > G_MAXUINT8);
  case RECORD_LABEL_SST:
    value = tf_biff_read(biff, 4);
    biff->failed |= value >= book->strings->len;
    return biff->failed ? "" : book->strings->pdata[value];
  case RECORD_LABEL:
  case RECORD_RSTRING:
    return keep_string(book, 2);
  default:
    return read_result(book, style);
  }
}

static void
read_cells(Book *book)
{
  TfBiff *biff = &book->biff;
  Cell cell = {.is_formula = biff->type == RECORD_FORMULA || biff->type == RECORD_FORMULA_BIFF4};

  cell.place.row = tf_biff_read(biff, 2);
  cell.place.column = tf_biff_read(biff, 2);
  do {
    cell.text = read_value(book);
    g_array_append_val(book->cells, cell);
    cell.place.column++;
    /* A MulRk ends with the number of its last column. */
  } while (biff->type == RECORD_MUL_RK && !biff->failed && biff->end - biff->at > 2);
}

static void
read_merged_cells(Book *book)
{
  TfBiff *biff = &book->biff;

  for (guint left = tf_biff_read(biff, 2); left && !biff->failed; left--) {
    TfCellRange range;

    range.first.row = tf_biff_read(biff, 2);
    range.last.row = tf_biff_read(biff, 2);
    range.first.column = tf_biff_read(biff, 2);
    range.last.column = tf_biff_read(biff, 2);
    tf_sheet_merge(book->sheet, range);
  }
}

static void
read_row(Book *book)
{
  guint row = tf_biff_read(&book->biff, 2);

  tf_biff_skip(&book->biff, 10);
  if (tf_biff_read(&book->biff, 1) & ROW_IS_HIDDEN)
    tf_sheet_hide_row(book->sheet, row);
}

static void
read_sheet_record(Book *book)
{
  Cell *last = book->cells->len ? &g_array_index(book->cells, Cell, book->cells->len - 1) : NULL;

  switch (book->biff.type) {
  case RECORD_NUMBER:
  case RECORD_RK:
  case RECORD_MUL_RK:
  case RECORD_BOOL_ERR:
  case RECORD_LABEL_SST:
  case RECORD_LABEL:
  case RECORD_RSTRING:
  case RECORD_FORMULA:
  case RECORD_FORMULA_BIFF4:
    read_cells(book);
    break;
  case RECORD_STRING:
    if (last && !last->text)
      last->text = keep_string(book, 2);
    break;
  case RECORD_MERGE_CELLS:
    read_merged_cells(book);
    break;
  case RECORD_ROW:
    read_row(book);
    break;
  default:
    break;
  }
}

static int
compare_cells(gconstpointer a, gconstpointer b)
{
  return tf_cell_place_compare(&((const Cell *)a)->place, &((const Cell *)b)->place);
}

/* Programs write cells in any order, and the last record of a cell counts. The sort is stable. */
static gboolean
put_cells(Book *book, GError **error)
{
  g_array_sort(book->cells, compare_cells);
  for (guint i = 0; i < book->cells->len; i++) {
    const Cell *cell = &g_array_index(book->cells, Cell, i);

    if (i + 1 < book->cells->len && compare_cells(cell, cell + 1) == 0)
      continue;
    if (!(cell->is_formula ? tf_sheet_put_formula(book->sheet, cell->place, cell->text, error)
                           : tf_sheet_put(book->sheet, cell->place, cell->text, error)))
      return FALSE;
  }
  return TRUE;
}

static gboolean
convert_sheet(Book *book, const Tab *tab, GError **error)
{
  TfBiff *biff = &book->biff;

  g_array_set_size(book->cells, 0);
  if (!tf_biff_seek(biff, tab->offset) || biff->type != RECORD_BOF)
    return tf_workbook_fail(error);
  /* A chart within the sheet has its own BOF and EOF, and between them copies of cells. */
  for (guint depth = 1; depth > 0 && tf_biff_next(biff);) {
    if (!tf_progress_check(book->progress, error))
      return FALSE;
    if (biff->type == RECORD_BOF)
      depth++;
    else if (biff->type == RECORD_EOF)
      depth--;
    else if (depth == 1)
      read_sheet_record(book);
  }
  return biff->failed ? tf_workbook_fail(error) : put_cells(book, error);
}

gboolean
tf_xls_convert(const char *path, TfSheet *sheet, const TfProgress *progress, GError **error)
{
  g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
  g_autoptr(GPtrArray) strings = g_ptr_array_new();
  g_autoptr(GArray) tabs = g_array_new(FALSE, FALSE, sizeof(Tab));
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  Book book = {
      .sheet = sheet,
      .progress = progress,
      .texts = texts,
      .strings = strings,
      .tabs = tabs,
      .cells = cells,
  };

  tf_number_formats_init(&book.formats);

  gboolean done = tf_biff_open(&book.biff, path, error) && read_globals(&book, error);
  for (guint i = 0; done && i < tabs->len; i++) {
    const Tab *tab = &g_array_index(tabs, Tab, i);

    if (tf_sheet_begin(sheet, g_strdup(tab->name), tab->hidden))
      done = convert_sheet(&book, tab, error);
  }
  tf_biff_clear(&book.biff);
  tf_number_formats_clear(&book.formats);
  return done;
}
