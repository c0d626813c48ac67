#include "config.h"

#include "app/pages/graph/graph-page.h"

#include "app/pages/graph/actions.h"
#include "app/pages/graph/guide.h"
#include "app/pages/graph/inspector/inspector.h"
#include "app/pages/graph/menus.h"

#include <glib/gi18n.h>

struct _TfGraphPage {
  GtkBox parent_instance;

  GtkWidget *stage; /* the canvas and what lies over it */
  TfCanvas *canvas;
  GtkWidget *empty;
  TfGuide *guide;
  GtkMenuButton *connect_button;
  GtkLabel *zoom_label;
};

G_DEFINE_FINAL_TYPE(TfGraphPage, tf_graph_page, GTK_TYPE_BOX)

static void
on_document_changed(TfGraphPage *self, TfDocument *document)
{
  gboolean is_empty = tf_document_get_study(document)->types->len == 0;
  gtk_widget_set_visible(self->empty, is_empty);
  gtk_widget_set_visible(GTK_WIDGET(self->guide), !is_empty);
  gtk_widget_set_sensitive(GTK_WIDGET(self->connect_button), !is_empty);
}

static void
on_zoom_changed(TfGraphPage *self)
{
  /* Translators: the zoom level */
  g_autofree char *text = g_strdup_printf(_("%.0f%%"), 100 * tf_canvas_get_zoom(self->canvas));
  gtk_label_set_text(self->zoom_label, text);
}

static void
on_empty_released(TfGraphPage *self, int count, double x, double y)
{
  if (count == 2)
    tf_canvas_add_type_at(self->canvas, x, y);
}

static void
fill_connect_menu(GtkMenuButton *button, gpointer canvas)
{
  g_autoptr(GMenuModel) menu = tf_graph_connect_menu_new(tf_canvas_get_selection(canvas));
  gtk_menu_button_set_menu_model(button, menu);
}

static gboolean
tf_graph_page_grab_focus(GtkWidget *widget)
{
  TfGraphPage *self = TF_GRAPH_PAGE(widget);
  return gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void
tf_graph_page_class_init(TfGraphPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->grab_focus = tf_graph_page_grab_focus;
  g_type_ensure(TF_TYPE_CANVAS);
  g_type_ensure(TF_TYPE_GUIDE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/graph-page.ui");
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, stage);
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, canvas);
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, empty);
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, guide);
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, connect_button);
  gtk_widget_class_bind_template_child(widget_class, TfGraphPage, zoom_label);
  gtk_widget_class_bind_template_callback(widget_class, on_zoom_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_empty_released);
}

static void
tf_graph_page_init(TfGraphPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->connect_button, fill_connect_menu, self->canvas,
                                        NULL);
  on_zoom_changed(self);
}

GtkWidget *
tf_graph_page_new(TfWorkspace *workspace)
{
  TfGraphPage *self = g_object_new(TF_TYPE_GRAPH_PAGE, NULL);
  TfDocument *document = tf_workspace_get_document(workspace);

  tf_canvas_set_workspace(self->canvas, workspace);
  tf_canvas_accept_drops(self->canvas, self->stage);
  tf_guide_set_canvas(self->guide, self->canvas);
  tf_graph_actions_install(GTK_WIDGET(self), self->canvas);
  gtk_box_append(GTK_BOX(self), tf_inspector_new(workspace, tf_canvas_get_selection(self->canvas)));

  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  on_document_changed(self, document);
  return GTK_WIDGET(self);
}
