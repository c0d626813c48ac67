#include "config.h"

#include "io/writers/writer.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/text.h"
#include "io/writers/xlsx-close-private.h"

#include <glib/gi18n.h>
#include <math.h>
#include <xlsxwriter.h>

#define BLOCK ((gsize)1 << 16)
#define LONGEST_SHEET_NAME 28 /* Excel allows 31 characters, and a repeated name gets a number */
#define LONGEST_CELL 32767    /* characters, in Excel */
#define COLUMN_WIDTH 18
#define WIDENED_COLUMNS 32

struct TfWriter {
  TfWriterFormat format;
  TfAtomicFile *output; /* NULL when writing to the caller's text */
  GString *text;
  guint sheets;
  guint row;
  guint column;

  char *name;
  lxw_workbook *workbook;
  lxw_worksheet *worksheet;
  lxw_format *bold;
  lxw_error failure;
};

TfWriter *
tf_writer_new_for_text(GString *text, TfWriterFormat format)
{
  g_return_val_if_fail(format != TF_WRITER_XLSX, NULL);

  TfWriter *writer = g_new0(TfWriter, 1);
  writer->format = format;
  writer->text = text;
  return writer;
}

static void
keep_failure(TfWriter *writer, lxw_error failure)
{
  if (!writer->failure)
    writer->failure = failure;
}

TfWriterFormat
tf_writer_choose_format(const char *path)
{
  g_autofree char *lower = g_ascii_strdown(path, -1);

  if (g_str_has_suffix(lower, ".xlsx"))
    return TF_WRITER_XLSX;
  return g_str_has_suffix(lower, ".csv") ? TF_WRITER_CSV : TF_WRITER_TSV;
}

TfWriter *
tf_writer_open(const char *path, TfWriterFormat format, GError **error)
{
  TfAtomicFile *output = tf_atomic_file_open(path, error);

  if (!output)
    return NULL;

  TfWriter *writer = g_new0(TfWriter, 1);
  writer->format = format;
  writer->output = output;
  writer->text = g_string_new(NULL);
  writer->name = g_filename_display_name(path);
  if (format == TF_WRITER_XLSX) {
    lxw_workbook_options options = {.constant_memory = LXW_TRUE};

    writer->workbook = workbook_new_opt(tf_atomic_file_get_temp_path(output), &options);
    writer->bold = workbook_add_format(writer->workbook);
    format_set_bold(writer->bold);
  }
  return writer;
}

static char *
make_sheet_name(TfWriter *writer, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid(*name ? name : "_", -1);
  g_autofree char *safe =
      g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), LONGEST_SHEET_NAME));

  g_strdelimit(safe, "[]:*?/\\'", '_');
  if (workbook_validate_sheet_name(writer->workbook, safe) == LXW_NO_ERROR)
    return g_steal_pointer(&safe);
  return g_strdup_printf("%s %u", safe, writer->sheets);
}

void
tf_writer_begin_sheet(TfWriter *writer, const char *name)
{
  writer->sheets++;
  writer->row = 0;
  writer->column = 0;
  if (!writer->workbook)
    return;

  g_autofree char *safe = make_sheet_name(writer, name);
  writer->worksheet = workbook_add_worksheet(writer->workbook, safe);
  if (!writer->worksheet) {
    keep_failure(writer, LXW_ERROR_CREATING_TMPFILE);
    return;
  }
  worksheet_freeze_panes(writer->worksheet, 1, 0);
  worksheet_set_column(writer->worksheet, 0, WIDENED_COLUMNS, COLUMN_WIDTH, NULL);
}

/* Returns whether the next cell should be written. In a text format, it also writes the
 * separator. */
static gboolean
begin_cell(TfWriter *writer)
{
  if (writer->sheets == 0)
    tf_writer_begin_sheet(writer, "Table");
  writer->column++;
  if (writer->workbook) {
    if (writer->column > LXW_COL_MAX || writer->row >= LXW_ROW_MAX)
      keep_failure(writer, LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
    return !writer->failure;
  }
  if (writer->sheets == 1 && writer->column > 1)
    g_string_append_c(writer->text, writer->format == TF_WRITER_CSV ? ',' : '\t');
  return writer->sheets == 1;
}

static void
append_text(TfWriter *writer, const char *text)
{
  gboolean is_plain = writer->format == TF_WRITER_PLAIN;
  char first = text[strspn(text, "' \t\r\n")];
  /* A semicolon separates cells for spreadsheets in much of Europe. */
  gboolean quoted =
      writer->format == TF_WRITER_CSV ? strpbrk(text, "\",;") != NULL : !is_plain && text[0] == '"';

  if (quoted)
    g_string_append_c(writer->text, '"');
  if (!is_plain && first && strchr("=+-@", first))
    g_string_append_c(writer->text, '\'');
  for (const char *c = text; *c;) {
    const char *start = c;

    while (!g_ascii_iscntrl(*c) && *c != '"')
      c++;
    g_string_append_len(writer->text, start, c - start);
    if (*c == '"')
      g_string_append(writer->text, quoted ? "\"\"" : "\"");
    else if (*c)
      g_string_append_c(writer->text, ' ');
    c += *c != '\0';
  }
  if (quoted)
    g_string_append_c(writer->text, '"');
}

void
tf_writer_text(TfWriter *writer, const char *text)
{
  if (!begin_cell(writer) || !text || !*text)
    return;
  if (!writer->workbook) {
    append_text(writer, text);
    return;
  }

  g_autofree char *valid = g_utf8_make_valid(text, -1);
  if (g_utf8_strlen(valid, -1) > LONGEST_CELL)
    *g_utf8_offset_to_pointer(valid, LONGEST_CELL) = '\0';
  keep_failure(writer, worksheet_write_string(writer->worksheet, writer->row, writer->column - 1,
                                              valid, writer->row ? NULL : writer->bold));
}

void
tf_writer_number(TfWriter *writer, double value, int digits)
{
  if (!begin_cell(writer) || !isfinite(value))
    return;

  TfText number = tf_text_number(value, digits);
  if (writer->workbook)
    keep_failure(writer, worksheet_write_number(writer->worksheet, writer->row, writer->column - 1,
                                                g_ascii_strtod(number.text, NULL), NULL));
  else
    g_string_append(writer->text, number.text);
}

static void
flush(TfWriter *writer)
{
  tf_atomic_file_write(writer->output, writer->text->str, writer->text->len);
  g_string_truncate(writer->text, 0);
}

void
tf_writer_end_row(TfWriter *writer)
{
  writer->row++;
  writer->column = 0;
  if (writer->workbook || writer->sheets > 1)
    return;
  g_string_append_c(writer->text, '\n');
  if (writer->output && writer->text->len >= BLOCK)
    flush(writer);
}

gboolean
tf_writer_commit(TfWriter *writer, GError **error)
{
  g_return_val_if_fail(writer->output, FALSE);

  if (writer->failure == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE)
    return tf_fail(error, TF_ERROR_LIMIT,
                   _("Cannot write “%s”: a sheet holds at most %s lines of %s cells. Export fewer, "
                     "or choose CSV or TSV."),
                   writer->name, tf_text_count(LXW_ROW_MAX).text, tf_text_count(LXW_COL_MAX).text);
  if (writer->failure ||
      (writer->workbook && !tf_xlsx_close(g_steal_pointer(&writer->workbook),
                                          tf_atomic_file_get_temp_path(writer->output)))) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                _("Cannot write “%s”: check that there is room on its disk, and in the folder for "
                  "temporary files."),
                writer->name);
    return FALSE;
  }
  flush(writer);
  return tf_atomic_file_commit(writer->output, error);
}

void
tf_writer_free(TfWriter *writer)
{
  g_clear_pointer(&writer->workbook, tf_xlsx_abandon);
  if (writer->output) {
    tf_atomic_file_free(writer->output);
    g_string_free(writer->text, TRUE);
  }
  g_free(writer->name);
  g_free(writer);
}
