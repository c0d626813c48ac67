#include "config.h"

#include "io/read-lists.h"

#include "io/detect/detect-layout.h"
#include "io/ontology.h"
#include "io/parse/clean-text.h"
#include "io/read.h"
#include "io/readers/formats.h"

#include <glib/gi18n.h>

static void
add_pair(TfTextPairs *pairs, const char *key, const char *value)
{
  g_ptr_array_add(pairs->keys, g_strdup(key));
  g_ptr_array_add(pairs->values, g_strdup(value));
}

static void
add_names(TfTextPairs *pairs, const TfIds *ids, GHashTable *names)
{
  for (guint i = 0; names && i < tf_ids_count(ids); i++) {
    const char *name = g_hash_table_lookup(names, tf_ids_get(ids, i));

    if (name)
      add_pair(pairs, tf_ids_get(ids, i), name);
  }
}

/* Returns the file's layout if its format carries display names, or else TF_LAYOUT_AUTOMATIC. */
static TfLayout
find_named_format(TfReader *reader)
{
  static const TfFileFormat *const named[] = {
      &tf_obo_format,     &tf_gct_format,   &tf_geo_format,     &tf_gaf_format,
      &tf_biogrid_format, &tf_mitab_format, &tf_gene2go_format, &tf_reactome_format,
  };

  for (gsize i = 0; i < G_N_ELEMENTS(named) && !reader->error && reader->sample->rows->len; i++)
    if (named[i]->recognize(reader))
      return named[i]->layout;
  return TF_LAYOUT_AUTOMATIC;
}

static gboolean
read_carried_names(TfTextPairs *pairs, const char *path, TfLayout layout,
                   const TfProgress *progress, GError **error)
{
  if (layout == TF_LAYOUT_OBO) {
    g_autoptr(TfOntology) ontology = tf_ontology_read(path, progress, error);

    if (ontology)
      add_names(pairs, ontology->terms, ontology->names);
    return ontology != NULL;
  }

  TfReadOptions options = {.layout = layout, .naming = TF_NAMING_ID};
  g_autoptr(TfTable) table = tf_table_read(path, &options, progress, error);
  if (!table)
    return FALSE;
  add_names(pairs, table->rows, table->row_names);
  add_names(pairs, table->columns, table->column_names);
  return TRUE;
}

static void
read_two_columns(TfTextPairs *pairs, TfReader *reader)
{
  if (!reader->error)
    tf_detect_layout(reader);
  while (tf_reader_next(reader)) {
    g_autofree char *key =
        g_strdup(tf_reader_clean(reader, tf_reader_cell(reader, reader->options.id_column - 1)));
    const char *value =
        tf_reader_clean(reader, tf_reader_cell(reader, reader->options.partner_column - 1));

    if (*key && *value && tf_reader_check_values(reader, pairs->keys->len))
      add_pair(pairs, key, value);
  }
}

TfTextPairs *
tf_text_pairs_read(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfTextPairs) pairs = g_new0(TfTextPairs, 1);
  g_autoptr(TfReader) reader =
      tf_reader_new(path, &(TfReadOptions){.layout = TF_LAYOUT_EDGE_LIST}, progress);
  TfLayout layout = find_named_format(reader);

  pairs->keys = g_ptr_array_new_with_free_func(g_free);
  pairs->values = g_ptr_array_new_with_free_func(g_free);
  if (!layout)
    read_two_columns(pairs, reader);
  else if (!read_carried_names(pairs, path, layout, progress, error))
    return NULL;
  if (pairs->keys->len == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It needs two columns: an ID, and beside it a name or another ID."));
  if (reader->error) {
    g_propagate_error(error, g_steal_pointer(&reader->error));
    return NULL;
  }
  return g_steal_pointer(&pairs);
}

void
tf_text_pairs_free(TfTextPairs *pairs)
{
  g_ptr_array_unref(pairs->keys);
  g_ptr_array_unref(pairs->values);
  g_free(pairs);
}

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
