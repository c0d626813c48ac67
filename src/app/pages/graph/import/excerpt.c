#include "config.h"

#include "app/pages/graph/import/excerpt.h"

#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

#define SHOWN_LINES 8
#define SHOWN_COLUMNS 12
#define FULL_ENOUGH 0.2 /* the corner of a sparser matrix shows nothing but zeros */

typedef struct {
  const TfIds *ids;
  GHashTable *names;
  const TfProblemType *type;
} Side;

static void
clear(GtkGrid *grid)
{
  GtkWidget *cell;

  while ((cell = gtk_widget_get_first_child(GTK_WIDGET(grid))))
    gtk_grid_remove(grid, cell);
}

/* `styles` lists CSS classes, separated by spaces. */
static void
put(GtkGrid *grid, int row, int column, const char *text, const char *styles)
{
  g_autofree char *shortened = tf_clean_excerpt(text);
  g_auto(GStrv) classes = g_strsplit(styles, " ", -1);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", shortened, "hexpand", column > 0,
                                  "xalign", strstr(styles, "numeric") ? 1.0 : 0.0, NULL);

  for (char **class = classes; *class; class ++)
    gtk_widget_add_css_class(label, *class);
  gtk_grid_attach(grid, label, column, row, 1, 1);
}

/* Among measurements, a cell that stores nothing is missing. */
static void
put_value(GtkGrid *grid, int row, int column, double stored, gboolean is_measured)
{
  double value = is_measured && stored == 0 ? NAN : stored == TF_MEASURED_ZERO ? 0 : stored;
  g_autofree char *text = g_strdup_printf("%.7g", value);

  put(grid, row, column, isnan(value) ? _("missing") : text,
      isnan(value) || stored == 0 ? "numeric faint" : "numeric");
}

static Side
make_side(const TfPreviewResult *result, const TfIds *ids, GHashTable *names, const char *type)
{
  const TfProblem *whole = result->loaded->whole;

  return (Side){ids, names, &whole->types[tf_problem_find_type(whole, type)]};
}

/* Returns the display name of the object at `index` in the file, or NULL if it has none. */
static const char *
find_name(const Side *side, guint index)
{
  const char *id = tf_ids_get(side->ids, index);
  guint object = side->type->labels ? tf_ids_find(side->type->ids, id) : TF_NONE;

  if (object != TF_NONE && side->type->labels->pdata[object])
    return side->type->labels->pdata[object];
  return side->names ? g_hash_table_lookup(side->names, id) : NULL;
}

/* Puts the IDs of `objects` and, if any has one, their names. Returns the next free column. */
static int
put_objects(GtkGrid *grid, int column, const Side *side, const guint *objects, guint count)
{
  gboolean has_names = FALSE;

  put(grid, 0, column, side->type->name, "top");
  for (guint i = 0; i < count; i++) {
    put(grid, (int)i + 1, column, tf_ids_get(side->ids, objects[i]), "");
    has_names |= find_name(side, objects[i]) != NULL;
  }
  if (!has_names)
    return column + 1;
  put(grid, 0, column + 1, _("Name"), "top");
  for (guint i = 0; i < count; i++) {
    const char *name = find_name(side, objects[i]);

    put(grid, (int)i + 1, column + 1, name ? name : "", "faint");
  }
  return column + 2;
}

static void
show_corner(GtkGrid *grid, const TfSparse *values, const Side *rows, const Side *columns,
            gboolean is_measured)
{
  guint objects[SHOWN_LINES] = {0};
  guint count = MIN(values->rows, SHOWN_LINES);

  for (guint r = 0; r < count; r++)
    objects[r] = r;

  int first = put_objects(grid, 0, rows, objects, count);
  for (guint c = 0; c < MIN(values->columns, SHOWN_COLUMNS); c++) {
    const char *name = find_name(columns, c);

    put(grid, 0, first + (int)c, name ? name : tf_ids_get(columns->ids, c), "top numeric");
    for (guint r = 0; r < count; r++)
      put_value(grid, (int)r + 1, first + (int)c, tf_sparse_get(values, r, c), is_measured);
  }
}

static void
show_pairs(GtkGrid *grid, const TfSparse *values, const Side *rows, const Side *columns)
{
  guint entry_rows[SHOWN_LINES] = {0};
  guint count = MIN(tf_sparse_count(values), SHOWN_LINES);

  for (guint e = 0, r = 0; e < count; entry_rows[e++] = r)
    while (values->starts[r + 1] <= e)
      r++;

  int column = put_objects(grid, 0, rows, entry_rows, count);
  column = put_objects(grid, column, columns, values->indices, count);
  put(grid, 0, column, _("Value"), "top numeric");
  for (guint e = 0; e < count; e++)
    put_value(grid, (int)e + 1, column, values->values[e], FALSE);
}

void
tf_excerpt_show_table(GtkGrid *grid, const TfStudySource *source, const TfPreviewResult *result)
{
  const TfTable *table = result->content->table;
  Side rows = make_side(result, table->rows, table->row_names, source->rows);
  Side columns = make_side(result, table->columns, table->column_names, source->columns);

  clear(grid);
  if (tf_layout_is_grid(table->layout) && tf_sparse_density(table->values) >= FULL_ENOUGH)
    show_corner(grid, table->values, &rows, &columns,
                tf_loaded_study_find_source(result->loaded, source->name)->is_measured);
  else
    show_pairs(grid, table->values, &rows, &columns);
}
