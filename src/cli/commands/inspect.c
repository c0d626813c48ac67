/* The command inspect, which says how a data file is read. */

#include "config.h"

#include "base/json.h"
#include "base/text.h"
#include "cli/command.h"
#include "io/read.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHOWN_IDS 5

typedef struct {
  gsize nonzeros;
  gsize missing;
  double sum;
} Totals;

static gboolean as_json;
static TfReadOptions read_options;

/* Each such flag is named as its option is in the study file. */
static gboolean
set_option(const char *flag, const char *value, gpointer data, GError **error)
{
  g_autoptr(GError) cause = NULL;

  return tf_read_options_set(&read_options, flag + strlen("--"), value, &cause) ||
         tf_command_set_error(error, "%s", cause->message);
}

static gboolean
add_condition(const char *flag, const char *value, gpointer data, GError **error)
{
  g_autoptr(GError) cause = NULL;

  return tf_read_options_add_condition(&read_options, value, &cause) ||
         tf_command_set_error(error, "%s", cause->message);
}

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON"), NULL},
    {"network", 0, 0, G_OPTION_ARG_NONE, &read_options.network,
     N_("Read it as a constraint: one set of objects, each link in both directions"), NULL},
    {"transposed", 0, 0, G_OPTION_ARG_NONE, &read_options.transposed, N_("Swap its two sides"),
     NULL},
    {"layout", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("Its format, such as matrix, edge-list, gmt or sif"), N_("NAME")},
    {"header", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("Whether the first line is a header"),
     "present|absent"},
    {"separator", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("What separates the cells"),
     "tab|comma|semicolon|bar|spaces"},
    {"decimal", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("The decimal mark"), "point|comma"},
    {"blanks", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("What an empty cell stands for"),
     "zero|missing"},
    {"encoding", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("The text encoding, such as windows-1251"), N_("NAME")},
    {"sheet", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("The sheet of a workbook, or the file in a zip archive"), N_("NAME")},
    {"first-line", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("The line where the table starts"),
     "N"},
    {"id-column", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("The column of IDs, counting from 1"),
     "N"},
    {"partner-column", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("In a list of pairs, the other column of IDs"), "N"},
    {"value-column", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("In a list of pairs, the column of values"), "N|none"},
    {"roles", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("The role of each column, such as id,name,partner,value; the last holds for the rest"),
     N_("ROLE,…")},
    {"id-split", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("What separates several IDs in a cell"), N_("MARKS")},
    {"partner-split", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("What separates several partners in a cell"), N_("MARKS")},
    {"header-lines", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("How many lines the header has"),
     "N"},
    {"na-is-missing", 0, 0, G_OPTION_ARG_NONE, &read_options.na_is_missing,
     N_("Take NA for a missing ID"), NULL},
    {"where", 0, 0, G_OPTION_ARG_CALLBACK, add_condition,
     N_("Keep only the lines where, for example, padj<0.05; may be repeated"), N_("CONDITION")},
    {"row-ids", 0, 0, G_OPTION_ARG_FILENAME, &read_options.row_ids,
     N_("The IDs of the lines of a matrix that has none"), N_("FILE")},
    {"column-ids", 0, 0, G_OPTION_ARG_FILENAME, &read_options.column_ids,
     N_("The IDs of its columns"), N_("FILE")},
    {"left-out", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("Columns of a matrix to leave out"),
     N_("NAME,…")},
    {"naming", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("What identifies a gene, where the file gives both"), "id|symbol"},
    {"evidence", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("The evidence codes to keep"),
     N_("CODE,…")},
    {"aspects", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("The branches of GO to keep"), "P,F,C"},
    {"species", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("The species to keep, by name or taxon number, or “all”"), N_("NAME,…")},
    {"min-score", 0, 0, G_OPTION_ARG_CALLBACK, set_option, N_("Leave out pairs that score lower"),
     N_("SCORE")},
    {"hops", 0, 0, G_OPTION_ARG_CALLBACK, set_option,
     N_("In an ontology, how many steps apart terms are still similar"), "N"},
    G_OPTION_ENTRY_NULL,
};

static Totals
add_up(const TfSparse *values)
{
  Totals totals = {0};

  for (gsize e = 0; e < tf_sparse_count(values); e++) {
    if (isnan(values->values[e]))
      totals.missing++;
    else
      totals.sum = CLAMP(totals.sum + values->values[e], -G_MAXDOUBLE, G_MAXDOUBLE);
  }
  totals.nonzeros = tf_sparse_count(values) - totals.missing;
  return totals;
}

static void
add_reading(JsonBuilder *builder, const TfReading *reading)
{
  g_autoptr(JsonObject) group = json_object_new();

  tf_read_options_to_json(&reading->options, group);
  json_builder_begin_object(builder);
  tf_json_add_text(builder, "title", reading->title);
  json_builder_set_member_name(builder, "read");
  json_builder_add_value(builder, json_node_init_object(json_node_alloc(), group));
  json_builder_end_object(builder);
}

static void
add_readings(JsonBuilder *builder, const GPtrArray *readings)
{
  json_builder_set_member_name(builder, "reading");
  add_reading(builder, readings->pdata[0]);
  json_builder_set_member_name(builder, "alternatives");
  json_builder_begin_array(builder);
  for (guint i = 1; i < readings->len; i++)
    add_reading(builder, readings->pdata[i]);
  json_builder_end_array(builder);
}

static void
print_json(const TfTable *table, const Totals *totals)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();
  g_autoptr(GPtrArray) warnings = g_ptr_array_new();

  for (guint i = 0; i < table->n_warnings; i++)
    g_ptr_array_add(warnings, table->notes->pdata[i]);
  json_builder_begin_object(builder);
  tf_json_add_text(builder, "format", table->format);
  tf_json_add_count(builder, "rows", table->values->rows);
  tf_json_add_count(builder, "columns", table->values->columns);
  tf_json_add_count(builder, "nonzeros", (gint64)totals->nonzeros);
  tf_json_add_number(builder, "sum", totals->sum);
  tf_json_add_count(builder, "missing", (gint64)totals->missing);
  tf_json_add_ids(builder, "first_rows", table->rows, SHOWN_IDS);
  tf_json_add_ids(builder, "first_columns", table->columns, SHOWN_IDS);
  tf_json_add_texts(builder, "notes", table->notes);
  tf_json_add_texts(builder, "warnings", warnings);
  if (table->readings->len)
    add_readings(builder, table->readings);
  if (table->dates) {
    tf_json_add_text(builder, "first_date", tf_day_format(table->days.first).text);
    tf_json_add_text(builder, "last_date", tf_day_format(table->days.last).text);
  }
  json_builder_end_object(builder);
  tf_command_print_json(builder);
}

static void
print_ids(const char *key, const TfIds *ids)
{
  g_print("%-9s %u (", key, tf_ids_count(ids));
  for (guint i = 0; i < MIN(tf_ids_count(ids), SHOWN_IDS); i++)
    g_print("%s%s", i ? ", " : "", tf_ids_get(ids, i));
  g_print(tf_ids_count(ids) > SHOWN_IDS ? ", ...)\n" : ")\n");
}

static void
print_flag(const char *key, const char *value)
{
  g_autofree char *quoted =
      value && strpbrk(value, " ;|<>!'\"()$&*?#\\`") ? g_shell_quote(value) : NULL;

  if (value)
    g_print(" --%s %s", key, quoted ? quoted : value);
}

/* Prints the title, and below it the flags that choose the reading. */
static void
print_reading(const char *key, const TfReading *reading)
{
  static const char *const flags[] = {"roles", "id-split", "partner-split", "header-lines"};

  g_print("%-9s %s\n%-9s", key, reading->title, "");
  for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
    g_autofree char *value = tf_read_options_get(&reading->options, flags[i]);

    print_flag(flags[i], value);
  }
  for (char **condition = reading->options.where; condition && *condition; condition++)
    print_flag("where", *condition);
  g_print(reading->options.na_is_missing ? " --na-is-missing\n" : "\n");
}

/* The keys are those of the JSON, so they are not translated. */
static void
print_text(const TfTable *table, const Totals *totals)
{
  g_print("format    %s\n", table->format);
  print_ids("rows", table->rows);
  print_ids("columns", table->columns);
  g_print("nonzeros  %" G_GSIZE_FORMAT "\n", totals->nonzeros);
  g_print("sum       %s\n", tf_text_number(totals->sum, 12).text);
  g_print("missing   %" G_GSIZE_FORMAT "\n", totals->missing);
  if (table->dates)
    g_print("dates     %s, %s\n", tf_day_format(table->days.first).text,
            tf_day_format(table->days.last).text);
  for (guint i = 0; i < table->readings->len; i++)
    print_reading(i ? "or" : "reading", table->readings->pdata[i]);
  for (guint i = 0; i < table->notes->len; i++)
    g_print("%-9s %s%s\n", i ? "" : "notes", i < table->n_warnings ? _("Warning: ") : "",
            (char *)table->notes->pdata[i]);
}

static gboolean
run(char **arguments, const TfProgress *progress, GError **error)
{
  tf_progress_report(progress, _("Reading the file"), 0);

  g_autoptr(TfTable) table = tf_table_read(arguments[0], &read_options, progress, error);
  if (!table)
    return FALSE;

  Totals totals = add_up(table->values);
  if (as_json)
    print_json(table, &totals);
  else
    print_text(table, &totals);
  return TRUE;
}

const TfCommand tf_inspect_command = {
    "inspect", N_("FILE"), N_("Show how a data file is read"), 1, options, run,
};
