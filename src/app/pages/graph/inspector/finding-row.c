#include "config.h"

#include "app/pages/graph/inspector/finding-row.h"

#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

struct _TfFindingRow {
  GtkListBoxRow parent_instance;

  GtkImage *icon;
  GtkWidget *owner_button;
  GtkLabel *owner_label;
  GtkLabel *message;
  GtkButton *remedy_button;
};

G_DEFINE_FINAL_TYPE(TfFindingRow, tf_finding_row, GTK_TYPE_LIST_BOX_ROW)

static const struct {
  const char *icon;
  const char *style;
  const char *name;
} appearances[] = {
    [TF_SEVERITY_NOTE] = {"dialog-information-symbolic", "dim-label", N_("Note")},
    [TF_SEVERITY_WARNING] = {"dialog-warning-symbolic", "warning", N_("Warning")},
    [TF_SEVERITY_ERROR] = {"dialog-error-symbolic", "error", N_("Error")},
};

static void
set_action(gpointer button, const char *action, guint index)
{
  gtk_actionable_set_action_target(button, "u", index);
  gtk_actionable_set_action_name(button, action);
}

void
tf_finding_row_show(TfFindingRow *self, const TfFinding *finding, guint index, gboolean names_owner)
{
  const char *owner = finding->source ? finding->source : finding->type;
  const char *remedy = tf_remedy_get_title(finding->remedy);
  g_autofree char *show = g_strdup_printf(_("Show “%s”"), owner ? owner : "");

  gtk_image_set_from_icon_name(self->icon, appearances[finding->severity].icon);
  gtk_widget_set_css_classes(GTK_WIDGET(self->icon),
                             (const char *[]){appearances[finding->severity].style, NULL});
  tf_accessible_set_name(self->icon, _(appearances[finding->severity].name));
  gtk_label_set_text(self->message, finding->message);
  tf_accessible_set_name(self, finding->message);

  gtk_widget_set_visible(self->owner_button, names_owner && owner);
  gtk_label_set_text(self->owner_label, owner ? owner : "");
  gtk_widget_set_tooltip_text(self->owner_button, show);
  tf_accessible_set_name(self->owner_button, show);
  set_action(self->owner_button, "inspector.show", index);

  gtk_widget_set_visible(GTK_WIDGET(self->remedy_button), remedy != NULL);
  gtk_button_set_label(self->remedy_button, remedy ? remedy : "");
  (finding->severity == TF_SEVERITY_ERROR ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(
      GTK_WIDGET(self->remedy_button), "suggested-action");
  set_action(self->remedy_button, "inspector.fix", index);
}

static void
tf_finding_row_class_init(TfFindingRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/finding-row.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFindingRow, icon);
  gtk_widget_class_bind_template_child(widget_class, TfFindingRow, owner_button);
  gtk_widget_class_bind_template_child(widget_class, TfFindingRow, owner_label);
  gtk_widget_class_bind_template_child(widget_class, TfFindingRow, message);
  gtk_widget_class_bind_template_child(widget_class, TfFindingRow, remedy_button);
}

static void
tf_finding_row_init(TfFindingRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
