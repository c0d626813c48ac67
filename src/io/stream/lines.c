#include "config.h"

#include "io/stream/lines.h"

#include "base/error.h"
#include "io/size-limits.h"

#include <glib/gi18n.h>

#define BLOCK ((gsize)1 << 18) /* stays in the second-level cache through its several passes */
#define HEAD_LINES 24          /* wanted in the head, however long they are */
#define LARGEST_HEAD ((gsize)16 << 20)
#define MOST_BREAKS_IN_CELL 10 /* so that a stray quote cannot swallow a table */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct TfLines {
  TfStream *stream;
  TfProgress progress;
  char *buffer;
  gsize capacity;
  gsize start; /* `buffer` holds the text not yet returned from `start` to `end` */
  gsize end;
  gboolean drained;
  gboolean after_return; /* the last block ended in a carriage return */
  guint64 total;
  guint64 number;
  guint64 joined; /* line breaks within the line last returned */
};

TfLines *
tf_lines_new(TfStream *stream, const TfProgress *progress)
{
  TfLines *lines = g_new0(TfLines, 1);

  lines->stream = stream;
  lines->progress = tf_progress_quiet(progress);
  return lines;
}

void
tf_lines_free(TfLines *lines)
{
  g_free(lines->buffer);
  g_free(lines);
}

/* Makes every line end a line feed and drops zero bytes. Returns the new size. */
static gsize
normalize(TfLines *lines, char *block, gsize size)
{
  gsize kept = 0;

  if (!lines->after_return && !memchr(block, '\r', size) && !memchr(block, '\0', size))
    return size;
  for (gsize i = 0; i < size; i++) {
    char c = block[i];

    block[kept] = c == '\r' ? '\n' : c;
    kept += c != '\0' && !(c == '\n' && lines->after_return);
    lines->after_return = c == '\r';
  }
  return kept;
}

static gboolean
check_limits(const TfLines *lines, GError **error)
{
  if (lines->end - lines->start > TF_LONGEST_LINE) {
    g_autofree char *limit = g_format_size_full(TF_LONGEST_LINE, G_FORMAT_SIZE_IEC_UNITS);

    return tf_fail(error, TF_ERROR_LIMIT, _("A line is longer than %s, which is the limit."),
                   limit);
  }
  if (lines->total > TF_LARGEST_TEXT) {
    g_autofree char *limit = g_format_size_full(TF_LARGEST_TEXT, G_FORMAT_SIZE_IEC_UNITS);

    return tf_fail(error, TF_ERROR_LIMIT,
                   _("The file holds more than %s of text, which is the limit."), limit);
  }
  return tf_progress_check(&lines->progress, error);
}

/* Moves the text that was not yet returned to the front of the buffer, and appends a block. */
static gboolean
fill(TfLines *lines, GError **error)
{
  if (!check_limits(lines, error))
    return FALSE;
  if (lines->start) {
    memmove(lines->buffer, lines->buffer + lines->start, lines->end - lines->start);
    lines->end -= lines->start;
    lines->start = 0;
  }
  if (lines->capacity < lines->end + BLOCK + 1) {
    lines->capacity = 2 * lines->end + BLOCK + 1;
    lines->buffer = g_realloc(lines->buffer, lines->capacity);
  }

  char *block = lines->buffer + lines->end;
  gssize got = tf_stream_read(lines->stream, block, BLOCK, error);
  if (got < 0)
    return FALSE;
  if (lines->total == 0 && got >= 3 && memcmp(block, BYTE_ORDER_MARK, 3) == 0)
    lines->start = 3;
  lines->total += got;
  lines->drained = (gsize)got < BLOCK;
  lines->end += normalize(lines, block, got);
  lines->buffer[lines->end] = '\0';
  return TRUE;
}

/* Returns the offset of the first line end at or after `from`, or of the end of the text, and reads
 * on as needed. Offsets count from `lines->start`. Returns -1 on failure. */
static gssize
find_line_end(TfLines *lines, gsize from, GError **error)
{
  for (;;) {
    gsize held = lines->end - lines->start;

    if (from < held) {
      const char *text = lines->buffer + lines->start;
      const char *found = memchr(text + from, '\n', held - from);

      if (found)
        return found - text;
      from = held;
    }
    if (lines->drained)
      return (gssize)held;
    if (!fill(lines, error))
      return -1;
  }
}

TfStream *
tf_lines_copy_head(TfLines *lines, GError **error)
{
  gssize end = -1;

  for (int i = 0; i < HEAD_LINES && end < (gssize)LARGEST_HEAD; i++) {
    end = find_line_end(lines, end + 1, error);
    if (end < 0)
      return NULL;
  }

  const char *text = lines->buffer + lines->start;
  gsize size = lines->end - lines->start;
  while (!lines->drained && size && text[size - 1] != '\n')
    size--;
  return tf_stream_new_for_text(g_string_new_len(text, (gssize)size));
}

gboolean
tf_lines_are_drained(const TfLines *lines)
{
  return lines->drained;
}

typedef enum {
  QUOTES_CLOSED,
  QUOTES_OPEN,
  QUOTES_STRAY, /* a quoted cell ends in the middle of text */
} Quotes;

/* The text at `end` must be readable. */
static Quotes
follow_quotes(const char *text, const char *end, const char *separators)
{
  gboolean open = FALSE;

  for (const char *c = text; (c = memchr(c, '"', end - c)); c++) {
    if (!open)
      open = c == text || strchr(separators, c[-1]);
    else if (c[1] == '"')
      c++;
    else if (c[1] == '\n' || strchr(separators, c[1]))
      open = FALSE;
    else
      return QUOTES_STRAY;
  }
  return open ? QUOTES_OPEN : QUOTES_CLOSED;
}

/* Joins the following lines to the one that ends at `first_end`, if a quoted cell continues in
 * them. Returns the offset at which the joined line ends, or -1 on failure. */
static gssize
join_lines(TfLines *lines, gssize first_end, const char *separators, GError **error)
{
  gssize end = first_end;

  for (guint breaks = 0; breaks <= MOST_BREAKS_IN_CELL; breaks++) {
    char *text = lines->buffer + lines->start;
    Quotes quotes = follow_quotes(text, text + end, separators);

    if (quotes == QUOTES_CLOSED) {
      for (gssize i = first_end; i < end; i++)
        if (text[i] == '\n')
          text[i] = ' ';
      lines->joined = breaks;
      return end;
    }
    if (quotes == QUOTES_STRAY)
      break;
    end = find_line_end(lines, end + 1, error);
    if (end < 0)
      return -1;
  }
  return first_end;
}

char *
tf_lines_next(TfLines *lines, const char *separators, gsize *length, GError **error)
{
  gssize end = find_line_end(lines, 0, error);

  if (end < 0 || lines->start == lines->end)
    return NULL;
  lines->number += 1 + lines->joined;
  lines->joined = 0;
  if (separators)
    end = join_lines(lines, end, separators, error);
  if (end < 0)
    return NULL;

  char *line = lines->buffer + lines->start;
  line[end] = '\0';
  lines->start = MIN(lines->start + end + 1, lines->end);
  *length = end;
  return line;
}

guint64
tf_lines_get_number(const TfLines *lines)
{
  return lines->number;
}
