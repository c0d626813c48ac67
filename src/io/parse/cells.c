#include "io/parse/cells.h"

#include "base/ids.h"

#define EVERY_BYTE G_GUINT64_CONSTANT(0x0101010101010101)
#define STRIDE 32

static const char separators[] = {
    [TF_SEPARATOR_AUTOMATIC] = '\t', [TF_SEPARATOR_TAB] = '\t', [TF_SEPARATOR_COMMA] = ',',
    [TF_SEPARATOR_SEMICOLON] = ';',  [TF_SEPARATOR_BAR] = '|',  [TF_SEPARATOR_SPACES] = ' ',
};

static inline gboolean
is_blank(char c)
{
  return c == ' ' || c == '\t';
}

static inline gboolean
ends_cell(char c, char separator)
{
  return c == separator || c == '\0' || (separator == ' ' && c == '\t');
}

/* Returns the end of a run of separators. A sparse matrix is nearly all such runs. */
static inline char *
skip_run(char *at, const char *end, char separator)
{
  guint64 pattern = EVERY_BYTE * (guchar)separator;
  guint64 words[STRIDE / sizeof(guint64)];

  for (; *at == separator && end - at >= STRIDE; at += STRIDE) {
    memcpy(words, at, STRIDE);
    if ((words[0] ^ pattern) | (words[1] ^ pattern) | (words[2] ^ pattern) | (words[3] ^ pattern))
      break;
  }
  while (*at == separator)
    at++;
  return at;
}

static inline char *
skip_blanks(char *at, char separator)
{
  while (is_blank(*at) && (*at != separator || separator == ' '))
    at++;
  return at;
}

/* If the quote at `open` starts a well-formed quoted cell, moves its text to `open`, sets `stop`
 * after that text and returns where the cell ends. Returns NULL if the quote is plain text. */
static char *
unquote(char *open, char separator, char **stop)
{
  char *close = open + 1;

  while ((close = strchr(close, '"')) && close[1] == '"')
    close += 2;
  if (!close)
    return NULL;

  char *after = separator == ' ' ? close + 1 : skip_blanks(close + 1, separator);
  if (!ends_cell(*after, separator))
    return NULL;

  char *to = open;
  for (const char *from = open + 1; from < close; from += *from == '"' ? 2 : 1)
    *to++ = *from;
  *stop = to;
  return after;
}

static inline void
add_cell(TfCells *cells, char *text, char *stop, guint column)
{
  while (stop > text && is_blank(stop[-1]))
    stop--;
  while (text < stop && is_blank(*text))
    text++;
  if (text == stop)
    return;
  *stop = '\0';
  if (cells->count == cells->capacity) {
    cells->capacity = MAX(2 * cells->capacity, 8);
    cells->items = g_renew(TfCell, cells->items, cells->capacity);
  }
  cells->items[cells->count++] = (TfCell){text, column};
}

void
tf_cells_split(TfCells *cells, char *line, gsize length, TfSeparator separator)
{
  const char mark = separators[separator];
  const char *end = line + length;
  guint column = 0;

  cells->count = 0;
  for (char *at = line;; at++, column++) {
    if (mark != ' ') {
      char *after_run = skip_run(at, end, mark);

      column += after_run - at;
      at = after_run;
    }

    char *text = skip_blanks(at, mark);
    char *stop = NULL;
    at = *text == '"' ? unquote(text, mark, &stop) : NULL;
    if (!at) {
      for (at = text; !ends_cell(*at, mark); at++)
        ;
      stop = at;
    }

    gboolean is_last = *at == '\0';
    add_cell(cells, text, stop, column);
    if (is_last)
      break;
  }
  cells->width = mark == ' ' ? tf_cells_extent(cells) : column + 1;
}

void
tf_cells_clear(TfCells *cells)
{
  g_clear_pointer(&cells->items, g_free);
}

const char *
tf_cells_get(const TfCells *cells, guint column)
{
  if (column < cells->count && cells->items[column].column == column)
    return cells->items[column].text;

  guint low = 0;
  guint high = MIN(cells->count, column);
  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (cells->items[middle].column == column)
      return cells->items[middle].text;
    if (cells->items[middle].column < column)
      low = middle + 1;
    else
      high = middle;
  }
  return "";
}

guint
tf_cells_extent(const TfCells *cells)
{
  return cells->count ? cells->items[cells->count - 1].column + 1 : 0;
}

guint
tf_cells_find(const TfCells *cells, const char *name)
{
  for (guint i = 0; i < cells->count; i++) {
    const char *text = cells->items[i].text;

    if (g_ascii_strcasecmp(text + strspn(text, "# "), name) == 0)
      return cells->items[i].column;
  }
  return TF_NONE;
}

gboolean
tf_cells_are_comment(const TfCells *cells)
{
  const char *first = tf_cells_get(cells, 0);

  return (first[0] == '#' && !g_str_equal(first, "#N/A")) || first[0] == '!' ||
         (first[0] == '`' && g_str_has_prefix(first, "```"));
}

gboolean
tf_cell_matches(const char *text, const char *pattern)
{
  return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

char
tf_separator_get_mark(TfSeparator separator)
{
  return separators[separator];
}

TfSeparator
tf_separator_from_mark(char mark)
{
  TfSeparator separator = TF_SEPARATOR_SPACES;

  while (separator > TF_SEPARATOR_TAB && separators[separator] != mark)
    separator--;
  return separator;
}
