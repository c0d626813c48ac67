/* A libFuzzer target for every reader. The first byte of an input chooses the options, and the rest
 * is the file. tests/fuzz/run builds and runs it. */

#include "io/ontology.h"
#include "io/preview.h"
#include "io/read-lists.h"
#include "io/read.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gstdio.h>
#include <math.h>
#include <unistd.h>

/* What the low five bits of the first byte choose, if not a layout. */
enum {
  AS_WORKBOOK = 30,
  AS_ALL_BUT_TABLE,
  N_CHOICES,
};

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static void
check_ids(const TfIds *ids, guint count)
{
  g_assert(tf_ids_count(ids) == count);
  for (guint i = 0; i < count; i++)
    g_assert(g_utf8_validate(tf_ids_get(ids, i), -1, NULL));
}

static void
read_table(const char *path, const TfReadOptions *options)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfTable) table = tf_table_read(path, options, NULL, &error);

  g_assert(!table != !error);
  if (!table) {
    g_assert(g_utf8_validate(error->message, -1, NULL));
    return;
  }
  check_ids(table->rows, table->values->rows);
  check_ids(table->columns, table->values->columns);
  for (gsize e = 0; e < tf_sparse_count(table->values); e++)
    g_assert(!isinf(table->values->values[e]) &&
             table->values->indices[e] < table->values->columns);
  for (guint i = 0; i < table->notes->len; i++)
    g_assert(g_utf8_validate(table->notes->pdata[i], -1, NULL));
}

static void
check_result(gconstpointer result, GError **error)
{
  g_assert(!result != !*error);
  g_assert(result || g_utf8_validate((*error)->message, -1, NULL));
  g_clear_error(error);
}

static void
read_otherwise(const char *path)
{
  GError *error = NULL;

  g_autoptr(TfPreview) preview = tf_preview_new(path, NULL, NULL, NULL);
  g_assert(preview);
  g_autoptr(TfTextPairs) pairs = tf_text_pairs_read(path, NULL, &error);
  check_result(pairs, &error);
  g_autoptr(TfIds) ids = tf_id_list_read(path, NULL, &error);
  check_result(ids, &error);
  g_autoptr(TfOntology) ontology = tf_ontology_read(path, NULL, &error);
  check_result(ontology, &error);
  if (ontology) {
    g_autoptr(TfSparse) ancestors = tf_ontology_ancestors(ontology, NULL, &error);
    check_result(ancestors, &error);
  }
}

/* No mutation of a zip archive gets past its checksums, so the input is the workbook's XML parts,
 * between form feeds, and is packed here. */
static void
write_workbook(const char *path, const char *text, gsize size)
{
  static const char *const names[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                      "xl/a.xml",        "xl/b.xml",
                                      "xl/c.xml",        "xl/d.xml"};
  g_autofree char *whole = g_strndup(text, size);
  g_auto(GStrv) parts = g_strsplit(whole, "\f", G_N_ELEMENTS(names));
  struct archive *zip = archive_write_new();

  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_open_filename(zip, path);
  for (guint i = 0; parts[i]; i++) {
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, names[i]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(zip, entry);
    archive_write_data(zip, parts[i], strlen(parts[i]));
    archive_entry_free(entry);
  }
  archive_write_free(zip);
}

int
LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
  if (size == 0)
    return 0;

  guint choice = data[0] % N_CHOICES;
  TfReadOptions options = {
      .layout = choice < TF_N_LAYOUTS ? choice : TF_LAYOUT_AUTOMATIC,
      .network = (data[0] & 32) != 0,
      .naming = data[0] & 64 ? TF_NAMING_SYMBOL : TF_NAMING_AUTOMATIC,
      .transposed = (data[0] & 64) != 0,
      .header = data[0] & 128 ? TF_HEADER_ABSENT : TF_HEADER_AUTOMATIC,
      .id_column = data[0] >= 192 ? 3 : 0,
  };
  g_autofree char *path = g_strdup_printf("%s/trifuse-fuzz-%d", g_get_tmp_dir(), getpid());

  if (choice == AS_WORKBOOK)
    write_workbook(path, (const char *)data + 1, size - 1);
  else
    g_file_set_contents_full(path, (const char *)data + 1, (gssize)size - 1,
                             G_FILE_SET_CONTENTS_NONE, 0600, NULL);
  if (choice == AS_ALL_BUT_TABLE)
    read_otherwise(path);
  else
    read_table(path, &options);
  g_unlink(path);
  return 0;
}
