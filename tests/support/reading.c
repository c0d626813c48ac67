#include "support/reading.h"

#include "base/text.h"
#include "support/scratch.h"

#include <archive.h>
#include <archive_entry.h>
#include <math.h>

static void
append_id(GString *text, const TfIds *ids, GHashTable *names, guint index)
{
  const char *id = tf_ids_get(ids, index);
  const char *name = names ? g_hash_table_lookup(names, id) : NULL;

  g_string_append_printf(text, name ? " %s<%s>" : " %s", id, name);
}

char *
tf_test_describe_table(const TfTable *table)
{
  const TfSparse *values = table->values;
  GString *text = g_string_new(table->format);

  g_assert_cmpuint(values->rows, ==, tf_ids_count(table->rows));
  g_assert_cmpuint(values->columns, ==, tf_ids_count(table->columns));
  for (guint r = 0; r < values->rows; r++) {
    g_string_append_c(text, r ? ';' : ':');
    append_id(text, table->rows, table->row_names, r);
    for (gsize e = values->starts[r]; e < values->starts[r + 1]; e++) {
      double value = values->values[e];

      append_id(text, table->columns, table->rows == table->columns ? NULL : table->column_names,
                values->indices[e]);
      g_string_append_printf(text, "=%s", isnan(value) ? "NA" : tf_text_number(value, 10).text);
    }
  }
  return g_string_free(text, FALSE);
}

static void
assert_holds(const char *text, const char *part)
{
  if (!strstr(text, part))
    g_assert_cmpstr(text, ==, part);
}

void
tf_test_check_reading(const char *path, const TfReadingCase *expected)
{
  g_autofree char *json = g_strdup_printf("{%s}", expected->options ? expected->options : "");
  g_autoptr(JsonNode) node = json_from_string(g_strdelimit(json, "'", '"'), NULL);
  g_auto(TfReadOptions) options = {
      .network = json_object_has_member(json_node_get_object(node), "network")};
  g_autoptr(GError) error = NULL;

  g_assert_true(tf_read_options_from_json(&options, json_node_get_object(node), NULL));

  g_autoptr(TfTable) table = tf_table_read(path, &options, NULL, &error);
  g_autofree char *got =
      table ? tf_test_describe_table(table) : g_strconcat("!", error->message, NULL);
  if (table || expected->expected[0] != '!') {
    g_assert_cmpstr(got, ==, expected->expected);
  } else {
    g_autofree char *name = g_path_get_basename(path);

    assert_holds(got, expected->expected + 1);
    assert_holds(got, name);
  }

  g_autoptr(GString) notes = g_string_new(NULL);
  for (guint i = 0; table && i < table->notes->len; i++)
    if (expected->note && (*expected->note || !strstr(table->notes->pdata[i], "a single row")))
      g_string_append(notes, table->notes->pdata[i]);
  if (expected->note && !*expected->note)
    g_assert_cmpstr(notes->str, ==, "");
  else if (expected->note)
    assert_holds(notes->str, expected->note);
}

static void
run_case(gconstpointer data)
{
  const TfReadingCase *expected = data;
  g_autofree char *path = tf_test_write(expected->name, expected->text);

  g_test_set_nonfatal_assertions();
  tf_test_check_reading(path, expected);
}

void
tf_test_add_readings(const char *group, const TfReadingCase *cases)
{
  for (; cases->name; cases++) {
    g_autofree char *name = g_strdup_printf("/io/%s/%s", group, cases->name);

    g_test_add_data_func(name, cases, run_case);
  }
}

char *
tf_test_write_bytes(const char *name, const void *bytes, gsize size)
{
  char *path = tf_test_path(name);

  g_assert_true(g_file_set_contents_full(path, bytes, (gssize)size, G_FILE_SET_CONTENTS_CONSISTENT,
                                         0666, NULL));
  return path;
}

char *
tf_test_write_zip(const char *name, const char *const *members)
{
  char *path = tf_test_path(name);
  struct archive *zip = archive_write_new();

  archive_write_set_format_zip(zip);
  g_assert_cmpint(archive_write_open_filename(zip, path), ==, ARCHIVE_OK);
  for (; *members; members += 2) {
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, members[0]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (gint64)strlen(members[1]));
    archive_write_header(zip, entry);
    archive_write_data(zip, members[1], strlen(members[1]));
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  return path;
}
