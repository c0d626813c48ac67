#include "io/parse/other-names.h"

#include "io/parse/cell-lists.h"

typedef void (*AddName)(TfReader *reader, guint index, const char *name);

static void
add_aliases(TfReader *reader, guint index, const char *cell, AddName add)
{
  g_auto(TfCellList) list = {0};
  guint count = tf_cell_list_split(&list, cell, strpbrk(cell, ";|") ? ";|" : NULL);

  for (guint i = 0; i < count; i++)
    add(reader, index, tf_cell_list_get(&list, i)->id);
}

static void
add_names(TfReader *reader, guint index, TfColumnRole name_role, AddName name,
          TfColumnRole alias_role, AddName alias)
{
  for (guint i = 0; i < reader->cells.count; i++) {
    const TfCell *cell = &reader->cells.items[i];
    TfColumnRole role = tf_reader_get_role(reader, cell->column);

    if (role == name_role)
      name(reader, index, cell->text);
    else if (role == alias_role)
      add_aliases(reader, index, cell->text, alias);
  }
}

void
tf_other_names_add_to_row(TfReader *reader, guint index)
{
  add_names(reader, index, TF_COLUMN_NAME, tf_reader_name_row, TF_COLUMN_ALIAS,
            tf_reader_add_row_alias);
}

void
tf_other_names_add_to_column(TfReader *reader, guint index)
{
  add_names(reader, index, TF_COLUMN_PARTNER_NAME, tf_reader_name_column, TF_COLUMN_PARTNER_ALIAS,
            tf_reader_add_column_alias);
}
