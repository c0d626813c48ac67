#include "config.h"

#include "app/pages/graph/import/reading-edits.h"

#include "base/ids.h"
#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

const TfPreviewColumn *
tf_reading_find_role(const TfPreview *preview, TfColumnRole role)
{
  for (guint c = 0; tf_layout_has_roles(preview->settled.layout) && c < preview->columns->len; c++)
    if (g_array_index(preview->columns, TfPreviewColumn, c).role == role)
      return &g_array_index(preview->columns, TfPreviewColumn, c);
  return NULL;
}

char *
tf_reading_title_column(const TfPreview *preview, guint column)
{
  return *preview->headings[column] ? tf_clean_excerpt(preview->headings[column])
                                    : g_strdup_printf(_("Column %u"), column + 1);
}

void
tf_reading_extend_role(const TfPreview *preview, guint column, TfReadOptions *options)
{
  guint count = preview->columns->len;
  g_autofree TfColumnRole *roles = tf_column_roles_from_options(options, count);

  for (guint c = column + 1; c < count; c++)
    if (roles[column] == TF_COLUMN_ANNOTATION ||
        (roles[c] == TF_COLUMN_ANNOTATION &&
         g_array_index(preview->columns, TfPreviewColumn, c).is_numeric))
      roles[c] = roles[column];
  tf_column_roles_to_options(roles, count, options->headings ? preview->headings : NULL, options);
}

gboolean
tf_reading_outdate(const TfStudySource *before, const TfStudySource *after, TfReadOptions *options)
{
  const TfReadOptions *old = &before->read;
  const TfReadOptions *new = &after->read;
  gboolean is_other_sheet = g_strcmp0(old->sheet, new->sheet) != 0;

  /* Another encoding spells the headings otherwise, but leaves the columns where they are. */
  if (g_strcmp0(old->encoding, new->encoding) != 0) {
    tf_read_options_copy(options, new);
    g_clear_pointer(&options->headings, g_strfreev);
    return TRUE;
  }
  if (!is_other_sheet && old->layout == new->layout && old->header == new->header &&
      old->separator == new->separator &&
      old->first_line == new->first_line &&g_strcmp0(before->row_ids, after->row_ids) == 0 &&
      g_strcmp0(before->column_ids, after->column_ids) == 0)
    return FALSE;

  /* The layout and the header stay if the user chose them, and go if they came with the roles. */
  gboolean were_chosen = !old->roles && !is_other_sheet;
  tf_read_options_copy(options, new);
  tf_read_options_forget_reading(options);
  if (were_chosen || old->layout != new->layout)
    options->layout = new->layout;
  if (were_chosen || old->header != new->header)
    options->header = new->header;
  if (is_other_sheet) {
    options->separator = TF_SEPARATOR_AUTOMATIC;
    options->first_line = 0;
  }
  return TRUE;
}

GArray *
tf_reading_list_conditions(const TfReadOptions *options)
{
  guint count = options->where ? g_strv_length(options->where) : 0;
  GArray *conditions = g_array_sized_new(FALSE, TRUE, sizeof(TfCondition), count);

  g_array_set_clear_func(conditions, (GDestroyNotify)tf_condition_clear);
  g_array_set_size(conditions, count);
  for (guint i = 0; i < count; i++)
    tf_condition_parse(&g_array_index(conditions, TfCondition, i), options->where[i], NULL);
  return conditions;
}

static const char *
skip_comment_mark(const char *heading)
{
  return heading + strspn(heading, "# ");
}

guint
tf_reading_find_column(const TfPreview *preview, const TfCondition *condition)
{
  guint count = g_strv_length(preview->headings);
  guint64 number;

  if (g_ascii_string_to_unsigned(condition->column, 10, 1, MAX(count, 1), &number, NULL))
    return count > 0 ? number - 1 : TF_NONE;
  for (guint c = 0; c < count; c++)
    if (g_ascii_strcasecmp(skip_comment_mark(preview->headings[c]),
                           skip_comment_mark(condition->column)) == 0)
      return c;
  return TF_NONE;
}

void
tf_reading_remove_conditions(const TfPreview *preview, guint column, TfOperator comparison,
                             TfReadOptions *options)
{
  g_autoptr(GArray) conditions = tf_reading_list_conditions(options);
  g_auto(GStrv) texts = g_steal_pointer(&options->where);

  for (guint i = 0; i < conditions->len; i++) {
    const TfCondition *condition = &g_array_index(conditions, TfCondition, i);

    if (condition->comparison != comparison || tf_reading_find_column(preview, condition) != column)
      tf_read_options_add_condition(options, texts[i], NULL);
  }
}
