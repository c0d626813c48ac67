#include "config.h"

#include "app/pages/compare/runs/run-row.h"

#include "app/widgets/accessible.h"
#include "evaluate/value-text.h"

#include <glib/gi18n.h>

struct _TfRunRow {
  AdwActionRow parent_instance;

  GtkCheckButton *tick;
  GtkWidget *shown;
  GtkWidget *warning;
  GtkMenuButton *menu;

  char *id;
  gboolean is_readable;
};

G_DEFINE_FINAL_TYPE(TfRunRow, tf_run_row, ADW_TYPE_ACTION_ROW)

static guint toggled_signal;

static char *
format_time(const TfRun *run)
{
  g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(run->time);

  /* Translators: when a run ended, as a format of strftime(). */
  return g_date_time_format(time, _("%-d %b %Y, %H:%M:%S"));
}

char *
tf_run_row_make_title(const TfRunStoreEntry *entry)
{
  if (entry->name)
    return g_strdup(entry->name);
  return entry->run ? format_time(entry->run) : g_strdup(_("Unreadable run"));
}

static char *
make_subtitle(const TfRunStoreEntry *entry)
{
  if (!entry->run)
    return g_strdup(entry->error->message);

  const TfQuality *quality = entry->run->quality;
  double precision = quality ? tf_holdout_metrics_mean_precision(quality->holdout_metrics) : NAN;
  g_autofree char *time = format_time(entry->run);
  GString *text = g_string_new(NULL);

  if (entry->name)
    g_string_append_printf(text, "%s\n", time);
  g_string_append_printf(text, "%s · Trifuse %s",
                         _(tf_method_choices[entry->run->metadata->fit.method].title),
                         entry->run->metadata->version);
  if (!isnan(precision)) {
    g_string_append_c(text, '\n');
    g_string_append_printf(text, _("Average precision %#.2g"), precision);
  }
  if (quality && quality->values && quality->values->by_kind[TF_HOLDOUT_PAIRS].hidden > 0) {
    const TfValueMetrics *metrics = &quality->values->by_kind[TF_HOLDOUT_PAIRS];

    g_string_append_c(text, '\n');
    g_string_append_printf(
        text, _("Typical error %s"),
        tf_value_format(metrics->measures[TF_ESTIMATOR_MODEL][TF_VALUE_RMSE]).text);
  }
  if (!entry->has_model)
    g_string_append_printf(text, "\n%s", _("Kept without its model"));
  return g_string_free(text, FALSE);
}

static void
add_item(GMenu *menu, const char *label, const char *action, const char *id)
{
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

  g_menu_item_set_action_and_target(item, action, "s", id);
  g_menu_append_item(menu, item);
}

static void
make_menu(TfRunRow *self)
{
  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GMenu) last = g_menu_new();

  if (self->is_readable) {
    add_item(menu, _("_Show Predictions"), "runs.show", self->id);
    add_item(menu, _("Restore with Its Se_ttings"), "runs.restore", self->id);
    add_item(last, _("_Name…"), "runs.rename", self->id);
  }
  add_item(last, _("_Delete…"), "runs.delete", self->id);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
  gtk_menu_button_set_menu_model(self->menu, G_MENU_MODEL(menu));
}

void
tf_run_row_update(TfRunRow *self, const TfRunStoreEntry *entry, gboolean is_shown)
{
  g_autofree char *title = tf_run_row_make_title(entry);
  g_autofree char *subtitle = make_subtitle(entry);
  g_autofree char *title_markup = g_markup_escape_text(title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text(subtitle, -1);
  g_autofree char *size = g_format_size(entry->bytes);
  g_autofree char *tooltip = g_strdup_printf(_("“%s” takes %s on disk"), title, size);
  g_autofree char *menu_name = g_strdup_printf(_("Actions for “%s”"), title);
  gboolean is_readable = entry->run != NULL;

  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self), title_markup);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(self), subtitle_markup);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), tooltip);
  tf_accessible_set_name(self->menu, menu_name);
  gtk_widget_set_visible(self->shown, is_shown);
  gtk_widget_set_visible(self->warning, !is_readable);
  gtk_widget_set_visible(GTK_WIDGET(self->tick), is_readable);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(self), is_readable);

  /* A new menu would close the one that the user has open. */
  if (is_readable != self->is_readable || !gtk_menu_button_get_menu_model(self->menu)) {
    self->is_readable = is_readable;
    make_menu(self);
  }
}

static void
on_toggled(TfRunRow *self)
{
  g_signal_emit(self, toggled_signal, 0);
}

gboolean
tf_run_row_is_ticked(TfRunRow *self)
{
  return self->is_readable && gtk_check_button_get_active(self->tick);
}

void
tf_run_row_set_ticked(TfRunRow *self, gboolean is_ticked)
{
  g_signal_handlers_block_by_func(self->tick, on_toggled, self);
  gtk_check_button_set_active(self->tick, is_ticked);
  g_signal_handlers_unblock_by_func(self->tick, on_toggled, self);
}

static void
tf_run_row_finalize(GObject *object)
{
  g_free(TF_RUN_ROW(object)->id);
  G_OBJECT_CLASS(tf_run_row_parent_class)->finalize(object);
}

static void
tf_run_row_class_init(TfRunRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_run_row_finalize;
  toggled_signal = g_signal_new("toggled", TF_TYPE_RUN_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/run-row.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRunRow, tick);
  gtk_widget_class_bind_template_child(widget_class, TfRunRow, shown);
  gtk_widget_class_bind_template_child(widget_class, TfRunRow, warning);
  gtk_widget_class_bind_template_child(widget_class, TfRunRow, menu);
}

static void
tf_run_row_init(TfRunRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(self->tick, "toggled", G_CALLBACK(on_toggled), self);
}

TfRunRow *
tf_run_row_new(const char *id)
{
  TfRunRow *self = g_object_new(TF_TYPE_RUN_ROW, NULL);

  self->id = g_strdup(id);
  return self;
}

const char *
tf_run_row_get_id(TfRunRow *self)
{
  return self->id;
}
