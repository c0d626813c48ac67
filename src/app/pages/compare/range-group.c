#include "config.h"

#include "app/pages/compare/range-group.h"

#include "app/pages/compare/name-list.h"
#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

struct _TfRangeGroup {
  AdwPreferencesGroup parent_instance;

  AdwComboRow *type;
  GtkStringList *names;
  GtkSpinButton *lowest;
  GtkSpinButton *highest;
  GtkSpinButton *count;

  gboolean is_updating;
  gboolean is_edited;
};

G_DEFINE_FINAL_TYPE(TfRangeGroup, tf_range_group, ADW_TYPE_PREFERENCES_GROUP)

static guint type_changed_signal;

static void
on_type_changed(TfRangeGroup *self)
{
  if (self->is_updating)
    return;
  self->is_edited = FALSE;
  g_signal_emit(self, type_changed_signal, 0);
}

static void
on_value_changed(TfRangeGroup *self)
{
  self->is_edited |= !self->is_updating;
}

static void
tf_range_group_class_init(TfRangeGroupClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  type_changed_signal = g_signal_new("type-changed", TF_TYPE_RANGE_GROUP, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-range.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRangeGroup, type);
  gtk_widget_class_bind_template_child(widget_class, TfRangeGroup, names);
  gtk_widget_class_bind_template_child(widget_class, TfRangeGroup, lowest);
  gtk_widget_class_bind_template_child(widget_class, TfRangeGroup, highest);
  gtk_widget_class_bind_template_child(widget_class, TfRangeGroup, count);
  gtk_widget_class_bind_template_callback(widget_class, on_type_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_value_changed);
}

static void
tf_range_group_init(TfRangeGroup *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->lowest, _("Lowest rank"));
  tf_accessible_set_name(self->highest, _("Highest rank"));
  tf_accessible_set_name(self->count, _("Steps"));
}

void
tf_range_group_offer(TfRangeGroup *self, const TfProblem *problem, const TfPlan *plan,
                     TfComparisonKind kind, guint default_type)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < problem->n_types; i++)
    g_ptr_array_add(names, problem->types[i].name);

  self->is_updating = TRUE;
  if (tf_name_list_assign(self->names, names)) {
    adw_combo_row_set_selected(self->type, default_type);
    self->is_edited = FALSE;
  }

  guint type = tf_range_group_get_object_type(self);
  gtk_spin_button_set_range(self->lowest, 1, plan->limits[type]);
  gtk_spin_button_set_range(self->highest, 1, plan->limits[type]);
  if (!self->is_edited) {
    TfRankRange range = tf_rank_range_from_plan(plan, kind, type);
    gtk_spin_button_set_value(self->lowest, range.lowest);
    gtk_spin_button_set_value(self->highest, range.highest);
    gtk_spin_button_set_value(self->count, range.count);
  }
  self->is_updating = FALSE;
}

guint
tf_range_group_get_object_type(TfRangeGroup *self)
{
  return adw_combo_row_get_selected(self->type);
}

TfRankRange
tf_range_group_get_range(TfRangeGroup *self)
{
  guint one = gtk_spin_button_get_value_as_int(self->lowest);
  guint other = gtk_spin_button_get_value_as_int(self->highest);
  return (TfRankRange){tf_range_group_get_object_type(self), MIN(one, other), MAX(one, other),
                       gtk_spin_button_get_value_as_int(self->count)};
}
