#include "config.h"

#include "io/detect/saved-roles.h"

#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

static GStrv
list_headings(TfReader *reader)
{
  GStrv headings = g_new0(char *, reader->width + 1);

  for (guint c = 0; c < reader->width; c++)
    headings[c] = g_strdup(tf_reader_clean(reader, tf_cells_get(&reader->header->cells, c)));
  return headings;
}

/* Returns for each saved heading its column now, or TF_NONE. Repeated ones keep their order. */
static guint *
locate(char **saved, guint n_saved, char **present, guint width)
{
  g_autoptr(GHashTable) unclaimed =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_queue_free);
  guint *places = g_new(guint, n_saved + 1);

  for (guint c = 0; c < width; c++) {
    if (!g_hash_table_contains(unclaimed, present[c]))
      g_hash_table_insert(unclaimed, present[c], g_queue_new());
    g_queue_push_tail(g_hash_table_lookup(unclaimed, present[c]), GUINT_TO_POINTER(c));
  }
  for (guint s = 0; s < n_saved; s++) {
    GQueue *columns = g_hash_table_lookup(unclaimed, saved[s]);

    places[s] = columns && columns->length ? GPOINTER_TO_UINT(g_queue_pop_head(columns)) : TF_NONE;
  }
  return places;
}

static void
report_lost(TfReader *reader, const char *saved, const char *instead)
{
  g_autofree char *heading = tf_clean_excerpt(saved);
  g_autofree char *other = instead ? tf_clean_excerpt(instead) : NULL;

  if (other)
    tf_reader_warn(reader,
                   _("The column “%s” is gone, and “%s” was read in its place. Review the import."),
                   heading, other);
  else
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("It no longer has the column “%s”. Review the import."), heading);
}

/* Returns whether a new column of numbers could pass unseen. */
static gboolean
leaves_out_new_columns(const TfColumnRole *saved, guint n_saved, guint n_placed, guint last,
                       guint width)
{
  return saved[n_saved] == TF_COLUMN_ANNOTATION && n_placed < MIN(last + 1, width) &&
         tf_column_roles_get_layout(saved, n_saved + 1) == TF_LAYOUT_MATRIX;
}

static void
follow_headings(TfReader *reader)
{
  guint n_saved = g_strv_length(reader->options.headings);
  g_auto(GStrv) present = list_headings(reader);
  g_autofree guint *places = locate(reader->options.headings, n_saved, present, reader->width);
  g_autofree TfColumnRole *saved = tf_column_roles_from_options(&reader->options, n_saved + 1);
  g_autofree gboolean *is_placed = g_new0(gboolean, reader->width + 1);
  gboolean has_moved = FALSE;
  guint n_placed = 0;
  guint last = 0;

  for (guint c = 0; c <= reader->width; c++)
    reader->roles[c] = saved[n_saved];
  for (guint s = 0; s < n_saved; s++)
    if (places[s] != TF_NONE) {
      reader->roles[places[s]] = saved[s];
      is_placed[places[s]] = TRUE;
      has_moved |= places[s] != s && saved[s] != saved[n_saved];
      n_placed++;
      last = MAX(last, places[s]);
    }
  for (guint s = 0; s < n_saved; s++) {
    gboolean has_successor = s < reader->width && !is_placed[s] && !has_moved;

    if (places[s] != TF_NONE || saved[s] == saved[n_saved])
      continue;
    if (has_successor) {
      reader->roles[s] = saved[s];
      n_placed++;
    }
    if (saved[s] != TF_COLUMN_ANNOTATION &&
        (has_successor || saved[s] == TF_COLUMN_ID || saved[s] == TF_COLUMN_VALUE ||
         tf_column_roles_get_layout(&saved[s], 1) != TF_LAYOUT_ID_LIST))
      report_lost(reader, reader->options.headings[s], has_successor ? present[s] : NULL);
  }
  if (leaves_out_new_columns(saved, n_saved, n_placed, last, reader->width))
    tf_reader_warn(reader, _("It has new columns, which were left out. Review the import."));
  else if (has_moved)
    tf_reader_note(reader, _("Its columns have moved, and were found again by their headings."));
}

void
tf_reader_take_saved_roles(TfReader *reader)
{
  g_free(reader->roles);
  reader->roles = tf_column_roles_from_options(&reader->options, reader->width + 1);
  if (reader->header && reader->options.headings)
    follow_headings(reader);
}
