#include "config.h"

#include "app/pages/graph/rename-popover.h"

#include "app/core/graph-edits.h"

#include <glib/gi18n.h>

struct _TfRenamePopover {
  GtkPopover parent_instance;

  GtkEditable *entry;
  GtkLabel *note;
  TfSelection *selection; /* NULL once the name has been applied or discarded */
};

G_DEFINE_FINAL_TYPE(TfRenamePopover, tf_rename_popover, GTK_TYPE_POPOVER)

static gboolean
apply_name(TfRenamePopover *self, GError **error)
{
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
  return !self->selection || tf_graph_rename(self->selection, name, error);
}

static gboolean
dismiss(TfRenamePopover *self)
{
  g_clear_object(&self->selection);
  gtk_popover_popdown(GTK_POPOVER(self));
  return GDK_EVENT_STOP;
}

static void
on_activate(TfRenamePopover *self)
{
  g_autoptr(GError) error = NULL;
  if (apply_name(self, &error)) {
    dismiss(self);
    return;
  }
  gtk_label_set_text(self->note, error->message);
  gtk_widget_set_css_classes(GTK_WIDGET(self->note), (const char *[]){"caption", "error", NULL});
  gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
}

static gboolean
on_key_pressed(TfRenamePopover *self, guint key)
{
  return key == GDK_KEY_Escape && dismiss(self);
}

static void
on_closed(TfRenamePopover *self)
{
  apply_name(self, NULL);
  g_clear_object(&self->selection);
}

static void
tf_rename_popover_finalize(GObject *object)
{
  g_clear_object(&TF_RENAME_POPOVER(object)->selection);
  G_OBJECT_CLASS(tf_rename_popover_parent_class)->finalize(object);
}

static void
tf_rename_popover_class_init(TfRenamePopoverClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = tf_rename_popover_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/rename-popover.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRenamePopover, entry);
  gtk_widget_class_bind_template_child(widget_class, TfRenamePopover, note);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_closed);
}

static void
tf_rename_popover_init(TfRenamePopover *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
tf_graph_ask_for_name(TfCanvas *canvas)
{
  TfRenamePopover *self = g_object_new(TF_TYPE_RENAME_POPOVER, NULL);
  self->selection = g_object_ref(tf_canvas_get_selection(canvas));
  /* An undo may remove the item while the popover is open. */
  g_signal_connect_object(self->selection, "changed", G_CALLBACK(dismiss), self, G_CONNECT_SWAPPED);

  const TfStudyType *type = tf_selection_get_object_type(self->selection);
  gtk_editable_set_text(self->entry,
                        type ? type->name : tf_selection_get_source(self->selection)->name);
  gtk_label_set_text(self->note, type ? _("A kind of thing in your files, such as Gene or GO term")
                                      : _("What the file holds, such as annotations"));
  tf_canvas_show_popover(canvas, GTK_POPOVER(self), NULL);
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}
