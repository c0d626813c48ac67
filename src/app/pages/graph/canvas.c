#include "config.h"

#include "app/pages/graph/canvas-private.h"
#include "app/widgets/accessible.h"
#include "render/graph/graph-layout.h"

#include <adwaita.h>
#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(TfCanvas, tf_canvas, GTK_TYPE_WIDGET)

#define PROP_ZOOM 1
#define POPOVER_GAP 8

static gboolean
holds_focus(TfCanvas *self)
{
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  return focus && (focus == GTK_WIDGET(self) || g_ptr_array_find(self->proxies, focus, NULL));
}

static gboolean
tf_canvas_grab_focus(GtkWidget *widget)
{
  TfCanvas *self = TF_CANVAS(widget);
  if (self->marks.selected < self->proxies->len)
    return gtk_widget_grab_focus(g_ptr_array_index(self->proxies, self->marks.selected));
  return GTK_WIDGET_CLASS(tf_canvas_parent_class)->grab_focus(widget);
}

/* The whole graph is one stop for Tab, so that tabbing to the inspector does not change the
 * selection. */
static gboolean
tf_canvas_focus(GtkWidget *widget, GtkDirectionType direction)
{
  GtkWidget *child = gtk_widget_get_focus_child(widget);
  if (GTK_IS_POPOVER(child))
    return gtk_widget_child_focus(child, direction);
  return !holds_focus(TF_CANVAS(widget)) && gtk_widget_grab_focus(widget);
}

static void
show_selection(TfCanvas *self)
{
  const TfStudyType *type = tf_selection_get_object_type(self->selection);
  const TfStudySource *source = tf_selection_get_source(self->selection);
  self->marks.selected = type     ? tf_scene_find(self->scene, TRUE, type->name)
                         : source ? tf_scene_find(self->scene, FALSE, source->name)
                                  : TF_NONE;
  for (guint i = 0; i < self->proxies->len; i++)
    gtk_accessible_update_state(g_ptr_array_index(self->proxies, i), GTK_ACCESSIBLE_STATE_SELECTED,
                                i == self->marks.selected, -1);
  if (holds_focus(self))
    gtk_widget_grab_focus(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_selection_changed(TfCanvas *self)
{
  show_selection(self);
  /* An item that the user points at is already in view, and must not move from under the
   * pointer. */
  if (self->marks.selected != TF_NONE && self->marks.selected != self->marks.hovered)
    tf_canvas_reveal(self, self->marks.selected);
}

static void
update_proxies(TfCanvas *self)
{
  const TfScene *scene = self->scene;
  while (self->proxies->len < scene->n_items) {
    GtkWidget *proxy = g_object_new(ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_LIST_ITEM,
                                    "focusable", TRUE, "can-target", FALSE, NULL);
    gtk_widget_set_parent(proxy, GTK_WIDGET(self));
    g_ptr_array_add(self->proxies, proxy);
  }
  for (guint i = 0; i < scene->n_items; i++) {
    tf_accessible_set_name(g_ptr_array_index(self->proxies, i), scene->items[i].name);
    tf_accessible_set_description(g_ptr_array_index(self->proxies, i), scene->items[i].description);
  }
  show_selection(self);
  while (self->proxies->len > scene->n_items)
    gtk_widget_unparent(g_ptr_array_remove_index(self->proxies, self->proxies->len - 1));
}

static TfSceneFacts
gather_facts(TfCanvas *self)
{
  TfStudyLoader *loader = tf_workspace_get_loader(self->workspace);
  return (TfSceneFacts){
      .loaded = tf_study_loader_get_loaded(loader),
      .plan = tf_study_loader_get_plan(loader),
      .source_values = tf_workspace_get_source_values(self->workspace),
  };
}

static void
rebuild_scene(TfCanvas *self)
{
  TfSceneFacts facts = gather_facts(self);
  g_clear_pointer(&self->scene, tf_scene_free);
  self->scene =
      tf_scene_new(tf_document_get_study(tf_workspace_get_document(self->workspace)), &facts);
  update_proxies(self);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void
on_document_changed(TfCanvas *self)
{
  TfDocument *document = tf_workspace_get_document(self->workspace);
  tf_canvas_cancel_drag(self);
  self->marks.hovered = TF_NONE;
  if (tf_graph_layout_is_complete(tf_document_get_study(document))) {
    rebuild_scene(self);
    return;
  }

  /* Amending the document calls this function again, with a complete layout. */
  g_autoptr(TfStudy) placed = tf_study_copy(tf_document_get_study(document));
  tf_graph_layout_complete(placed);
  tf_document_amend(document, placed);
  tf_canvas_fit(self);
}

static void
tf_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  TfCanvas *self = TF_CANVAS(widget);
  if (self->keeps_fitted)
    tf_canvas_apply_fit(self);

  for (guint i = 0; i < self->proxies->len; i++) {
    GtkWidget *proxy = g_ptr_array_index(self->proxies, i);
    GdkRectangle place = tf_canvas_locate(self, i);
    gtk_widget_measure(proxy, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_size_allocate(proxy, &place, -1);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_POPOVER(child))
      gtk_popover_present(GTK_POPOVER(child));
}

static TfRgba
look_up_colour(GtkWidget *widget, const char *name)
{
  GdkRGBA colour = {0};
  gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
  return (TfRgba){colour.red, colour.green, colour.blue, colour.alpha};
}

static TfGraphPalette
read_palette(GtkWidget *widget)
{
  AdwStyleManager *manager = adw_style_manager_get_default();
  return (TfGraphPalette){
      .background = look_up_colour(widget, "view_bg_color"),
      .foreground = look_up_colour(widget, "view_fg_color"),
      .accent = look_up_colour(widget, "accent_bg_color"),
      .on_accent = look_up_colour(widget, "accent_fg_color"),
      .warning = look_up_colour(widget, "warning_bg_color"),
      .error = look_up_colour(widget, "error_bg_color"),
      .is_dark = adw_style_manager_get_dark(manager),
      .is_high_contrast = adw_style_manager_get_high_contrast(manager),
  };
}

static void
tf_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  TfCanvas *self = TF_CANVAS(widget);
  int width = gtk_widget_get_width(widget);
  int height = gtk_widget_get_height(widget);
  if (self->scene->n_nodes == 0)
    return;

  TfGraphPalette palette = read_palette(widget);
  TfBox view = {self->middle.x, self->middle.y, width / self->zoom, height / self->zoom};
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
  cairo_translate(cr, width / 2.0, height / 2.0);
  cairo_scale(cr, self->zoom, self->zoom);
  cairo_translate(cr, -view.x, -view.y);
  tf_paint_grid(cr, &palette, view, self->zoom);
  tf_paint_scene(cr, &palette, self->scene, &self->marks);
  cairo_destroy(cr);
}

static void
tf_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_double(value, TF_CANVAS(object)->zoom);
}

static void
tf_canvas_dispose(GObject *object)
{
  TfCanvas *self = TF_CANVAS(object);
  g_clear_handle_id(&self->zoom_notify_source, g_source_remove);
  g_ptr_array_set_size(self->proxies, 0);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(tf_canvas_parent_class)->dispose(object);
}

static void
tf_canvas_finalize(GObject *object)
{
  TfCanvas *self = TF_CANVAS(object);
  g_ptr_array_unref(self->proxies);
  g_clear_pointer(&self->scene, tf_scene_free);
  g_clear_object(&self->selection);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_canvas_parent_class)->finalize(object);
}

static void
tf_canvas_class_init(TfCanvasClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = tf_canvas_get_property;
  object_class->dispose = tf_canvas_dispose;
  object_class->finalize = tf_canvas_finalize;
  g_object_class_install_property(object_class, PROP_ZOOM,
                                  g_param_spec_double("zoom", NULL, NULL, 0, G_MAXDOUBLE, 1,
                                                      G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->size_allocate = tf_canvas_size_allocate;
  widget_class->snapshot = tf_canvas_snapshot;
  widget_class->focus = tf_canvas_focus;
  widget_class->grab_focus = tf_canvas_grab_focus;
  gtk_widget_class_set_css_name(widget_class, "graphcanvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LIST);
}

static void
tf_canvas_init(TfCanvas *self)
{
  self->proxies = g_ptr_array_new();
  self->marks = (TfGraphMarks){.selected = TF_NONE, .hovered = TF_NONE, .drop_target = TF_NONE};
  self->zoom = 1;
  self->keeps_fitted = TRUE;
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  tf_accessible_set_name(self, _("Fusion graph"));
  tf_accessible_set_description(self, _("The types of object and the sources that join them. Go "
                                        "through them with the arrow keys, or Page Up and Page "
                                        "Down. The Menu key lists what can be done."));
  tf_canvas_init_pointer(self);
  tf_canvas_init_keys(self);
}

static void
follow(TfCanvas *self, gpointer object, const char *signal, void (*update)(TfCanvas *))
{
  g_signal_connect_object(object, signal, G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

void
tf_canvas_set_workspace(TfCanvas *self, TfWorkspace *workspace)
{
  TfDocument *document = tf_workspace_get_document(workspace);
  self->workspace = g_object_ref(workspace);
  self->selection = tf_selection_new(document);
  follow(self, document, "changed", on_document_changed);
  follow(self, tf_workspace_get_loader(workspace), "changed", rebuild_scene);
  follow(self, workspace, "notify::source-values", rebuild_scene);
  follow(self, self->selection, "changed", on_selection_changed);
  follow(self, adw_style_manager_get_default(), "notify", rebuild_scene);
  on_document_changed(self);
}

TfWorkspace *
tf_canvas_get_workspace(TfCanvas *self)
{
  return self->workspace;
}

TfSelection *
tf_canvas_get_selection(TfCanvas *self)
{
  return self->selection;
}

void
tf_canvas_select(TfCanvas *self, guint item)
{
  if (item == TF_NONE)
    tf_selection_clear(self->selection);
  else if (item < self->scene->n_nodes)
    tf_selection_select_type(self->selection, self->scene->items[item].name);
  else
    tf_selection_select_source(self->selection, self->scene->items[item].name);
}

static gboolean
drop_popover(gpointer popover)
{
  gtk_widget_unparent(popover);
  return G_SOURCE_REMOVE;
}

/* The popover is removed later, because a menu closes before it activates its action, and needs its
 * parent to find that action. */
static void
on_popover_closed(GtkPopover *popover, TfCanvas *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self));
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, drop_popover, g_object_ref(popover), g_object_unref);
}

void
tf_canvas_show_popover(TfCanvas *self, GtkPopover *popover, const TfPoint *point)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GdkRectangle place = {gtk_widget_get_width(widget) / 2, gtk_widget_get_height(widget) / 3, 1, 1};
  if (point) {
    place = (GdkRectangle){(int)point->x, (int)point->y, 1, 1};
  } else if (self->marks.selected != TF_NONE) {
    tf_canvas_reveal(self, self->marks.selected);
    place = tf_canvas_locate(self, self->marks.selected);
    gtk_popover_set_offset(popover, 0, POPOVER_GAP);
  }
  gtk_widget_set_parent(GTK_WIDGET(popover), widget);
  gtk_popover_set_pointing_to(popover, &place);
  g_signal_connect_object(popover, "closed", G_CALLBACK(on_popover_closed), self, 0);
  gtk_popover_popup(popover);
}
