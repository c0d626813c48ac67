#include "io/read-lists.h"

#include "io/parse/clean-text.h"
#include "io/readers/formats.h"

static gboolean
ends_in_number(const TfCells *cells)
{
  return tf_number_classify(cells->items[cells->count - 1].text) == TF_NUMBER_VALUE;
}

TfIds *
tf_id_list_read(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfReader) reader =
      tf_reader_new(path, &(TfReadOptions){.layout = TF_LAYOUT_ID_LIST}, progress);

  /* The IDs are all on one line, as in "TP53, MDM2, ATM". */
  if (!reader->error && reader->sample->rows->len == 1)
    return tf_id_list_parse(((TfSampleRow *)reader->sample->rows->pdata[0])->text);
  /* A space is part of a name, unless it sets off a score. */
  if (!reader->error && reader->sample->separator == TF_SEPARATOR_SPACES &&
      !tf_sample_mostly(reader->sample, ends_in_number))
    tf_sample_split(reader->sample, TF_SEPARATOR_TAB, 0);
  tf_formats_choose(reader);
  while (tf_reader_next(reader)) {
    const char *id = tf_reader_cell(reader, reader->options.id_column - 1);

    if (*id)
      tf_reader_add_id(reader, reader->table->rows, id);
  }
  if (reader->error) {
    g_propagate_error(error, g_steal_pointer(&reader->error));
    return NULL;
  }
  return tf_ids_ref(reader->table->rows);
}

TfIds *
tf_id_list_parse(const char *text)
{
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  g_auto(GStrv) pieces =
      g_strsplit_set(trimmed, strpbrk(trimmed, "\r\n\t,;") ? "\r\n\t,;" : " ", -1);
  g_autoptr(GString) clean = g_string_new(NULL);
  TfIds *ids = tf_ids_new();

  for (char **piece = pieces; *piece; piece++) {
    tf_clean_text(clean, g_strdelimit(*piece, "\"", ' '));
    if (clean->len)
      tf_ids_add(ids, clean->str);
  }
  return ids;
}
