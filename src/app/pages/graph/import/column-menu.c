#include "config.h"

#include "app/pages/graph/import/column-menu.h"

#include "app/pages/graph/import/column-filter.h"
#include "app/pages/graph/import/reading-edits.h"
#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

#define CHOICE_KEY "tf-choice"
#define HELP_CHARS 44

struct _TfColumnMenu {
  GtkPopover parent_instance;

  GtkWidget *role_part;
  GtkLabel *role_title;
  GtkListBox *roles;
  GtkWidget *more;
  TfColumnFilter *filter;

  TfImportPreview *import_preview;
  guint column;
  GtkWidget *present; /* the row of the role that the column has */
};

G_DEFINE_FINAL_TYPE(TfColumnMenu, tf_column_menu, GTK_TYPE_POPOVER)

typedef struct {
  TfColumnRole role;
  gboolean extends; /* to the columns after this one */
} Choice;

/* The roles that are chosen most often come first. */
static const TfColumnRole role_order[TF_N_COLUMN_ROLES] = {
    TF_COLUMN_ANNOTATION,    TF_COLUMN_ID,        TF_COLUMN_PARTNER,
    TF_COLUMN_PARTNER_LIST,  TF_COLUMN_VALUE,     TF_COLUMN_MEASUREMENT,
    TF_COLUMN_NAME,          TF_COLUMN_ALIAS,     TF_COLUMN_PARTNER_NAME,
    TF_COLUMN_PARTNER_ALIAS, TF_COLUMN_QUALIFIER, TF_COLUMN_MEMBERS,
    TF_COLUMN_LINK,
};

static gboolean
is_elsewhere(const TfPreview *preview, const TfPreviewColumn *column, TfColumnRole role)
{
  const TfPreviewColumn *found = tf_reading_find_role(preview, role);

  return found && found != column;
}

/* Returns whether the role suits what the column holds and the roles of the others. */
static gboolean
makes_sense(const TfPreview *preview, const TfPreviewColumn *column, TfColumnRole role)
{
  gboolean has_pairs = preview->settled.layout == TF_LAYOUT_EDGE_LIST;

  switch (role) {
  case TF_COLUMN_PARTNER_LIST:
    return !column->is_numeric;
  case TF_COLUMN_VALUE:
    return column->is_numeric && has_pairs;
  case TF_COLUMN_MEASUREMENT:
    return column->is_numeric;
  case TF_COLUMN_NAME:
    return !column->is_numeric && is_elsewhere(preview, column, TF_COLUMN_ID);
  case TF_COLUMN_ALIAS:
    return is_elsewhere(preview, column, TF_COLUMN_ID);
  case TF_COLUMN_PARTNER_NAME:
    return !column->is_numeric && is_elsewhere(preview, column, TF_COLUMN_PARTNER);
  case TF_COLUMN_QUALIFIER:
    return !column->is_numeric && has_pairs;
  case TF_COLUMN_MEMBERS:
    return preview->settled.layout == TF_LAYOUT_ID_LIST;
  case TF_COLUMN_PARTNER_ALIAS:
  case TF_COLUMN_LINK:
    return FALSE;
  default:
    return TRUE;
  }
}

static GtkWidget *
add_choice(TfColumnMenu *self, Choice choice, const char *title, const char *help,
           gboolean is_present)
{
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL);
  GtkWidget *help_label = g_object_new(GTK_TYPE_LABEL, "label", help, "xalign", 0.0, "wrap", TRUE,
                                       "max-width-chars", HELP_CHARS, NULL);

  gtk_widget_add_css_class(help_label, "caption");
  gtk_widget_add_css_class(help_label, "dim-label");
  gtk_grid_attach(grid, gtk_image_new_from_icon_name(is_present ? "object-select-symbolic" : NULL),
                  0, 0, 1, 2);
  gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL), 1, 0, 1,
                  1);
  gtk_grid_attach(grid, help_label, 1, 1, 1, 1);
  tf_accessible_set_name(row, title);
  tf_accessible_set_description(row, help);
  g_object_set_data_full(G_OBJECT(row), CHOICE_KEY, g_memdup2(&choice, sizeof choice), g_free);
  gtk_list_box_append(self->roles, row);
  if (is_present)
    self->present = row;
  return row;
}

/* Adds the roles that make sense for the column, or else all the others, which are hidden. */
static void
add_roles(TfColumnMenu *self, const TfPreview *preview, gboolean are_sensible)
{
  const TfPreviewColumn *column = &g_array_index(preview->columns, TfPreviewColumn, self->column);

  for (guint i = 0; i < TF_N_COLUMN_ROLES; i++) {
    TfColumnRole role = role_order[i];

    if ((role == column->role || makes_sense(preview, column, role)) != are_sensible)
      continue;

    GtkWidget *row = add_choice(self, (Choice){role, FALSE}, tf_column_role_get_title(role),
                                tf_column_role_get_help(role), role == column->role);
    gtk_widget_set_visible(row, are_sensible);
  }
}

/* Nobody should have to click through the samples of a matrix one by one. */
static void
add_extending_roles(TfColumnMenu *self, const TfPreview *preview)
{
  const TfPreviewColumn *column = &g_array_index(preview->columns, TfPreviewColumn, self->column);

  if (self->column + 1 == preview->columns->len)
    return;
  if (column->role == TF_COLUMN_MEASUREMENT)
    add_choice(self, (Choice){TF_COLUMN_ANNOTATION, TRUE}, _("Left Out from Here On"),
               _("Neither this column nor any after it is used."), FALSE);
  else if (column->is_numeric && column[1].is_numeric)
    add_choice(self, (Choice){TF_COLUMN_MEASUREMENT, TRUE}, _("Measurements from Here On"),
               _("It and all unused columns of numbers after it are measurements."), FALSE);
}

static void
on_role_activated(TfColumnMenu *self, GtkListBoxRow *row)
{
  const Choice *choice = g_object_get_data(G_OBJECT(row), CHOICE_KEY);

  gtk_popover_popdown(GTK_POPOVER(self));
  if (GTK_WIDGET(row) != self->present)
    tf_import_preview_assign_role(self->import_preview, self->column, choice->role,
                                  choice->extends);
}

static void
on_more_clicked(TfColumnMenu *self)
{
  GtkWidget *first = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->roles)); row;
       row = gtk_widget_get_next_sibling(row)) {
    if (!first && !gtk_widget_get_visible(row))
      first = row;
    gtk_widget_set_visible(row, TRUE);
  }
  gtk_widget_grab_focus(first);
  gtk_widget_set_visible(self->more, FALSE);
}

static void
tf_column_menu_show(GtkWidget *widget)
{
  TfColumnMenu *self = TF_COLUMN_MENU(widget);

  GTK_WIDGET_CLASS(tf_column_menu_parent_class)->show(widget);
  if (self->present)
    gtk_widget_grab_focus(self->present);
}

GtkPopover *
tf_column_menu_new(TfImportPreview *import_preview, guint column)
{
  TfColumnMenu *self = g_object_new(TF_TYPE_COLUMN_MENU, NULL);
  const TfPreview *preview = tf_import_preview_get_file(import_preview);
  gboolean has_roles = tf_layout_has_roles(preview->settled.layout);
  g_autofree char *name = tf_reading_title_column(preview, column);
  /* Translators: %s is a column's heading. */
  g_autofree char *title = g_strdup_printf(_("Role of “%s”"), name);

  self->import_preview = import_preview;
  self->column = column;
  gtk_label_set_text(self->role_title, title);
  tf_accessible_set_name(self->roles, title);
  tf_accessible_set_name(self, name);
  gtk_widget_set_visible(self->role_part, has_roles);
  if (has_roles) {
    add_roles(self, preview, TRUE);
    add_extending_roles(self, preview);
    add_roles(self, preview, FALSE);
  }
  tf_column_filter_bind(self->filter, import_preview, column);
  return GTK_POPOVER(self);
}

static void
tf_column_menu_class_init(TfColumnMenuClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  widget_class->show = tf_column_menu_show;
  g_type_ensure(TF_TYPE_COLUMN_FILTER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/column-menu.ui");
  gtk_widget_class_bind_template_child(widget_class, TfColumnMenu, role_part);
  gtk_widget_class_bind_template_child(widget_class, TfColumnMenu, role_title);
  gtk_widget_class_bind_template_child(widget_class, TfColumnMenu, roles);
  gtk_widget_class_bind_template_child(widget_class, TfColumnMenu, more);
  gtk_widget_class_bind_template_child(widget_class, TfColumnMenu, filter);
  gtk_widget_class_bind_template_callback(widget_class, on_role_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_more_clicked);
}

static void
tf_column_menu_init(TfColumnMenu *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
