#include "app/widgets/chart/figure.h"

struct _TfFigure {
  GtkBox parent_instance;

  TfChartView *view;
  GtkLabel *caption;
};

G_DEFINE_FINAL_TYPE(TfFigure, tf_figure, GTK_TYPE_BOX)

static guint activated_signal;

static void
on_activated(TfFigure *self, double x, double y)
{
  g_signal_emit(self, activated_signal, 0, x, y);
}

static void
tf_figure_class_init(TfFigureClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  activated_signal = g_signal_new("activated", TF_TYPE_FIGURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  g_type_ensure(TF_TYPE_CHART_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/figure.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFigure, view);
  gtk_widget_class_bind_template_child(widget_class, TfFigure, caption);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
tf_figure_init(TfFigure *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
tf_figure_take_chart(TfFigure *self, TfChart *chart)
{
  tf_chart_view_set_chart(self->view, chart);
  gtk_label_set_text(self->caption, chart && chart->description ? chart->description : "");
  g_clear_pointer(&chart, tf_chart_unref);
}

TfChartView *
tf_figure_get_view(TfFigure *self)
{
  return self->view;
}
