#include "app/candidates/score-strip.h"

#include "predict/candidate-text.h"

#define TRACK_HEIGHT 24
#define TICK_HEIGHT 16
#define DOT_RADIUS 6
#define TICK_OPACITY 0.35
#define TEXT_OPACITY 0.7

struct _TfScoreStrip {
  GtkWidget parent_instance;

  GArray *known;
  double score;
  double lowest;
  double highest;
};

G_DEFINE_FINAL_TYPE(TfScoreStrip, tf_score_strip, GTK_TYPE_WIDGET)

static double
score_to_x(TfScoreStrip *self, double score)
{
  double span = self->highest - self->lowest;
  double along = span > 0 ? (score - self->lowest) / span : 0.5;

  return DOT_RADIUS + along * (gtk_widget_get_width(GTK_WIDGET(self)) - 2 * DOT_RADIUS);
}

static PangoLayout *
lay_out(GtkWidget *widget, double score)
{
  return gtk_widget_create_pango_layout(widget, tf_format_score(score).text);
}

static void
draw_end(GtkWidget *widget, cairo_t *cairo, double score, gboolean is_right)
{
  g_autoptr(PangoLayout) layout = lay_out(widget, score);
  int width;

  pango_layout_get_pixel_size(layout, &width, NULL);
  cairo_move_to(cairo, is_right ? gtk_widget_get_width(widget) - width : 0, TRACK_HEIGHT);
  pango_cairo_show_layout(cairo, layout);
}

static void
tf_score_strip_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  TfScoreStrip *self = TF_SCORE_STRIP(widget);
  GtkStyleContext *style = gtk_widget_get_style_context(widget);
  int width = gtk_widget_get_width(widget);
  cairo_t *cairo = gtk_snapshot_append_cairo(
      snapshot, &GRAPHENE_RECT_INIT(0, 0, width, gtk_widget_get_height(widget)));
  GdkRGBA ink;

  gtk_style_context_get_color(style, &ink);
  GdkRGBA accent = ink;
  gtk_style_context_lookup_color(style, "accent_color", &accent);

  cairo_set_source_rgba(cairo, ink.red, ink.green, ink.blue, TEXT_OPACITY);
  draw_end(widget, cairo, self->lowest, FALSE);
  draw_end(widget, cairo, self->highest, TRUE);

  /* Ticks are filled one by one, so that they darken where they crowd. */
  cairo_set_source_rgba(cairo, ink.red, ink.green, ink.blue, TICK_OPACITY);
  cairo_rectangle(cairo, 0, TRACK_HEIGHT / 2.0, width, 1);
  cairo_fill(cairo);
  for (guint i = 0; i < self->known->len; i++) {
    cairo_rectangle(cairo, round(score_to_x(self, g_array_index(self->known, float, i))) - 1,
                    (TRACK_HEIGHT - TICK_HEIGHT) / 2.0, 2, TICK_HEIGHT);
    cairo_fill(cairo);
  }

  gdk_cairo_set_source_rgba(cairo, &accent);
  cairo_arc(cairo, score_to_x(self, self->score), TRACK_HEIGHT / 2.0, DOT_RADIUS, 0, 2 * G_PI);
  cairo_fill(cairo);
  cairo_destroy(cairo);
}

static void
tf_score_strip_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  g_autoptr(PangoLayout) layout = lay_out(widget, 0);
  int width;
  int height;

  pango_layout_get_pixel_size(layout, &width, &height);
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL ? TRACK_HEIGHT + height : 3 * width;
}

static void
tf_score_strip_finalize(GObject *object)
{
  g_array_unref(TF_SCORE_STRIP(object)->known);
  G_OBJECT_CLASS(tf_score_strip_parent_class)->finalize(object);
}

static void
tf_score_strip_class_init(TfScoreStripClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_score_strip_finalize;
  widget_class->snapshot = tf_score_strip_snapshot;
  widget_class->measure = tf_score_strip_measure;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tf_score_strip_init(TfScoreStrip *self)
{
  gtk_widget_add_css_class(GTK_WIDGET(self), "caption");
}

GtkWidget *
tf_score_strip_new(GArray *known, double score)
{
  TfScoreStrip *self = g_object_new(TF_TYPE_SCORE_STRIP, NULL);

  self->known = g_array_ref(known);
  self->score = score;
  self->lowest = MIN(score, g_array_index(known, float, known->len - 1));
  self->highest = MAX(score, g_array_index(known, float, 0));
  return GTK_WIDGET(self);
}
