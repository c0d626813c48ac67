#include "io/detect/spread-sample.h"

#define RUN 16 /* neighbouring lines, which show how the sorting column repeats */
#define MOST_RUNS 512
#define MOST_TEXT ((guint64)128 << 20)
#define MOST_KEPT_TEXT ((gsize)8 << 20)

/* Drops every second run, and returns the size of the text that remains. */
static gsize
thin_out(GPtrArray *rows)
{
  guint kept = 0;
  gsize size = 0;

  for (guint i = 0; i < rows->len; i++)
    if (i / RUN % 2 == 0) {
      TfSampleRow *row = rows->pdata[i];

      rows->pdata[i] = rows->pdata[kept];
      rows->pdata[kept++] = row;
      size += strlen(row->text);
    }
  g_ptr_array_set_size(rows, (int)kept);
  return size;
}

static void
collect(TfSample *sample, TfLines *lines)
{
  const char separators[] = {tf_separator_get_mark(sample->separator), '\0'};
  guint64 sampled = ((TfSampleRow *)sample->rows->pdata[sample->rows->len - 1])->line;
  guint64 stride = 1;
  guint64 seen = 0;
  guint64 text_size = 0;
  gsize kept_size = 0;
  const char *text;
  gsize length;

  while (text_size < MOST_TEXT && (text = tf_lines_next(lines, separators, &length, NULL))) {
    text_size += length + 1;
    if (tf_lines_get_number(lines) <= sampled || length == 0 || seen++ / RUN % stride != 0)
      continue;
    g_ptr_array_add(sample->spread, tf_sample_row_new(text, tf_lines_get_number(lines)));
    kept_size += length;
    if (sample->spread->len == RUN * MOST_RUNS ||
        (kept_size > MOST_KEPT_TEXT && sample->spread->len % (2 * RUN) == 0)) {
      kept_size = thin_out(sample->spread);
      stride *= 2;
    }
  }
}

void
tf_sample_spread(TfReader *reader)
{
  TfSample *sample = reader->sample;
  TfProgress quiet = tf_progress_quiet(reader->progress);
  TfInput input = {0};

  if (sample->is_whole || sample->spread || sample->rows->len == 0)
    return;
  sample->spread = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sample_row_free);
  if (tf_input_open(&input, reader->path, &reader->options, &quiet, NULL)) {
    g_autoptr(TfLines) lines = tf_lines_new(input.text, &quiet);

    collect(sample, lines);
  }
  tf_input_clear(&input);
  for (guint i = 0; i < sample->spread->len; i++)
    tf_sample_row_split(sample->spread->pdata[i], sample->separator);
  tf_reader_should_continue(reader);
}
