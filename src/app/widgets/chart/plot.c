#include "app/widgets/chart/plot.h"

#include "app/widgets/accessible.h"
#include "render/chart/chart-paint.h"
#include "render/chart/hit-test.h"

#include <adwaita.h>

#define TEXT_SCALE 0.85
#define PAGE_STEP 10

/* These lengths are in em. */
#define LEAST_WIDTH 19
#define LEAST_HEIGHT 13
#define LEAST_COMPACT_HEIGHT 6.5
#define MOST_REQUESTED_HEIGHT 36

struct _TfPlot {
  GtkWidget parent_instance;
  TfChart *chart;
  gboolean is_compact;
  TfChartHit hit;
  graphene_point_t pointer; /* where it last was */
  TfChartLayout *layout;
  GskRenderNode *picture; /* cached, so that a new hit does not redraw the data */
};

enum {
  ACTIVATED,
  TOGGLED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(TfPlot, tf_plot, GTK_TYPE_WIDGET)

static const PangoFontDescription *
get_font(GtkWidget *widget)
{
  return pango_context_get_font_description(gtk_widget_get_pango_context(widget));
}

static double
get_em(GtkWidget *widget)
{
  const PangoFontDescription *font = get_font(widget);
  double size = pango_units_to_double(pango_font_description_get_size(font));
  double dpi = pango_cairo_context_get_resolution(gtk_widget_get_pango_context(widget));
  if (!pango_font_description_get_size_is_absolute(font))
    size *= (dpi > 0 ? dpi : 96) / 72;
  return TEXT_SCALE * size;
}

static guint32
look_up_color(GtkWidget *widget, const char *name)
{
  GdkRGBA color = {0};
  gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &color);
  return lroundf(255 * color.red) << 16 | lroundf(255 * color.green) << 8 |
         lroundf(255 * color.blue);
}

static TfChartTheme
read_theme(GtkWidget *widget)
{
  AdwStyleManager *manager = adw_style_manager_get_default();
  return (TfChartTheme){.background = look_up_color(widget, "view_bg_color"),
                        .foreground = look_up_color(widget, "view_fg_color"),
                        .is_dark = adw_style_manager_get_dark(manager),
                        .is_high_contrast = adw_style_manager_get_high_contrast(manager),
                        .em = get_em(widget),
                        .resolution = gtk_widget_get_scale_factor(widget)};
}

static void
drop_layout(TfPlot *self)
{
  g_clear_pointer(&self->layout, tf_chart_layout_free);
  g_clear_pointer(&self->picture, gsk_render_node_unref);
}

/* Returns the layout for the present size and theme, or NULL without a chart. */
static const TfChartLayout *
get_layout(TfPlot *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  TfChartTheme theme = read_theme(widget);
  int width = gtk_widget_get_width(widget);
  int height = gtk_widget_get_height(widget);
  const TfChartTheme *old = self->layout ? &self->layout->painter.theme : NULL;
  if (old &&
      (self->layout->width != width || self->layout->height != height ||
       old->foreground != theme.foreground || old->em != theme.em ||
       old->is_high_contrast != theme.is_high_contrast || old->resolution != theme.resolution))
    drop_layout(self);
  if (!self->layout && self->chart)
    self->layout = tf_chart_layout_new(
        self->chart, &theme, pango_font_description_get_family(get_font(widget)), width, height);
  return self->layout;
}

static GskRenderNode *
new_texture_node(cairo_surface_t *image, const graphene_rect_t *bounds)
{
  int height = cairo_image_surface_get_height(image);
  gsize stride = cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
      cairo_image_surface_get_data(image), stride * height, (GDestroyNotify)cairo_surface_destroy,
      cairo_surface_reference(image));
  g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
      cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
  return gsk_texture_node_new(texture, bounds);
}

static GskRenderNode *
new_cairo_node(cairo_surface_t *image, const graphene_rect_t *bounds)
{
  GskRenderNode *node = gsk_cairo_node_new(bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context(node);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
  cairo_destroy(cr);
  return node;
}

/* Draws into an image: a recording of each stroke would be played again for each frame. */
static GskRenderNode *
render(const TfChartLayout *layout, GskRenderer *renderer)
{
  int scale = (int)layout->painter.theme.resolution;
  cairo_surface_t *image = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, scale * (int)layout->width, scale * (int)layout->height);
  if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
    return NULL;
  cairo_surface_set_device_scale(image, scale, scale);
  cairo_t *cr = cairo_create(image);
  tf_chart_paint(layout, cr);
  cairo_destroy(cr);
  cairo_surface_flush(image);

  /* Without OpenGL, GTK converts all of a texture's pixels for each frame, even one in which only a
   * spinner has moved. */
  graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, layout->width, layout->height);
  GskRenderNode *node = G_OBJECT_TYPE(renderer) == GSK_TYPE_CAIRO_RENDERER
                            ? new_cairo_node(image, &bounds)
                            : new_texture_node(image, &bounds);
  cairo_surface_destroy(image);
  return node;
}

static void
tf_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  TfPlot *self = TF_PLOT(widget);
  const TfChartLayout *layout = get_layout(self);
  if (!layout || layout->width < 1 || layout->height < 1)
    return;
  if (!self->picture)
    self->picture = render(layout, gtk_native_get_renderer(gtk_widget_get_native(widget)));
  if (self->picture)
    gtk_snapshot_append_node(snapshot, self->picture);
  if (self->hit.is_set) {
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, layout->width, layout->height));
    tf_chart_hit_paint(layout, cr, self->hit);
    cairo_destroy(cr);
  }
}

static void
tf_plot_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                int *natural, int *minimum_baseline, int *natural_baseline)
{
  TfPlot *self = TF_PLOT(widget);
  double least = self->is_compact ? LEAST_COMPACT_HEIGHT : LEAST_HEIGHT;
  if (self->chart)
    least = fmax(least, fmin(tf_chart_get_least_height(self->chart), MOST_REQUESTED_HEIGHT));
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    least = LEAST_WIDTH;
  *minimum = *natural = (int)ceil(least * get_em(widget));
}

static void
describe(TfPlot *self)
{
  g_autofree char *text =
      self->chart ? tf_chart_hit_describe(self->chart, self->hit) ?: tf_chart_describe(self->chart)
                  : NULL;
  tf_accessible_set_description(self, text);
}

static void
set_hit(TfPlot *self, TfChartHit hit)
{
  if (memcmp(&hit, &self->hit, sizeof hit) == 0)
    return;
  self->hit = hit;
  describe(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
clear_hit(TfPlot *self)
{
  set_hit(self, (TfChartHit){0});
}

static guint
find_legend_entry(const TfChartLayout *layout, double x, double y)
{
  for (guint i = 0; i < layout->chart->series->len; i++)
    if (tf_area_contains(layout->legend[i], x, y))
      return i;
  return TF_NONE;
}

static void
on_motion(TfPlot *self, double x, double y)
{
  const TfChartLayout *layout = get_layout(self);
  graphene_point_t pointer = GRAPHENE_POINT_INIT(x, y);
  /* GTK repeats the motion after each change of layout, which must not undo what the keys did. */
  if (!layout || graphene_point_equal(&pointer, &self->pointer))
    return;
  self->pointer = pointer;
  gboolean is_on_legend = find_legend_entry(layout, x, y) != TF_NONE;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), is_on_legend ? "pointer" : NULL);
  set_hit(self, is_on_legend ? (TfChartHit){0} : tf_chart_hit_find(layout, x, y));
}

static gboolean
activate_hit(TfPlot *self)
{
  TfDatum datum;
  if (!tf_chart_hit_read(self->chart, self->hit, &datum))
    return FALSE;
  g_signal_emit(self, signals[ACTIVATED], 0, datum.x, datum.y);
  return TRUE;
}

static void
on_released(TfPlot *self, int n_press, double x, double y)
{
  const TfChartLayout *layout = get_layout(self);
  if (!layout)
    return;
  guint entry = find_legend_entry(layout, x, y);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (entry != TF_NONE) {
    g_signal_emit(self, signals[TOGGLED], 0, entry);
  } else {
    set_hit(self, tf_chart_hit_find(layout, x, y));
    activate_hit(self);
  }
}

static gboolean
on_key_pressed(TfPlot *self, guint key, guint code, GdkModifierType state)
{
  if (!self->chart || state & (GDK_CONTROL_MASK | GDK_META_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    return activate_hit(self);
  if (key == GDK_KEY_Escape && self->hit.is_set) {
    clear_hit(self);
    return TRUE;
  }

  gboolean has_cells = self->chart->heat_map != NULL;
  gboolean is_horizontal = !has_cells && tf_chart_is_horizontal(self->chart);
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  int page = PAGE_STEP * ((key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up));
  int end = G_MAXINT * ((key == GDK_KEY_End) - (key == GDK_KEY_Home));
  int along = (is_horizontal ? down : right) + end + (has_cells ? 0 : page);
  int across = (is_horizontal ? right : down) + (has_cells ? page : 0);
  if (along == 0 && across == 0)
    return FALSE;
  set_hit(self, tf_chart_hit_move(self->chart, self->hit, along, across));
  return TRUE;
}

void
tf_plot_set_chart(TfPlot *self, TfChart *chart)
{
  g_autoptr(TfChart) old = self->chart;
  self->chart = chart ? tf_chart_ref(chart) : NULL;
  drop_layout(self);
  tf_accessible_set_name(self, chart ? chart->title : NULL);
  describe(self);
  if (!old || !chart || tf_chart_get_least_height(old) != tf_chart_get_least_height(chart))
    gtk_widget_queue_resize(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
tf_plot_set_compact(TfPlot *self, gboolean compact)
{
  self->is_compact = compact;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void
tf_plot_finalize(GObject *object)
{
  TfPlot *self = TF_PLOT(object);
  drop_layout(self);
  g_clear_pointer(&self->chart, tf_chart_unref);
  G_OBJECT_CLASS(tf_plot_parent_class)->finalize(object);
}

static void
tf_plot_class_init(TfPlotClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = tf_plot_finalize;
  widget_class->snapshot = tf_plot_snapshot;
  widget_class->measure = tf_plot_measure;
  gtk_widget_class_set_css_name(widget_class, "plot");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  signals[ACTIVATED] = g_signal_new("activated", TF_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  signals[TOGGLED] = g_signal_new("toggled", TF_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
tf_plot_init(TfPlot *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *focus = gtk_event_controller_focus_new();
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(clear_hit), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(clear_hit), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, focus);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
  gtk_widget_set_focusable(widget, TRUE);
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
