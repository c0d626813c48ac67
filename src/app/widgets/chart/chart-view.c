#include "config.h"

#include "app/widgets/chart/chart-view.h"

#include "app/widgets/accessible.h"
#include "app/widgets/chart/chart-save.h"
#include "app/widgets/chart/plot.h"

#include <glib/gi18n.h>

struct _TfChartView {
  GtkWidget parent_instance;
  GtkWidget *header;
  GtkLabel *title;
  GtkBox *controls;
  GtkMenuButton *menu_button;
  GMenu *series_menu;
  GtkWidget *overlay;
  TfPlot *plot;
  GtkLabel *placeholder;

  TfChart *chart;
  TfChart *shown;      /* a copy of it, with the user's choice of series */
  GHashTable *choices; /* a series' name to whether it is hidden */
};

enum {
  PROP_PLACEHOLDER = 1,
  PROP_COMPACT
};
static guint activated_signal;

G_DEFINE_FINAL_TYPE(TfChartView, tf_chart_view, GTK_TYPE_WIDGET)

static void
show_chart(TfChartView *self)
{
  g_clear_pointer(&self->shown, tf_chart_unref);
  TfChart *chart = self->shown = self->chart ? tf_chart_copy(self->chart) : NULL;
  for (guint i = 0; chart && i < chart->series->len; i++) {
    TfSeries *series = tf_chart_get_series(chart, i);
    gpointer hidden;
    if (series->name && g_hash_table_lookup_extended(self->choices, series->name, NULL, &hidden))
      series->hidden = GPOINTER_TO_INT(hidden);
  }
  gboolean has_data = chart && tf_chart_has_data(chart);
  tf_plot_set_chart(self->plot, has_data ? chart : NULL);
  gtk_widget_set_focusable(GTK_WIDGET(self->plot), has_data);
  gtk_widget_set_visible(GTK_WIDGET(self->placeholder), !has_data);
  gtk_widget_set_sensitive(GTK_WIDGET(self->menu_button), has_data);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), chart ? chart->description : NULL);

  const char *title = chart ? chart->title : "";
  if (!g_str_equal(title, gtk_label_get_label(self->title))) {
    /* Translators: %s is the title of a chart. */
    g_autofree char *name = g_strdup_printf(_("Export “%s”"), title);
    gtk_label_set_label(self->title, title);
    tf_accessible_set_name(self->menu_button, name);
  }
}

static void
on_toggled(TfChartView *self, guint index)
{
  const TfSeries *series = tf_chart_get_series(self->shown, index);
  g_hash_table_insert(self->choices, g_strdup(series->name), GINT_TO_POINTER(!series->hidden));
  show_chart(self);
}

static void
on_series_chosen(GSimpleAction *action, GVariant *is_shown, TfChartView *self)
{
  g_simple_action_set_state(action, is_shown);
  g_hash_table_insert(self->choices, g_strdup(g_object_get_data(G_OBJECT(action), "series")),
                      GINT_TO_POINTER(!g_variant_get_boolean(is_shown)));
  show_chart(self);
}

/* Lists the series in the menu, so that the keyboard can toggle them as a click on the legend
 * does. */
static void
list_series(GtkMenuButton *button, gpointer data)
{
  TfChartView *self = data;
  g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
  g_autoptr(GMenu) items = g_menu_new();
  for (guint i = 0; self->shown && i < self->shown->series->len; i++) {
    const TfSeries *series = tf_chart_get_series(self->shown, i);
    if (!series->name)
      continue;
    g_autofree char *name = g_strdup_printf("series.show-%u", i);
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        strchr(name, '.') + 1, NULL, g_variant_new_boolean(!series->hidden));
    g_object_set_data_full(G_OBJECT(action), "series", g_strdup(series->name), g_free);
    g_signal_connect_object(action, "change-state", G_CALLBACK(on_series_chosen), self, 0);
    g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(action));
    g_autoptr(GString) label = g_string_new(series->name);
    g_string_replace(label, "_", "__", 0);
    g_menu_append(items, label->str, name);
  }
  g_menu_remove_all(self->series_menu);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "series", G_ACTION_GROUP(group));
  if (g_menu_model_get_n_items(G_MENU_MODEL(items)) > 1)
    g_menu_append_section(self->series_menu, _("Show"), G_MENU_MODEL(items));
}

static void
on_activated(TfChartView *self, double x, double y)
{
  g_signal_emit(self, activated_signal, 0, x, y);
}

static void
export_chart(GtkWidget *widget, const char *action, GVariant *format)
{
  TfChartView *self = TF_CHART_VIEW(widget);
  if (self->shown)
    tf_chart_save(widget, self->shown, g_variant_get_string(format, NULL));
}

void
tf_chart_view_set_chart(TfChartView *self, TfChart *chart)
{
  TfChart *kept = chart ? tf_chart_ref(chart) : NULL;
  g_clear_pointer(&self->chart, tf_chart_unref);
  self->chart = kept;
  show_chart(self);
}

void
tf_chart_view_add_control(TfChartView *self, GtkWidget *control)
{
  gtk_box_append(self->controls, control);
}

static void
tf_chart_view_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfChartView *self = TF_CHART_VIEW(object);
  if (id == PROP_PLACEHOLDER) {
    gtk_label_set_label(self->placeholder, g_value_get_string(value));
  } else {
    gtk_widget_set_visible(self->header, !g_value_get_boolean(value));
    tf_plot_set_compact(self->plot, g_value_get_boolean(value));
  }
}

static gboolean
tf_chart_view_grab_focus(GtkWidget *widget)
{
  return gtk_widget_grab_focus(GTK_WIDGET(TF_CHART_VIEW(widget)->plot));
}

static void
tf_chart_view_dispose(GObject *object)
{
  TfChartView *self = TF_CHART_VIEW(object);
  gtk_widget_dispose_template(GTK_WIDGET(self), TF_TYPE_CHART_VIEW);
  g_clear_pointer(&self->chart, tf_chart_unref);
  g_clear_pointer(&self->shown, tf_chart_unref);
  g_clear_pointer(&self->choices, g_hash_table_unref);
  G_OBJECT_CLASS(tf_chart_view_parent_class)->dispose(object);
}

static void
tf_chart_view_class_init(TfChartViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  object_class->set_property = tf_chart_view_set_property;
  object_class->dispose = tf_chart_view_dispose;
  g_object_class_install_property(object_class, PROP_PLACEHOLDER,
                                  g_param_spec_string("placeholder", NULL, NULL, NULL, flags));
  g_object_class_install_property(object_class, PROP_COMPACT,
                                  g_param_spec_boolean("compact", NULL, NULL, FALSE, flags));
  activated_signal = g_signal_new("activated", TF_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);

  g_type_ensure(TF_TYPE_PLOT);
  widget_class->grab_focus = tf_chart_view_grab_focus;
  gtk_widget_class_set_css_name(widget_class, "chart");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_install_action(widget_class, "chart.export", "s", export_chart);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/chart-view.ui");
  gtk_widget_class_bind_template_child(widget_class, TfChartView, header);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, title);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, controls);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, menu_button);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, series_menu);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, overlay);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, plot);
  gtk_widget_class_bind_template_child(widget_class, TfChartView, placeholder);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void
tf_chart_view_init(TfChartView *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  self->choices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(widget)),
                                 GTK_ORIENTATION_VERTICAL);
  gtk_widget_init_template(widget);
  gtk_menu_button_set_create_popup_func(self->menu_button, list_series, self, NULL);
  show_chart(self);
}
