#include "app/pages/graph/import/finding-list.h"

#include "app/pages/graph/inspector/finding-row.h"

void
tf_finding_list_clear(GtkListBox *list)
{
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(list)));
  GtkListBoxRow *row;

  if (gtk_widget_get_focus_child(GTK_WIDGET(list)))
    gtk_window_set_focus(window, gtk_window_get_default_widget(window));
  while ((row = gtk_list_box_get_row_at_index(list, 0)))
    gtk_list_box_remove(list, GTK_WIDGET(row));
  gtk_widget_set_visible(GTK_WIDGET(list), FALSE);
}

void
tf_finding_list_add(GtkListBox *list, const TfLoadedStudy *loaded, guint index,
                    gboolean names_owner)
{
  TfFinding finding = *(const TfFinding *)loaded->findings->pdata[index];
  g_autofree char *described = names_owner ? tf_finding_describe(&finding) : NULL;
  TfFindingRow *row = g_object_new(TF_TYPE_FINDING_ROW, NULL);

  if (described)
    finding.message = described;
  /* The dialog of one file shows how that file reads, which it could not if it were disabled. */
  if (finding.remedy < TF_REMEDY_TRANSPOSE || (finding.remedy == TF_REMEDY_DISABLE && !names_owner))
    finding.remedy = TF_REMEDY_NONE;
  gtk_list_box_append(list, GTK_WIDGET(row));
  tf_finding_row_show(row, &finding, index, FALSE);
  gtk_widget_set_visible(GTK_WIDGET(list), TRUE);
}

gboolean
tf_finding_is_news(const TfFinding *finding, const TfLoadedStudy *earlier)
{
  if (finding->remedy == TF_REMEDY_ATTACH_FILE || finding->remedy == TF_REMEDY_CHOOSE_TARGET)
    return FALSE;
  for (guint f = 0; earlier && f < earlier->findings->len; f++) {
    const TfFinding *known = earlier->findings->pdata[f];

    if (g_str_equal(known->message, finding->message) &&
        g_strcmp0(known->source, finding->source) == 0)
      return FALSE;
  }
  return TRUE;
}
