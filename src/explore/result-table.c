#include "config.h"

#include "explore/result-table.h"

#include "base/argsort.h"
#include "predict/export/export-table.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>

#define COUNT_DIGITS 10

TfResultTable *
tf_result_table_new(char *title, char *help)
{
  TfResultTable *listing = g_atomic_rc_box_new0(TfResultTable);

  listing->title = title;
  listing->help = help;
  listing->notes = g_ptr_array_new_with_free_func(g_free);
  listing->values = g_array_new(FALSE, FALSE, sizeof(double));
  return listing;
}

TfResultTable *
tf_result_table_ref(TfResultTable *listing)
{
  return g_atomic_rc_box_acquire(listing);
}

static void
clear_listing(gpointer data)
{
  TfResultTable *listing = data;

  for (guint c = 0; c < listing->n_columns; c++) {
    TfResultColumn *column = &listing->columns[c];

    g_free(column->key);
    g_free(column->title);
    g_free(column->type.name);
    g_clear_pointer(&column->type.ids, tf_ids_unref);
    g_clear_pointer(&column->type.labels, g_ptr_array_unref);
  }
  g_free(listing->title);
  g_free(listing->help);
  g_ptr_array_unref(listing->notes);
  g_array_unref(listing->values);
}

void
tf_result_table_unref(TfResultTable *listing)
{
  g_atomic_rc_box_release_full(listing, clear_listing);
}

static void
add_column(TfResultTable *listing, TfResultKind kind, const char *key, const char *title,
           const TfProblemType *type)
{
  g_return_if_fail(listing->n_columns < TF_RESULT_TABLE_MOST_COLUMNS && listing->count == 0);

  TfResultColumn *column = &listing->columns[listing->n_columns++];
  *column = (TfResultColumn){kind, g_strdup(key), g_strdup(title), .value = listing->n_values};
  if (type)
    column->type = (TfProblemType){.name = g_strdup(type->name),
                                   .ids = tf_ids_ref(type->ids),
                                   .labels = type->labels ? g_ptr_array_ref(type->labels) : NULL};
}

void
tf_result_table_add_objects(TfResultTable *listing, const char *prefix, const TfProblemType *type)
{
  g_autofree char *id = g_strconcat(prefix, "id", NULL);
  g_autofree char *name = g_strconcat(prefix, "name", NULL);

  add_column(listing, TF_RESULT_ID, id, type->name, type);
  if (type->labels)
    add_column(listing, TF_RESULT_NAME, name, _("Name"), type);
  listing->n_values++;
}

void
tf_result_table_add_numbers(TfResultTable *listing, TfResultKind kind, const char *key,
                            const char *title)
{
  add_column(listing, kind, key, title, NULL);
  listing->n_values++;
}

void
tf_result_table_add_line(TfResultTable *listing, const double *values)
{
  g_array_append_vals(listing->values, values, listing->n_values);
  listing->count++;
}

void
tf_result_table_add_notes(TfResultTable *listing, const GPtrArray *notes)
{
  for (guint i = 0; i < notes->len; i++)
    g_ptr_array_add(listing->notes, g_strdup(notes->pdata[i]));
}

double
tf_result_table_get_number(const TfResultTable *listing, guint line, guint column)
{
  return g_array_index(listing->values, double,
                       (gsize)line * listing->n_values + listing->columns[column].value);
}

static guint
get_object(const TfResultTable *listing, guint line, guint column)
{
  return (guint)tf_result_table_get_number(listing, line, column);
}

const char *
tf_result_table_get_text(const TfResultTable *listing, guint line, guint column)
{
  const TfResultColumn *listed = &listing->columns[column];
  guint object = get_object(listing, line, column);

  return listed->kind == TF_RESULT_ID ? tf_ids_get(listed->type.ids, object)
                                      : tf_names_get_label(&listed->type, object);
}

static GArray *
find_lines(const TfResultTable *listing, const char *search)
{
  g_auto(GStrv) words = tf_names_split_search(search);
  g_autofree guint32 *found = g_new0(guint32, listing->count + 1);
  guint32 all = tf_names_get_full_mask(words);
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint c = 0; c < listing->n_columns; c++) {
    if (listing->columns[c].kind != TF_RESULT_ID)
      continue;

    g_autofree guint32 *matches = tf_names_match(&listing->columns[c].type, words);
    for (guint line = 0; line < listing->count; line++)
      found[line] |= matches[get_object(listing, line, c)];
  }
  for (guint line = 0; line < listing->count; line++)
    if (found[line] == all)
      g_array_append_val(lines, line);
  return lines;
}

/* Each object's place in alphabetical order. */
static guint *
place_objects(const TfResultColumn *column)
{
  guint count = tf_ids_count(column->type.ids);
  g_autofree guint *order = tf_names_sort(&column->type, column->kind == TF_RESULT_NAME);
  guint *places = g_new(guint, count + 1);

  for (guint i = 0; i < count; i++)
    places[order[i]] = i;
  return places;
}

GArray *
tf_result_table_arrange(const TfResultTable *listing, const char *search, guint column,
                        gboolean is_descending)
{
  GArray *lines = find_lines(listing, search);

  if (column >= listing->n_columns || lines->len == 0)
    return lines;

  g_autofree guint32 *keys = g_new(guint32, lines->len);
  g_autofree guint *places =
      tf_result_table_is_text(listing, column) ? place_objects(&listing->columns[column]) : NULL;
  for (guint i = 0; i < lines->len; i++) {
    guint line = g_array_index(lines, guint, i);
    double value = tf_result_table_get_number(listing, line, column);
    gboolean is_empty = places ? !tf_result_table_get_text(listing, line, column) : isnan(value);
    guint32 key = places ? places[(guint)value] + 1 : tf_argsort_key((float)value);

    keys[i] = is_empty ? G_MAXUINT32 : is_descending ? ~key : key;
  }
  tf_argsort((guint *)lines->data, keys, lines->len);
  return lines;
}

static void
write_header(TfWriter *writer, const TfResultTable *listing)
{
  for (guint c = 0; c < listing->n_columns; c++) {
    const TfResultColumn *column = &listing->columns[c];
    g_autofree char *heading =
        tf_result_table_is_text(listing, c)
            ? g_strconcat(column->type.name, column->kind == TF_RESULT_ID ? " ID" : " name", NULL)
            : g_strdup(column->key);

    tf_writer_text(writer, heading);
  }
  tf_writer_end_row(writer);
}

static void
write_line(TfWriter *writer, const TfResultTable *listing, guint line)
{
  for (guint c = 0; c < listing->n_columns; c++)
    if (tf_result_table_is_text(listing, c))
      tf_writer_text(writer, tf_result_table_get_text(listing, line, c));
    else
      tf_writer_number(writer, tf_result_table_get_number(listing, line, c),
                       listing->columns[c].kind == TF_RESULT_COUNT ? COUNT_DIGITS
                                                                   : TF_SCORE_DIGITS);
  tf_writer_end_row(writer);
}

static void
write_sentence(gpointer sentence, gpointer writer)
{
  tf_writer_text(writer, sentence);
  tf_writer_end_row(writer);
}

gboolean
tf_result_table_write(const TfResultTable *listing, const GArray *lines, const char *path,
                      const TfProgress *progress, GError **error)
{
  g_autoptr(TfWriter) writer = tf_writer_open(path, tf_writer_choose_format(path), error);

  if (!writer)
    return FALSE;
  tf_writer_begin_sheet(writer, "Results");
  write_header(writer, listing);
  for (guint i = 0; i < (lines ? lines->len : listing->count); i++) {
    if (!tf_progress_check(progress, error))
      return FALSE;
    write_line(writer, listing, lines ? g_array_index(lines, guint, i) : i);
  }
  tf_writer_begin_sheet(writer, "Notes");
  write_sentence(listing->title, writer);
  write_sentence(listing->help, writer);
  g_ptr_array_foreach(listing->notes, write_sentence, writer);
  return tf_writer_commit(writer, error);
}
