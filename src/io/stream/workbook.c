#include "config.h"

#include "io/stream/workbook-private.h"

#include "base/error.h"
#include "io/size-limits.h"
#include "io/stream/merged-cells-private.h"

#include <glib/gi18n.h>

#define CELLS_SHARE 0.9 /* of the progress: parsing the sheet's text is quick */
#define LETTERS 26

typedef struct {
  const char *name; /* borrowed from the list of all names; NULL until a sheet is accepted */
  GString *text;    /* without quoting */
  TfCellPlace end;  /* where `text` ends */
  GArray *merged;   /* of TfCellRange */
  GHashTable *hidden_rows;
  guint n_hidden_lines; /* the hidden rows that hold cells */
  GHashTable *formula_columns;
  GHashTable *uncalculated_columns;
  gboolean has_results; /* a formula gives something other than 0 and empty text */
  TfCellPlace formula;  /* the first without a result, or else the first of all */
} Content;

struct TfSheet {
  const char *wanted;
  GPtrArray *names;
  gboolean distrusts_formulas;
  Content *content;
  Content *cover; /* an earlier sheet of prose, such as a read-me, in case no table follows */
};

static Content *
content_new(const char *name)
{
  Content *content = g_new0(Content, 1);

  content->name = name;
  content->text = g_string_new(NULL);
  content->merged = g_array_new(FALSE, FALSE, sizeof(TfCellRange));
  content->hidden_rows = g_hash_table_new(NULL, NULL);
  content->formula_columns = g_hash_table_new(NULL, NULL);
  content->uncalculated_columns = g_hash_table_new(NULL, NULL);
  return content;
}

static void
content_free(Content *content)
{
  g_hash_table_unref(content->formula_columns);
  g_hash_table_unref(content->uncalculated_columns);
  if (content->text)
    g_string_free(content->text, TRUE);
  g_array_unref(content->merged);
  g_hash_table_unref(content->hidden_rows);
  g_free(content);
}

TfText
tf_cell_place_format(TfCellPlace place)
{
  char letters[8] = "";
  char *start = letters + sizeof letters - 1;
  TfText name;

  for (guint rest = place.column + 1; rest; rest = (rest - 1) / LETTERS)
    *--start = (char)('A' + (rest - 1) % LETTERS);
  g_snprintf(name.text, sizeof name.text, "%s%u", start, place.row + 1);
  return name;
}

gboolean
tf_sheet_check_size(gsize size, GError **error)
{
  if (size <= TF_LARGEST_SHEET)
    return TRUE;

  g_autofree char *limit = g_format_size_full(TF_LARGEST_SHEET, G_FORMAT_SIZE_IEC_UNITS);
  return tf_fail(error, TF_ERROR_LIMIT,
                 _("The sheet holds more than %s, which is the limit. Save it as .csv."), limit);
}

gboolean
tf_sheet_put(TfSheet *sheet, TfCellPlace place, const char *text, GError **error)
{
  Content *content = sheet->content;
  TfCellPlace *end = &content->end;
  gboolean continues_line = place.row == end->row && content->text->len;

  if (!*text)
    return TRUE;
  if (place.row >= TF_SHEET_ROWS || place.column >= TF_SHEET_COLUMNS || place.row < end->row ||
      (continues_line && place.column <= end->column))
    return tf_workbook_fail(error);
  if (!tf_sheet_check_size(content->text->len, error))
    return FALSE;
  if (!continues_line && g_hash_table_contains(content->hidden_rows, GUINT_TO_POINTER(place.row)))
    content->n_hidden_lines++;
  for (; end->row < place.row; end->row++, end->column = 0)
    g_string_append_c(content->text, '\n');
  for (; end->column < place.column; end->column++)
    g_string_append_c(content->text, '\t');
  for (const char *c = text; *c; c++)
    g_string_append_c(content->text, g_ascii_isspace(*c) ? ' ' : *c);
  return TRUE;
}

gboolean
tf_sheet_put_formula(TfSheet *sheet, TfCellPlace place, const char *result, GError **error)
{
  Content *content = sheet->content;

  if (g_hash_table_size(result ? content->formula_columns : content->uncalculated_columns) == 0)
    content->formula = place;
  g_hash_table_add(content->formula_columns, GUINT_TO_POINTER(place.column));
  if (!result)
    g_hash_table_add(content->uncalculated_columns, GUINT_TO_POINTER(place.column));
  content->has_results |= result && *result && !g_str_equal(result, "0");
  /* The refusal waits until the sheet is chosen, so it must not look empty. */
  return tf_sheet_put(sheet, place, result ? result : "#N/A", error);
}

void
tf_sheet_distrust_formulas(TfSheet *sheet)
{
  sheet->distrusts_formulas = TRUE;
}

void
tf_sheet_hide_row(TfSheet *sheet, guint row)
{
  g_hash_table_add(sheet->content->hidden_rows, GUINT_TO_POINTER(row));
}

void
tf_sheet_merge(TfSheet *sheet, TfCellRange range)
{
  if (range.first.row <= range.last.row && range.last.row < TF_SHEET_ROWS &&
      range.first.column <= range.last.column && range.last.column < TF_SHEET_COLUMNS)
    g_array_append_val(sheet->content->merged, range);
}

static gboolean
is_prose(const GString *text)
{
  gsize spaces = 0;
  gsize lines = 1;

  for (const char *c = text->str; *c; c++) {
    if (*c == '\t' && c > text->str && !g_ascii_isspace(c[-1]))
      return FALSE;
    spaces += *c == ' ';
    lines += *c == '\n' && c[1] != '\n';
  }
  return spaces >= lines;
}

gboolean
tf_sheet_begin(TfSheet *sheet, char *name, gboolean hidden)
{
  g_ptr_array_add(sheet->names, name);
  if (sheet->wanted ? !g_str_equal(sheet->wanted, name) : hidden)
    return FALSE;
  if (!sheet->wanted && !sheet->cover && is_prose(sheet->content->text))
    sheet->cover = sheet->content;
  else if (sheet->content->text->len)
    return FALSE;
  else
    content_free(sheet->content);
  sheet->content = content_new(name);
  return TRUE;
}

/* Programs that write formulas without calculating them store no result, or 0, or empty text. */
static void
check_formulas(const TfSheet *sheet, const Content *content, TfInput *input)
{
  gboolean is_doubtful = g_hash_table_size(content->formula_columns) > 0 && !content->has_results;
  gboolean is_distrusted = is_doubtful && sheet->distrusts_formulas;
  TfText cell = tf_cell_place_format(content->formula);

  if (is_distrusted || g_hash_table_size(content->uncalculated_columns) > 0) {
    input->uncalculated_columns =
        g_hash_table_ref(is_distrusted ? content->formula_columns : content->uncalculated_columns);
    tf_fail(&input->uncalculated, TF_ERROR_FORMAT,
            _("The sheet “%s” has formulas whose results are not stored, first in cell %s. "
              "Open the workbook in a spreadsheet program, recalculate it and save it."),
            content->name, cell.text);
  } else if (is_doubtful) {
    g_ptr_array_add(
        input->warnings,
        g_strdup_printf(_("Every formula, starting with cell %s, gives 0 or nothing. If "
                          "a script wrote the workbook, open it in a spreadsheet "
                          "program, recalculate it and save it."),
                        cell.text));
  }
}

/* Quotes the cells that hold a quotation mark, as tab-separated text does. */
static void
quote_cells(GString *text)
{
  if (!strchr(text->str, '"'))
    return;

  g_autofree char *plain = g_strdup(text->str);
  g_string_truncate(text, 0);
  for (const char *c = plain; *c;) {
    const char *end = c + strcspn(c, "\t\n");
    const char *quote = memchr(c, '"', end - c) ? "\"" : "";

    g_string_append(text, quote);
    for (; c < end; c++)
      g_string_append_len(text, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    g_string_append(text, quote);
    if (*c)
      g_string_append_c(text, *c++);
  }
}

static gboolean
finish(const TfSheet *sheet, Content *content, TfInput *input, const TfProgress *progress,
       GError **error)
{
  guint hidden = content->n_hidden_lines;

  if (sheet->wanted && !content->name)
    return tf_fail(error, TF_ERROR_FORMAT, _("The workbook has no sheet named “%s”."),
                   sheet->wanted);
  check_formulas(sheet, content, input);
  if (!tf_merged_cells_resolve(content->text, content->merged, input, progress, error))
    return FALSE;
  if (hidden)
    g_ptr_array_add(
        input->notes,
        g_strdup_printf(
            ngettext("%s line is hidden in the sheet. It was read like the others.",
                     "%s lines are hidden in the sheet. They were read like the others.", hidden),
            tf_text_count(hidden).text));
  quote_cells(content->text);
  input->text = tf_stream_new_for_text(g_steal_pointer(&content->text));
  return TRUE;
}

gboolean
tf_workbook_open(TfInput *input, TfWorkbookFunc convert, const char *path, const char *wanted,
                 const TfProgress *progress, GError **error)
{
  TfSheet sheet = {.wanted = wanted, .names = input->sheets, .content = content_new(NULL)};
  TfProgress part = tf_progress_slice(progress, 0, CELLS_SHARE);
  gboolean done = convert(path, &sheet, &part, error);
  Content *chosen = sheet.cover && sheet.content->text->len == 0 ? sheet.cover : sheet.content;

  input->is_workbook = TRUE;
  input->sheet = g_strdup(chosen->name);
  done = done && finish(&sheet, chosen, input, progress, error);
  g_clear_pointer(&sheet.cover, content_free);
  content_free(sheet.content);
  return done;
}

gboolean
tf_workbook_fail(GError **error)
{
  return tf_fail(error, TF_ERROR_FORMAT,
                 _("The workbook is damaged, or of a kind that cannot be "
                   "read. Open it in a spreadsheet program and save it as .xlsx or .csv."));
}

gboolean
tf_workbook_fail_encrypted(GError **error)
{
  return tf_fail(error, TF_ERROR_FORMAT,
                 _("The workbook is protected by a password. Open it in a spreadsheet program and "
                   "save it without one, or as .csv."));
}
