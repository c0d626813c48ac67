#include "io/parse/cell-lists.h"

#include "io/vocabulary/vocabulary.h"

#define LIST_MARKS TF_SPLIT_PUNCTUATION " "
#define DIGITS "0123456789"
#define PADDING " '\""
#define BUFFER_BLOCK 4096

static const char *
keep(TfCellList *list, const char *start, const char *end)
{
  while (start < end && strchr(PADDING, *start))
    start++;
  while (end > start && strchr(" \"", end[-1]))
    end--;
  return g_string_chunk_insert_len(list->buffer, start, end - start);
}

/* An apostrophe at the end is a quote only if one opened the item, since beta' is a name. */
static void
add_item(TfCellList *list, const char *start, const char *end)
{
  const char *first = start + strspn(start, " ");
  gboolean is_quoted = *first == '\'' && end > first + 1 && end[-1] == '\'';
  TfListItem item = {keep(list, start, end - is_quoted), ""};

  if (*item.id)
    g_array_append_val(list->items, item);
}

static void
split_at_marks(TfCellList *list, const char *cell, const char *marks)
{
  const char *end = cell + strlen(cell);
  const char *open = cell + g_str_has_prefix(cell, "c(");
  const char *bracket = *open ? strchr("([{", *open) : NULL;

  if (bracket && end > open + 1 && strchr(")]}", end[-1]) && strpbrk(open + 1, ")]}") == end - 1) {
    cell = open + 1;
    end--;
  }
  while (cell < end) {
    const char *stop = MIN(cell + strcspn(cell, marks), end);

    add_item(list, cell, stop);
    cell = stop + (stop < end);
  }
}

static void
pick_accessions(TfCellList *list, const char *cell, const TfIdKind *kind)
{
  const char *found;
  gsize length;

  while ((found = tf_id_kind_search(kind, cell, &length)) && length > 0) {
    const char *before = MIN(cell + strspn(cell, "]),;| "), found);
    gboolean is_named = found > before + 2 && found[-2] == ' ' && strchr("[(", found[-1]);
    TfListItem item = {keep(list, found, found + length),
                       is_named ? keep(list, before, found - 2) : ""};

    g_array_append_val(list->items, item);
    cell = found + length;
  }
}

guint
tf_cell_list_split(TfCellList *list, const char *cell, const char *split)
{
  if (!list->items) {
    list->items = g_array_new(FALSE, FALSE, sizeof(TfListItem));
    list->buffer = g_string_chunk_new(BUFFER_BLOCK);
  }
  g_array_set_size(list->items, 0);
  if (!split || g_str_equal(split, TF_SPLIT_NONE)) {
    g_array_append_vals(list->items, &(TfListItem){cell, ""}, *cell != '\0');
    return list->items->len;
  }

  const TfIdKind *kind = g_ascii_isalpha(*split) ? tf_id_kind_lookup(split) : NULL;
  g_string_chunk_clear(list->buffer);
  if (kind)
    pick_accessions(list, cell, kind);
  else if (g_str_equal(split, TF_SPLIT_FIRST))
    add_item(list, cell, cell + strcspn(cell, TF_SPLIT_PUNCTUATION));
  else
    split_at_marks(list, cell, split);
  return list->items->len;
}

void
tf_cell_list_clear(TfCellList *list)
{
  g_clear_pointer(&list->items, g_array_unref);
  g_clear_pointer(&list->buffer, g_string_chunk_free);
}

gboolean
tf_cell_lists_accessions(const char *cell)
{
  gsize stem = strcspn(cell, DIGITS LIST_MARKS);

  if (stem < 2 || !strpbrk(cell + stem, ",;|"))
    return FALSE;
  for (const char *at = cell; *at; at += strspn(at, LIST_MARKS)) {
    if (strncmp(at, cell, stem) != 0 || strspn(at + stem, DIGITS) < 4)
      return FALSE;
    at += stem + strspn(at + stem, DIGITS);
    if (*at && !strchr(LIST_MARKS, *at))
      return FALSE;
  }
  return TRUE;
}
