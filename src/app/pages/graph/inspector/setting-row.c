#include "config.h"

#include "app/pages/graph/inspector/setting-row.h"

#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

typedef struct {
  GtkBox *controls;
  GtkLabel *summary_label;
  GtkLabel *outcome_label;
  GtkLabel *help_label;
  GtkLabel *complaint_label;

  TfSelection *selection;
  const TfRecordKind *kind;
  const TfField *field;
  gsize offset; /* of the setting in its record */
  gboolean is_of_target;
  char *shown_value;
  gboolean is_showing;
} TfSettingRowPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TfSettingRow, tf_setting_row, ADW_TYPE_PREFERENCES_ROW)

enum {
  PROP_KEY = 1,
  PROP_HELP,
};

/* Returns a pointer to the setting within `study`, which is the document's study or a copy. Returns
 * NULL if the setting belongs to a type or source and none is selected. */
static gpointer
find_value(const TfSettingRowPrivate *priv, TfStudy *study)
{
  const TfStudyType *type = tf_selection_get_object_type(priv->selection);
  const TfStudySource *source = tf_selection_get_source(priv->selection);
  gpointer record = study;

  if (priv->kind == &tf_type_record)
    record = type ? tf_study_find_type(study, type->name) : NULL;
  else if (priv->is_of_target)
    record = tf_study_find_source(study, study->target);
  else if (priv->kind == &tf_relation_record)
    record = source ? tf_study_find_source(study, source->name) : NULL;
  return record ? G_STRUCT_MEMBER_P(record, priv->offset) : NULL;
}

static gpointer
get_value(const TfSettingRowPrivate *priv)
{
  return priv->selection
             ? find_value(priv, tf_document_get_study(tf_selection_get_document(priv->selection)))
             : NULL;
}

static void
show_value(TfSettingRow *self, gboolean is_new_item)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);
  gconstpointer value = get_value(priv);

  if (!value)
    return;
  priv->is_showing = TRUE;
  TF_SETTING_ROW_GET_CLASS(self)->show_value(self, value, is_new_item);
  priv->is_showing = FALSE;
}

void
tf_setting_row_refresh(TfSettingRow *self)
{
  show_value(self, FALSE);
}

static void
on_selection_changed(TfSettingRow *self)
{
  show_value(self, TRUE);
}

static void
describe_control(TfSettingRow *self)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);
  GtkWidget *control = gtk_widget_get_first_child(GTK_WIDGET(priv->controls));

  if (!control)
    return;

  GtkLabel *labels[] = {priv->summary_label, priv->outcome_label, priv->help_label,
                        priv->complaint_label};
  g_autoptr(GString) description = g_string_new(priv->shown_value);
  for (gsize i = 0; i < G_N_ELEMENTS(labels); i++)
    if (gtk_widget_get_visible(GTK_WIDGET(labels[i])))
      g_string_append_printf(description, "%s%s", description->len ? "\n" : "",
                             gtk_label_get_text(labels[i]));
  tf_accessible_set_name(control, adw_preferences_row_get_title(ADW_PREFERENCES_ROW(self)));
  tf_accessible_set_description(control, description->str);
}

void
tf_setting_rows_bind(GtkWidget *widget, TfSelection *selection)
{
  if (!TF_IS_SETTING_ROW(widget)) {
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
      tf_setting_rows_bind(child, selection);
    return;
  }

  TfSettingRow *self = TF_SETTING_ROW(widget);
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  priv->selection = g_object_ref(selection);
  g_signal_connect_object(selection, "changed", G_CALLBACK(on_selection_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_selection_get_document(selection), "changed",
                          G_CALLBACK(tf_setting_row_refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect(self, "notify::title", G_CALLBACK(describe_control), NULL);
  describe_control(self);
  on_selection_changed(self);
}

guint
tf_setting_rows_count_changed(GtkWidget *widget)
{
  guint count = 0;

  if (TF_IS_SETTING_ROW(widget)) {
    TfSettingRow *self = TF_SETTING_ROW(widget);
    const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);
    gconstpointer value = get_value(priv);

    return value && gtk_widget_get_visible(widget) &&
           !tf_field_equal(priv->field, value, tf_setting_row_get_default(self));
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    count += tf_setting_rows_count_changed(child);
  return count;
}

/* The columns that were chosen in one mapping table mean nothing in another. */
static void
forget_mapping_columns(TfStudy *study, gconstpointer changed)
{
  for (guint s = 0; s < study->sources->len; s++) {
    TfStudySource *source = study->sources->pdata[s];

    if (changed == &source->row_mapping)
      tf_mapping_columns_clear(&source->row_mapping_columns);
    else if (changed == &source->column_mapping)
      tf_mapping_columns_clear(&source->column_mapping_columns);
  }
}

void
tf_setting_row_store(TfSettingRow *self, gconstpointer value, const char *merge_key)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);
  gconstpointer current = get_value(priv);

  if (priv->is_showing || !current || tf_field_equal(priv->field, current, value))
    return;

  TfDocument *document = tf_selection_get_document(priv->selection);
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  /* Translators: a step to undo; %s is the title of a setting. */
  g_autofree char *action =
      g_strdup_printf(_("Change “%s”"), adw_preferences_row_get_title(ADW_PREFERENCES_ROW(self)));

  gpointer member = find_value(priv, study);
  if (member == &study->target)
    tf_study_set_target(study, tf_study_find_source(study, *(char *const *)value));
  else
    tf_field_assign(priv->field, member, value);
  forget_mapping_columns(study, member);
  tf_document_edit(document, study, action, merge_key);
}

TfSelection *
tf_setting_row_get_selection(TfSettingRow *self)
{
  return ((TfSettingRowPrivate *)tf_setting_row_get_instance_private(self))->selection;
}

const TfField *
tf_setting_row_get_field(TfSettingRow *self)
{
  return ((TfSettingRowPrivate *)tf_setting_row_get_instance_private(self))->field;
}

gconstpointer
tf_setting_row_get_default(TfSettingRow *self)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  return G_STRUCT_MEMBER_P(priv->kind->blank, priv->offset);
}

void
tf_setting_row_add_control(TfSettingRow *self, GtkWidget *control)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
  gtk_box_append(priv->controls, control);
}

static void
show_text(GtkLabel *label, const char *text)
{
  gtk_label_set_text(label, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

void
tf_setting_row_set_help(TfSettingRow *self, const char *help)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  gtk_label_set_text(priv->help_label, help);
  describe_control(self);
}

void
tf_setting_row_set_outcome(TfSettingRow *self, const char *outcome)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  show_text(priv->outcome_label, outcome);
  describe_control(self);
}

void
tf_setting_row_set_summary(TfSettingRow *self, const char *summary)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  show_text(priv->summary_label, summary);
  describe_control(self);
}

void
tf_setting_row_speak_value(TfSettingRow *self, const char *value)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  g_free(priv->shown_value);
  priv->shown_value = g_strdup(value);
  describe_control(self);
}

void
tf_setting_row_set_complaint(TfSettingRow *self, const char *complaint)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(self);

  show_text(priv->complaint_label, complaint);
  gtk_widget_set_visible(GTK_WIDGET(priv->help_label), complaint == NULL);
  describe_control(self);
}

static void
tf_setting_row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(TF_SETTING_ROW(object));
  const char *text = g_value_get_string(value);

  if (id == PROP_HELP) {
    tf_setting_row_set_help(TF_SETTING_ROW(object), text);
    return;
  }
  priv->is_of_target = g_str_has_prefix(text, "target.");
  priv->kind = g_str_has_prefix(text, "type.")    ? &tf_type_record
               : g_str_has_prefix(text, "study.") ? &tf_study_record
                                                  : &tf_relation_record;
  priv->field = tf_record_find_field(priv->kind, strchr(text, '.') + 1, &priv->offset);
}

/* Tab stops at the controls, not at the row. */
static gboolean
tf_setting_row_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_child_focus(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(widget)), direction);
}

static gboolean
tf_setting_row_grab_focus(GtkWidget *widget)
{
  const TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(TF_SETTING_ROW(widget));

  return gtk_widget_grab_focus(gtk_widget_get_first_child(GTK_WIDGET(priv->controls)));
}

static void
tf_setting_row_finalize(GObject *object)
{
  TfSettingRowPrivate *priv = tf_setting_row_get_instance_private(TF_SETTING_ROW(object));

  g_clear_object(&priv->selection);
  g_free(priv->shown_value);
  G_OBJECT_CLASS(tf_setting_row_parent_class)->finalize(object);
}

static void
tf_setting_row_class_init(TfSettingRowClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->set_property = tf_setting_row_set_property;
  object_class->finalize = tf_setting_row_finalize;
  widget_class->focus = tf_setting_row_focus;
  widget_class->grab_focus = tf_setting_row_grab_focus;
  g_object_class_install_property(object_class, PROP_KEY,
                                  g_param_spec_string("key", NULL, NULL, NULL, flags));
  g_object_class_install_property(object_class, PROP_HELP,
                                  g_param_spec_string("help", NULL, NULL, NULL, flags));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/setting-row.ui");
  gtk_widget_class_bind_template_child_private(widget_class, TfSettingRow, controls);
  gtk_widget_class_bind_template_child_private(widget_class, TfSettingRow, summary_label);
  gtk_widget_class_bind_template_child_private(widget_class, TfSettingRow, outcome_label);
  gtk_widget_class_bind_template_child_private(widget_class, TfSettingRow, help_label);
  gtk_widget_class_bind_template_child_private(widget_class, TfSettingRow, complaint_label);
}

static void
tf_setting_row_init(TfSettingRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
