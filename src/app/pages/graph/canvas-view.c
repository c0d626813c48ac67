/* Decides which part of the scene the canvas shows, and at what zoom. */

#include "app/pages/graph/canvas-private.h"

#define LEAST_ZOOM 0.05
#define MOST_ZOOM 4.0
#define MOST_FITTED_ZOOM 1.25
#define MARGIN 20.0
#define USUAL_FONT_PIXELS (11 * 96 / 72.0)

static TfPoint
get_size(TfCanvas *self)
{
  return (TfPoint){gtk_widget_get_width(GTK_WIDGET(self)), gtk_widget_get_height(GTK_WIDGET(self))};
}

static gboolean
notify_zoom(gpointer self)
{
  TF_CANVAS(self)->zoom_notify_source = 0;
  g_object_notify(self, "zoom");
  return G_SOURCE_REMOVE;
}

/* The notification is deferred, since fitting happens during layout, when no label may change. */
static void
set_zoom(TfCanvas *self, double zoom)
{
  zoom = CLAMP(zoom, LEAST_ZOOM, MOST_ZOOM);
  if (zoom != self->zoom && self->zoom_notify_source == 0)
    self->zoom_notify_source = g_idle_add(notify_zoom, self);
  self->zoom = zoom;
}

/* Returns a factor that is above 1 for a user who asked for large text, and otherwise 1. */
static double
get_text_scale(TfCanvas *self)
{
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));
  return MAX(pango_units_to_double(pango_font_description_get_size(font)) / USUAL_FONT_PIXELS, 1);
}

TfPoint
tf_canvas_to_scene(TfCanvas *self, TfPoint point)
{
  TfPoint size = get_size(self);
  return (TfPoint){self->middle.x + (point.x - size.x / 2) / self->zoom,
                   self->middle.y + (point.y - size.y / 2) / self->zoom};
}

GdkRectangle
tf_canvas_locate(TfCanvas *self, guint item)
{
  TfBox box = self->scene->items[item].box;
  TfPoint corner = tf_canvas_to_scene(self, (TfPoint){0, 0});
  return (GdkRectangle){(int)round((box.x - box.width / 2 - corner.x) * self->zoom),
                        (int)round((box.y - box.height / 2 - corner.y) * self->zoom),
                        (int)ceil(box.width * self->zoom), (int)ceil(box.height * self->zoom)};
}

void
tf_canvas_apply_fit(TfCanvas *self)
{
  TfBox bounds = tf_box_grow(self->scene->bounds, MARGIN);
  TfPoint size = get_size(self);
  double zoom = MIN(size.x / bounds.width, size.y / bounds.height);
  /* A graph without edges is still being drawn, so it is not enlarged and leaves room for more. */
  double most = self->scene->n_items > self->scene->n_nodes ? MOST_FITTED_ZOOM : 1;
  self->middle = tf_box_get_centre(bounds);
  set_zoom(self, MIN(zoom, most * get_text_scale(self)));
}

static void
view_changed(TfCanvas *self, gboolean keeps_fitted)
{
  self->keeps_fitted = keeps_fitted;
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
tf_canvas_fit(TfCanvas *self)
{
  tf_canvas_apply_fit(self);
  view_changed(self, TRUE);
}

void
tf_canvas_look_at(TfCanvas *self, TfPoint middle)
{
  self->middle = middle;
  view_changed(self, FALSE);
}

void
tf_canvas_pan(TfCanvas *self, double dx, double dy)
{
  tf_canvas_look_at(self,
                    (TfPoint){self->middle.x + dx / self->zoom, self->middle.y + dy / self->zoom});
}

void
tf_canvas_zoom_around(TfCanvas *self, double factor, TfPoint fixed)
{
  TfPoint anchor = tf_canvas_to_scene(self, fixed);
  double before = self->zoom;
  set_zoom(self, before * factor);
  tf_canvas_look_at(self, tf_point_between(anchor, self->middle, before / self->zoom));
}

void
tf_canvas_zoom(TfCanvas *self, double factor)
{
  tf_canvas_zoom_around(self, factor, tf_point_between((TfPoint){0, 0}, get_size(self), 0.5));
}

double
tf_canvas_get_zoom(TfCanvas *self)
{
  return self->zoom;
}

static double
overshoot(double start, double length, double room)
{
  return start < 0 ? start - MARGIN : start + length > room ? start + length + MARGIN - room : 0;
}

void
tf_canvas_reveal(TfCanvas *self, guint item)
{
  if (self->keeps_fitted) {
    tf_canvas_fit(self);
    return;
  }
  GdkRectangle place = tf_canvas_locate(self, item);
  TfPoint size = get_size(self);
  tf_canvas_pan(self, overshoot(place.x, place.width, size.x),
                overshoot(place.y, place.height, size.y));
}
