#include "config.h"

#include "app/core/graph-edits.h"

#include "render/graph/graph-layout.h"

#include <glib/gi18n.h>

/* An edit holds a copy of the study to change, and the selected item within that copy. */
typedef struct {
  TfDocument *document;
  TfStudy *study;
  TfStudyType *type;
  TfStudySource *source;
} Edit;

static Edit
begin(TfSelection *selection)
{
  const TfStudyType *type = tf_selection_get_object_type(selection);
  const TfStudySource *source = tf_selection_get_source(selection);
  Edit edit = {.document = tf_selection_get_document(selection)};
  edit.study = tf_study_copy(tf_document_get_study(edit.document));
  edit.type = type ? tf_study_find_type(edit.study, type->name) : NULL;
  edit.source = source ? tf_study_find_source(edit.study, source->name) : NULL;
  return edit;
}

static void
edit_clear(Edit *edit)
{
  tf_study_unref(edit->study);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Edit, edit_clear)

static void
commit(const Edit *edit, const char *action)
{
  tf_document_edit(edit->document, edit->study, action, NULL);
}

static char *
name_source(const char *from, const char *to)
{
  if (g_str_equal(from, to))
    /* Translators: the name of a new constraint, such as "Gene network" */
    return g_strdup_printf(_("%s network"), from);
  return g_strdup_printf("%s – %s", from, to);
}

static const TfStudySource *
add_source(TfStudy *study, const char *from, const char *to)
{
  g_autofree char *name = name_source(from, to);
  return tf_study_add_source(study, name, from, to);
}

void
tf_graph_add_type(TfSelection *selection, const TfPoint *place, const char *related)
{
  g_auto(Edit) edit = begin(selection);
  TfStudyType *type = tf_study_add_type(edit.study, _("New type"));
  if (place) {
    type->x = round(place->x);
    type->y = round(place->y);
  }
  if (related)
    add_source(edit.study, related, type->name);
  commit(&edit, _("Add Type"));
  tf_selection_select_type(selection, type->name);
}

void
tf_graph_connect(TfSelection *selection, const char *from, const char *to)
{
  g_auto(Edit) edit = begin(selection);
  const TfStudySource *source = add_source(edit.study, from, to);
  commit(&edit, source->is_constraint ? _("Add Constraint") : _("Add Relation"));
  tf_selection_select_source(selection, source->name);
}

void
tf_graph_arrange(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  const TfStudy *before = tf_document_get_study(edit.document);
  tf_graph_layout_arrange(edit.study);
  for (guint i = 0; i < before->types->len; i++) {
    const TfStudyType *old = g_ptr_array_index(before->types, i);
    const TfStudyType *new = g_ptr_array_index(edit.study->types, i);
    if (old->x != new->x || old->y != new->y) {
      commit(&edit, _("Arrange Graph"));
      return;
    }
  }
}

void
tf_graph_move(TfSelection *selection, TfPoint place, gboolean is_nudge)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.type);
  g_autofree char *key = is_nudge ? g_strconcat("nudge ", edit.type->name, NULL) : NULL;
  edit.type->x = round(place.x);
  edit.type->y = round(place.y);
  tf_document_edit(edit.document, edit.study, _("Move Type"), key);
}

/* A source that still has the default name made from its types is renamed too. */
static gboolean
rename_type(TfStudy *study, TfStudyType *type, const char *name, GError **error)
{
  g_autoptr(GPtrArray) default_named = g_ptr_array_new();
  for (guint i = 0; i < study->sources->len; i++) {
    TfStudySource *source = g_ptr_array_index(study->sources, i);
    g_autofree char *given = name_source(source->rows, source->columns);
    if (g_str_equal(source->name, given))
      g_ptr_array_add(default_named, source);
  }
  if (!tf_study_rename_type(study, type, name, error))
    return FALSE;

  for (guint i = 0; i < default_named->len; i++) {
    TfStudySource *source = g_ptr_array_index(default_named, i);
    g_autofree char *given = name_source(source->rows, source->columns);
    if (!tf_study_find_source(study, given))
      tf_study_rename_source(study, source, given, NULL);
  }
  return TRUE;
}

gboolean
tf_graph_rename(TfSelection *selection, const char *name, GError **error)
{
  g_auto(Edit) edit = begin(selection);
  g_return_val_if_fail(edit.type || edit.source, FALSE);
  if (g_str_equal(name, edit.type ? edit.type->name : edit.source->name))
    return TRUE;
  if (edit.type ? !rename_type(edit.study, edit.type, name, error)
                : !tf_study_rename_source(edit.study, edit.source, name, error))
    return FALSE;
  commit(&edit, edit.type ? _("Rename Type") : _("Rename Source"));
  return TRUE;
}

void
tf_graph_delete(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.type || edit.source);
  const char *action = edit.type ? _("Delete Type") : _("Delete Source");
  if (edit.type)
    tf_study_remove_type(edit.study, edit.type);
  else
    tf_study_remove_source(edit.study, edit.source);
  commit(&edit, action);
}

void
tf_graph_swap(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.source);
  tf_study_swap_source(edit.study, edit.source);
  commit(&edit, _("Swap Direction"));
}

void
tf_graph_toggle_enabled(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.source);
  edit.source->enabled = !edit.source->enabled;
  commit(&edit, edit.source->enabled ? _("Enable Source") : _("Disable Source"));
}

void
tf_graph_make_target(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.source);
  tf_study_set_target(edit.study, edit.source);
  edit.source->enabled = TRUE;
  commit(&edit, _("Choose Target"));
}

void
tf_graph_make_constraint(TfSelection *selection)
{
  g_auto(Edit) edit = begin(selection);
  g_return_if_fail(edit.source);
  tf_study_make_constraint(edit.study, edit.source);
  commit(&edit, _("Make Constraint"));
}
