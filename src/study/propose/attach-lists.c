#include "config.h"

#include "base/text.h"
#include "io/id-files.h"
#include "io/vocabulary/vocabulary.h"
#include "study/propose/attach-lists-private.h"
#include "study/propose/type-names-private.h"

#include <glib/gi18n.h>

#define LARGEST_LIST ((gint64)1 << 26) /* bytes */
#define WIDEST_LIST 3                  /* 10x's features.tsv has an ID, a symbol and a kind */

/* The signs that a list names a side. Each outweighs all that follow it. */
enum {
  SIGN_NAMES_SIDE = 32, /* as "rows.txt" does */
  SIGN_NAMES_NO_OTHER = 16,
  SIGN_IN_PLACE = 8, /* "drug" comes first in "mat_drug_protein.txt", and "protein" last */
  SIGN_IN_NAME = 4,
  SIGN_EXACT_LENGTH = 2,
  SIGN_ONE_COLUMN = 1,
};

typedef struct {
  TfDroppedFile *file;
  TfIdFile *entries;
  char *stem; /* of the file's name, in lower case */
  char *word; /* for its objects, such as "drug" for "drug_ids.txt", or NULL */
} List;

static void
clear_list(gpointer data)
{
  List *list = data;

  tf_id_file_free(list->entries);
  g_free(list->stem);
  g_free(list->word);
}

static char *
make_stem(const char *path)
{
  g_autofree char *name = tf_name_source(path);

  return g_ascii_strdown(name, -1);
}

/* The reader may take the first of such columns for IDs, if it holds whole numbers. */
static gboolean
has_only_numbers(const TfDroppedFile *file)
{
  const TfPreview *preview = file->preview;

  for (guint c = 0; c < preview->columns->len; c++)
    if (!g_array_index(preview->columns, TfPreviewColumn, c).is_numeric)
      return FALSE;
  return tf_layout_has_roles(preview->settled.layout) && preview->columns->len > 2 &&
         preview->settled.header != TF_HEADER_PRESENT;
}

static gboolean
may_be_list(const TfDroppedFile *file)
{
  const TfTable *table = file->content->table;

  if (tf_dropped_file_lacks_ids(file) || has_only_numbers(file))
    return !table && file->preview->columns->len == 1;
  return file->content->stamp.size <= LARGEST_LIST &&
         (!table || table->layout == TF_LAYOUT_ID_LIST || table->layout == TF_LAYOUT_EDGE_LIST);
}

static GArray *
read_lists(const TfDrop *drop)
{
  GArray *lists = g_array_new(FALSE, FALSE, sizeof(List));

  g_array_set_clear_func(lists, clear_list);
  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++) {
    g_autoptr(TfIdFile) entries =
        may_be_list(file) ? tf_id_file_read(file->path, drop->progress, NULL) : NULL;

    if (!entries || entries->width > WIDEST_LIST)
      continue;

    List list = {file, g_steal_pointer(&entries), make_stem(file->path), NULL};
    list.word = tf_heading_strip_filler(list.stem);
    if (list.word && g_str_has_suffix(list.word, "s") && list.word[1])
      list.word[strlen(list.word) - 1] = '\0';
    g_array_append_val(lists, list);
  }
  return lists;
}

/* A matrix that is being named: the stem of its file's name, and the size of each side. */
typedef struct {
  const TfDroppedFile *file;
  const char *stem;
  guint counts[2]; /* of its lines and of its columns */
} Matrix;

static gboolean
names_side(const List *list, gboolean is_columns)
{
  return g_regex_match_simple(is_columns ? "(?<![a-z])col(umn)?(s|names|ids)?(?![a-z])"
                                         : "(?<![a-z])row(s|names|ids)?(?![a-z])",
                              list->stem, G_REGEX_RAW, 0);
}

static const char *
find_word(const Matrix *matrix, const List *list, gboolean is_last)
{
  if (!list->word || !*list->word)
    return NULL;
  return is_last ? g_strrstr(matrix->stem, list->word) : strstr(matrix->stem, list->word);
}

static guint
weigh(const GArray *lists, const List *list, const Matrix *matrix, gboolean is_columns)
{
  const char *place = find_word(matrix, list, is_columns);
  gboolean is_in_place = place != NULL;

  for (guint i = 0; i < lists->len && is_in_place; i++) {
    const char *other = find_word(matrix, &g_array_index(lists, List, i), is_columns);

    is_in_place = !other || (is_columns ? other <= place : other >= place);
  }
  return SIGN_NAMES_SIDE * names_side(list, is_columns) +
         SIGN_NAMES_NO_OTHER * !names_side(list, !is_columns) + SIGN_IN_PLACE * is_in_place +
         SIGN_IN_NAME * (place != NULL) +
         SIGN_EXACT_LENGTH * (list->entries->ids->len == matrix->counts[is_columns]) +
         SIGN_ONE_COLUMN * (list->entries->width == 1);
}

/* Returns the likeliest list for a side, or NULL. It stores another that is as likely in `*rival`.
 * In a tie it avoids `taken`, the list of the other side. */
static const List *
choose(const GArray *lists, const Matrix *matrix, gboolean is_columns, const List *taken,
       const List **rival)
{
  const List *best = NULL;
  guint most = 0;

  *rival = NULL;
  for (guint i = 0; i < lists->len; i++) {
    const List *list = &g_array_index(lists, List, i);

    /* One list cannot name two sides of different lengths, with a heading and without. */
    if (list->file == matrix->file || !tf_id_file_fits(list->entries, matrix->counts[is_columns]) ||
        (list == taken && matrix->counts[0] != matrix->counts[1]))
      continue;

    guint weight = weigh(lists, list, matrix, is_columns);
    if (!best || weight > most || (weight == most && best == taken)) {
      *rival = best && weight == most ? best : NULL;
      best = list;
      most = weight;
    } else if (weight == most) {
      *rival = list;
    }
  }
  return best;
}

static void
attach(TfDroppedFile *matrix, char **path, const List *list, const List *rival)
{
  *path = g_strdup(list->file->path);
  list->file->is_attached = TRUE;
  if (!rival || matrix->advice)
    return;

  g_autofree char *name = g_filename_display_basename(list->file->path);
  g_autofree char *other = g_filename_display_basename(rival->file->path);
  matrix->advice = g_strdup_printf(
      _("“%s” and “%s” are equally long. Check in the preview that each side has the right list."),
      name, other);
}

static char *
ask_for_lists(const Matrix *matrix)
{
  if (matrix->counts[1] == 0)
    return g_strdup_printf(_("Add it together with a list that names its lines (%s), or attach "
                             "one in its preview."),
                           tf_text_count(matrix->counts[0]).text);
  return g_strdup_printf(_("Add it together with the lists that name its lines (%s) and its "
                           "columns (%s), or attach them in its preview."),
                         tf_text_count(matrix->counts[0]).text,
                         tf_text_count(matrix->counts[1]).text);
}

static void
name_matrix(const TfDrop *drop, TfDroppedFile *file, const GArray *lists)
{
  g_autofree char *stem = make_stem(file->path);
  Matrix matrix = {file, stem, {0}};
  gboolean surely_lacks = tf_dropped_file_lacks_ids(file);
  const List *row_rival;
  const List *column_rival;

  if ((!surely_lacks && lists->len == 0) ||
      !tf_id_files_count_needed(file->path, &matrix.counts[0], &matrix.counts[1], drop->progress))
    return;

  const List *rows = choose(lists, &matrix, FALSE, NULL, &row_rival);
  const List *columns = choose(lists, &matrix, TRUE, rows, &column_rival);
  if (!rows || (!columns && !surely_lacks)) {
    file->advice = surely_lacks ? ask_for_lists(&matrix) : NULL;
    return;
  }
  attach(file, &file->read.row_ids, rows, row_rival);
  if (columns)
    attach(file, &file->read.column_ids, columns, column_rival);
  else if (matrix.counts[1] && !file->advice)
    file->advice = g_strdup_printf(_("No list names its columns (%s), so they are numbered. If "
                                     "there is one, attach it in the preview."),
                                   tf_text_count(matrix.counts[1]).text);
  tf_drop_guess(drop, file, NULL);
  tf_drop_read_file(drop, file);
}

void
tf_drop_attach_lists(TfDrop *drop)
{
  g_autoptr(GArray) lists = NULL;

  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++) {
    if (file->is_attached || !(tf_dropped_file_lacks_ids(file) || has_only_numbers(file)))
      continue;
    lists = lists ? lists : read_lists(drop);
    name_matrix(drop, file, lists);
  }
}
