#include "config.h"

#include "app/pages/graph/inspector/number-row.h"

#include "base/text.h"
#include "platform/keys.h"

#include <glib/gi18n.h>

#define ENTRY_CHARS 15
#define FEWEST_CHARS 6 /* with large text, the entry shrinks to leave room for the title */

struct _TfNumberRow {
  TfSettingRow parent_instance;

  GtkEntry *entry;
  double minimum;
  double maximum;
  double value;     /* the document's, as far as the row knows */
  guint undo_group; /* edits with the same number merge into one step to undo */
};

G_DEFINE_FINAL_TYPE(TfNumberRow, tf_number_row, TF_TYPE_SETTING_ROW)

enum {
  PROP_MINIMUM = 1,
  PROP_MAXIMUM,
  PROP_PLACEHOLDER,
};

static gboolean
is_count(TfNumberRow *self)
{
  return tf_setting_row_get_field(TF_SETTING_ROW(self))->kind == TF_FIELD_COUNT;
}

static double
read_value(TfNumberRow *self, gconstpointer value)
{
  return is_count(self) ? *(const guint *)value : *(const double *)value;
}

static gboolean
is_same(double a, double b)
{
  return a == b || (isnan(a) && isnan(b));
}

static double
get_default(TfNumberRow *self)
{
  return read_value(self, tf_setting_row_get_default(TF_SETTING_ROW(self)));
}

static void
show_error(TfNumberRow *self, const char *message)
{
  tf_setting_row_set_complaint(TF_SETTING_ROW(self), message);
  (message ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->entry),
                                                                     "error");
}

/* Gives a filled entry an icon that clears it. For an empty one, a screen reader is told the
 * placeholder. */
static void
update_clear_icon(TfNumberRow *self)
{
  gboolean has_text = gtk_entry_get_text_length(self->entry) > 0;

  gtk_entry_set_icon_from_icon_name(self->entry, GTK_ENTRY_ICON_SECONDARY,
                                    has_text ? "edit-clear-symbolic" : NULL);
  if (has_text)
    gtk_entry_set_icon_tooltip_text(self->entry, GTK_ENTRY_ICON_SECONDARY, _("Reset"));
  tf_setting_row_speak_value(TF_SETTING_ROW(self),
                             has_text ? NULL : gtk_entry_get_placeholder_text(self->entry));
}

static char *
explain_range(TfNumberRow *self)
{
  if (is_count(self))
    return g_strdup_printf(_("Enter a whole number from %s to %s, or leave it empty."),
                           tf_text_count((guint64)self->minimum).text,
                           tf_text_count((guint64)self->maximum).text);
  if (self->minimum == -G_MAXDOUBLE)
    return g_strdup(_("Enter a number, or leave it empty."));
  return g_strdup_printf(_("Enter a number from %.10g to %.10g, or leave it empty."), self->minimum,
                         self->maximum);
}

static void
on_text_changed(TfNumberRow *self)
{
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
  char *rest = text;
  double value = *text ? g_strtod(text, &rest) : get_default(self);
  gboolean is_valid = !*text || (!*rest && value >= self->minimum && value <= self->maximum &&
                                 (!is_count(self) || value == floor(value)));
  g_autofree char *message = is_valid ? NULL : explain_range(self);
  g_autofree char *merge_key = g_strdup_printf("number %p %u", (void *)self, self->undo_group);

  update_clear_icon(self);
  show_error(self, message);
  if (!is_valid)
    return;

  guint count = is_count(self) ? (guint)value : 0;
  self->value = value;
  tf_setting_row_store(TF_SETTING_ROW(self), is_count(self) ? (gpointer)&count : &value, merge_key);
}

/* Writes the value out afresh, which also drops input that was refused. */
static void
end_editing(TfNumberRow *self)
{
  g_autofree char *text = is_same(self->value, get_default(self))
                              ? g_strdup("")
                              : g_strdup_printf("%.10g", self->value);

  self->undo_group++;
  g_signal_handlers_block_by_func(self->entry, on_text_changed, self);
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(self->entry)))) {
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
  }
  g_signal_handlers_unblock_by_func(self->entry, on_text_changed, self);
  update_clear_icon(self);
  show_error(self, NULL);
}

static void
on_reset(TfNumberRow *self)
{
  self->undo_group++;
  gtk_editable_set_text(GTK_EDITABLE(self->entry), "");
  self->undo_group++;
}

static void
tf_number_row_show_value(TfSettingRow *row, gconstpointer value, gboolean is_new_item)
{
  TfNumberRow *self = TF_NUMBER_ROW(row);

  if (!is_new_item && is_same(read_value(self, value), self->value))
    return;
  self->value = read_value(self, value);
  end_editing(self);
}

void
tf_number_row_set_chosen(TfNumberRow *self, double chosen)
{
  g_autofree char *number = g_strdup_printf(is_count(self) ? "%.0f" : "%.3g", chosen);
  /* Translators: %s is the value that was chosen. Keep it short. */
  g_autofree char *text = g_strdup_printf(_("Automatic (%s)"), number);

  gtk_entry_set_placeholder_text(self->entry, isnan(chosen) ? _("Automatic") : text);
  update_clear_icon(self);
}

static void
tf_number_row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfNumberRow *self = TF_NUMBER_ROW(object);

  if (id == PROP_PLACEHOLDER)
    gtk_entry_set_placeholder_text(self->entry, g_value_get_string(value));
  else
    *(id == PROP_MINIMUM ? &self->minimum : &self->maximum) = g_value_get_double(value);
}

static void
tf_number_row_class_init(TfNumberRowClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->set_property = tf_number_row_set_property;
  TF_SETTING_ROW_CLASS(class)->show_value = tf_number_row_show_value;
  g_object_class_install_property(
      object_class, PROP_MINIMUM,
      g_param_spec_double("minimum", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, flags));
  g_object_class_install_property(
      object_class, PROP_MAXIMUM,
      g_param_spec_double("maximum", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, flags));
  g_object_class_install_property(object_class, PROP_PLACEHOLDER,
                                  g_param_spec_string("placeholder", NULL, NULL, NULL, flags));
}

/* What is typed is already in the document, so the document's history is the one to step through.
 */
static GtkEventController *
make_history_keys(void)
{
  static const char *const keys[][2] = {{TF_PRIMARY "z", "win.undo"},
                                        {TF_PRIMARY "<Shift>z|" TF_PRIMARY "y", "win.redo"}};
  GtkEventController *controller = gtk_shortcut_controller_new();

  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                         gtk_named_action_new(keys[i][1])));
  return controller;
}

static void
tf_number_row_init(TfNumberRow *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new();

  self->minimum = -G_MAXDOUBLE;
  self->maximum = G_MAXDOUBLE;
  self->entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Automatic"), "width-chars",
                             FEWEST_CHARS, "max-width-chars", ENTRY_CHARS, "input-purpose",
                             GTK_INPUT_PURPOSE_NUMBER, "enable-undo", FALSE, NULL);
  g_signal_connect_object(self->entry, "changed", G_CALLBACK(on_text_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->entry, "icon-release", G_CALLBACK(on_reset), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(focus, "leave", G_CALLBACK(end_editing), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller(GTK_WIDGET(self->entry), focus);
  gtk_widget_add_controller(GTK_WIDGET(self->entry), make_history_keys());
  tf_setting_row_add_control(TF_SETTING_ROW(self), GTK_WIDGET(self->entry));
}
