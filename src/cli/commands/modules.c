/* The command modules, which lists the groups of objects that recur across the ensemble. */

#include "config.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/json.h"
#include "cli/model-loader.h"
#include "cli/output/table-output.h"
#include "explore/module-tables.h"
#include "predict/modules/module-text.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>

#define DEFAULT_TOP 20
#define LOADED 0.05
#define FITTED 0.95

static struct {
  char *type;
  char *module;
  int top;
  char *gmt;
  gboolean json;
} given = {.top = DEFAULT_TOP};

static const GOptionEntry options[] = {
    {"type", 0, 0, G_OPTION_ARG_STRING, &given.type,
     N_("The type whose modules to list (default: the target’s rows)"), N_("NAME")},
    {"module", 0, 0, G_OPTION_ARG_STRING, &given.module,
     N_("Print only this module, such as M1, with its objects and what is enriched in it"),
     N_("ID")},
    {"top", 0, 0, G_OPTION_ARG_INT, &given.top,
     N_("Print the N most enriched of a module (default: 20; 0 for all)"), N_("N")},
    {"gmt", 0, 0, G_OPTION_ARG_FILENAME, &given.gmt, N_("Write all modules to a GMT file"),
     N_("FILE")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
    G_OPTION_ENTRY_NULL,
};

static void
add_enrichment(JsonBuilder *builder, const TfProblem *problem, const TfEnrichment *enrichment)
{
  const TfProblemType *type = &problem->types[enrichment->type];

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "source", problem->sources[enrichment->source].name);
  tf_json_add_text(builder, "id", tf_ids_get(type->ids, enrichment->descriptor));
  tf_json_add_text(builder, "name", tf_names_get_label(type, enrichment->descriptor));
  tf_json_add_flag(builder, "measured", enrichment->is_measured);
  tf_json_add_count(builder, "in_module", enrichment->overlap.shared);
  tf_json_add_count(builder, "module_size", enrichment->overlap.drawn);
  tf_json_add_count(builder, "in_study", enrichment->overlap.marked);
  tf_json_add_count(builder, "background", enrichment->overlap.background);
  tf_json_add_number(builder, "p_value", exp(enrichment->log_p_value));
  tf_json_add_number(builder, "fdr", exp(enrichment->log_fdr));
  json_builder_end_object(builder);
}

static void
add_module(JsonBuilder *builder, const TfModules *modules, const TfModule *module)
{
  g_autoptr(TfResultTable) objects = tf_module_tabulate_objects(modules, module);
  guint count = module->enrichments->len;

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "id", module->id);
  tf_json_add_text(builder, "name", module->name);
  tf_json_add_number(builder, "stability", module->stability);
  tf_json_add_count(builder, "found_by", module->group.n_found);
  tf_json_add_number(builder, "similarity", module->group.similarity);
  if (module->naming)
    add_enrichment(json_builder_set_member_name(builder, "named_after"), modules->problem,
                   module->naming);
  tf_result_table_add_json(builder, "objects", objects, 0);
  tf_json_begin_array(builder, "enriched");
  for (guint i = 0; i < (given.top > 0 ? MIN(count, (guint)given.top) : count); i++)
    add_enrichment(builder, modules->problem, &g_array_index(module->enrichments, TfEnrichment, i));
  json_builder_end_array(builder);
  json_builder_end_object(builder);
}

/* `only` is the one module to print, or NULL for all. */
static void
print_json(const TfModules *modules, const TfModule *only)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "type", tf_modules_get_type(modules)->name);
  tf_json_add_count(builder, "members", modules->n_members);
  tf_json_begin_array(builder, "modules");
  for (guint i = 0; i < modules->count; i++)
    if (!only || only == &modules->items[i])
      add_module(builder, modules, &modules->items[i]);
  json_builder_end_array(builder);
  tf_command_print_json(json_builder_end_object(builder));
}

static void
print_module(const TfModules *modules, const TfModule *module)
{
  g_autofree char *title = tf_module_format_title(module);
  g_autofree char *description = tf_module_describe(modules, module);
  g_autoptr(TfResultTable) enrichments = tf_module_tabulate_enrichments(modules, module);
  g_autoptr(TfResultTable) objects = tf_module_tabulate_objects(modules, module);

  g_print("%s\n%s\n\n", title, description);
  tf_result_table_print(enrichments, given.top);
  tf_result_table_print(objects, 0);
}

static void
print_list(const TfModules *modules)
{
  g_autoptr(TfResultTable) table = tf_modules_tabulate(modules);
  g_autofree char *absence = modules->count == 0 ? tf_modules_explain_absence(modules) : NULL;

  if (absence)
    g_print("%s\n", absence);
  tf_result_table_print(table, 0);
}

static gboolean
report(const TfModules *modules, GError **error)
{
  const TfModule *only = NULL;

  for (guint i = 0; given.module && i < modules->count; i++)
    if (g_ascii_strcasecmp(modules->items[i].id, given.module) == 0)
      only = &modules->items[i];
  if (given.module && !only)
    return tf_fail(error, TF_ERROR_REQUEST, _("There is no module “%s”."), given.module);
  if (given.gmt && !tf_modules_write_gmt(modules, given.gmt, error))
    return FALSE;
  if (given.json)
    print_json(modules, only);
  else if (only)
    print_module(modules, only);
  else
    print_list(modules);
  return TRUE;
}

static gboolean
list_modules(char **arguments, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, LOADED);
  TfProgress fitting = tf_progress_slice(progress, LOADED, FITTED);
  TfProgress finding = tf_progress_slice(progress, FITTED, 1);
  g_auto(TfModelLoader) loader = {0};

  if (given.top < 0)
    return tf_command_set_error(error, _("--top cannot be negative."));
  if (!tf_model_loader_open(&loader, arguments[0], &loading, error) ||
      (given.gmt && !tf_atomic_file_check_writable(given.gmt, error)))
    return FALSE;

  guint type = tf_model_loader_find_type(&loader, given.type, error);
  if (type == TF_NONE || !tf_model_loader_find_model(&loader, &fitting, error))
    return FALSE;

  g_autoptr(TfModules) modules = tf_modules_new(loader.model, type, &finding, error);
  return modules && report(modules, error);
}

const TfCommand tf_modules_command = {
    .name = "modules",
    .usage = N_("STUDY"),
    .summary = N_("List and name the groups that several members find"),
    .n_arguments = 1,
    .options = options,
    .run = list_modules,
};
