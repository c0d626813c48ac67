/* The command similar, which ranks objects by how much they resemble some seeds. */

#include "config.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/json.h"
#include "cli/model-loader.h"
#include "cli/output/table-output.h"
#include "explore/chaining.h"
#include "explore/like-these.h"
#include "io/read-lists.h"
#include "io/writers/writer.h"
#include "predict/export/export.h"

#include <glib/gi18n.h>

#define DEFAULT_TOP 50
#define LOADED 0.05
#define FITTED 0.8

static struct {
  char *file;
  char **seeds;
  char *type;
  char **left_out;
  gboolean chain;
  char **paths;
  gboolean list_paths;
  int top;
  char *out;
  char *format;
  gboolean evidence;
  gboolean names;
  gboolean json;
} given = {.top = DEFAULT_TOP};

static const GOptionEntry options[] = {
    {"seeds", 0, 0, G_OPTION_ARG_FILENAME, &given.file,
     N_("A file with the seeds’ IDs or names in its first column"), N_("FILE")},
    {"seed", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.seeds,
     N_("The ID or name of one seed; may be repeated"), N_("ID")},
    {"type", 0, 0, G_OPTION_ARG_STRING, &given.type,
     N_("The type of the seeds (default: the target’s rows)"), N_("NAME")},
    {"without", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.left_out,
     N_("Leave this source out; may be repeated"), N_("SOURCE")},
    {"chain", 0, 0, G_OPTION_ARG_NONE, &given.chain,
     N_("Compare in the fitted model instead, along all paths of one or two steps"), NULL},
    {"path", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.paths,
     N_("Compare in the fitted model along this path; may be repeated"), N_("PATH")},
    {"list-paths", 0, 0, G_OPTION_ARG_NONE, &given.list_paths, N_("Only list the paths"), NULL},
    {"top", 0, 0, G_OPTION_ARG_INT, &given.top, N_("Print the best N (default: 50; 0 for all)"),
     N_("N")},
    {"out", 'o', 0, G_OPTION_ARG_FILENAME, &given.out,
     N_("Write the whole ranking to a .tsv, .csv or .xlsx file"), N_("FILE")},
    {"format", 0, 0, G_OPTION_ARG_STRING, &given.format,
     N_("Write that file as candidates: xlsx, csv, tsv, list, gmt, rnk or cytoscape"),
     N_("FORMAT")},
    {"evidence", 0, 0, G_OPTION_ARG_NONE, &given.evidence,
     N_("Write only the best N to that file, each with its evidence"), NULL},
    {"names", 0, 0, G_OPTION_ARG_NONE, &given.names,
     N_("Use names instead of IDs in the formats list, gmt and rnk"), NULL},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
    G_OPTION_ENTRY_NULL,
};

static const char *
get_name(const GPtrArray *paths, guint index)
{
  return ((const TfMetaPath *)paths->pdata[index])->name;
}

static GPtrArray *
choose_paths(const TfScaledProblem *scaled_problem, guint type, GError **error)
{
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(scaled_problem, type);

  for (char **name = given.paths; name && *name; name++) {
    guint at = 0;

    while (at < paths->len && !g_str_equal(get_name(paths, at), *name))
      at++;
    if (at == paths->len) {
      tf_fail(error, TF_ERROR_REQUEST, _("There is no path “%s”; --list-paths shows them."), *name);
      return NULL;
    }
  }
  for (guint i = paths->len; i-- > 0;) {
    const TfMetaPath *path = paths->pdata[i];

    if (given.paths ? !g_strv_contains((const char *const *)given.paths, path->name)
                    : path->length > TF_META_PATH_USUAL_LENGTH && !given.list_paths)
      g_ptr_array_remove_index(paths, i);
  }
  return g_steal_pointer(&paths);
}

static void
add_paths(JsonBuilder *builder, const GPtrArray *paths)
{
  tf_json_begin_array(builder, "paths");
  for (guint i = 0; i < paths->len; i++)
    json_builder_add_string_value(builder, get_name(paths, i));
  json_builder_end_array(builder);
}

static void
list_paths(const GPtrArray *paths)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  add_paths(json_builder_begin_object(builder), paths);
  if (given.json)
    tf_command_print_json(json_builder_end_object(builder));
  for (guint i = 0; !given.json && i < paths->len; i++)
    g_print("%s\n", get_name(paths, i));
}

static TfSeeds *
read_seeds(const TfProblemType *type, const TfProgress *progress, GError **error)
{
  g_autoptr(TfIds) names = given.file ? tf_id_list_read(given.file, progress, error) : tf_ids_new();

  for (char **seed = given.seeds; names && seed && *seed; seed++)
    tf_ids_add(names, *seed);
  return names ? tf_seeds_find(type, names, error) : NULL;
}

/* A source that was weighed is a path of one step. */
static void
add_weights(JsonBuilder *builder, const TfSimilar *similar)
{
  tf_json_begin_array(builder, "paths");
  for (guint i = 0; i < similar->weights->count; i++)
    json_builder_add_string_value(builder, tf_result_table_get_text(similar->weights, i, 0));
  json_builder_end_array(builder);
  tf_result_table_add_json(builder, "weights", similar->weights, 0);
  tf_result_table_add_json(builder, "defining", similar->defining, 0);
}

/* `paths` is NULL unless the seeds were chained. */
static void
print_json(const TfSimilar *similar, const TfProblemType *type, const TfSeeds *seeds,
           const GPtrArray *paths)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "type", type->name);
  tf_json_begin_array(builder, "seeds");
  for (guint i = 0; i < seeds->objects->len; i++)
    json_builder_add_string_value(builder,
                                  tf_ids_get(type->ids, g_array_index(seeds->objects, guint, i)));
  json_builder_end_array(builder);
  tf_json_add_texts(builder, "unrecognized", seeds->unrecognized);
  tf_json_add_texts(builder, "notes", seeds->notes);
  tf_json_add_text(builder, "method", paths ? "chain" : "list");
  if (paths)
    add_paths(builder, paths);
  else
    add_weights(builder, similar);
  tf_json_add_count(builder, "draws", similar->n_draws);
  tf_json_add_number(builder, "auroc", similar->auroc);
  tf_json_add_number(builder, "p_value", similar->p_value);
  tf_json_add_text(builder, "verdict", similar->verdict);
  tf_result_table_add_json(builder, "recovery", similar->left_out_seeds, 0);
  tf_result_table_add_json(builder, "ranking", similar->ranking, given.top);
  tf_command_print_json(json_builder_end_object(builder));
}

static void
print_text(const TfSimilar *similar)
{
  tf_result_table_print(similar->ranking, given.top);
  if (similar->weights)
    tf_result_table_print(similar->weights, 0);
  if (similar->defining && similar->defining->count > 0)
    tf_result_table_print(similar->defining, 0);
  tf_result_table_print(similar->left_out_seeds, 0);
  g_print("%s\n", similar->verdict);
}

static TfExportFormat
choose_format(void)
{
  if (given.format)
    return tf_choice_find(tf_export_choices, given.format);
  switch (tf_writer_choose_format(given.out)) {
  case TF_WRITER_XLSX:
    return TF_EXPORT_XLSX;
  case TF_WRITER_CSV:
    return TF_EXPORT_CSV;
  default:
    return TF_EXPORT_TSV;
  }
}

static gboolean
write_ranking(const TfSimilar *similar, const TfProgress *progress, GError **error)
{
  if (!given.format && !given.evidence)
    return tf_result_table_write(similar->ranking, NULL, given.out, progress, error);

  g_autoptr(TfCandidateView) all = tf_candidate_view_new(
      similar->results, similar->results->study, &TF_CANDIDATE_FILTER_DEFAULT, progress, error);
  if (!all)
    return FALSE;

  /* Tables and rankings are whole, but a set of all objects would say nothing. */
  TfExportOptions export = {choose_format(), given.evidence, given.names};
  gboolean is_cut = given.evidence || export.format == TF_EXPORT_LIST ||
                    export.format == TF_EXPORT_GMT || export.format == TF_EXPORT_EDGES;
  g_autoptr(TfCandidateView) best = tf_candidate_view_limit(all, 0, is_cut ? given.top : 0);
  return tf_export(best, &export, given.out, progress, error);
}

static TfSimilar *
weigh_sources(const TfModelLoader *loader, guint type, const TfSeeds *seeds,
              const TfProgress *progress, GError **error)
{
  TfProgress ranking = tf_progress_slice(progress, LOADED, 1);
  TfSeedQuery query = {loader->loaded->study,
                       loader->loaded->problem,
                       loader->plan,
                       type,
                       seeds,
                       (const char *const *)given.left_out};

  for (char **name = given.left_out; name && *name; name++)
    if (tf_problem_find_source(query.problem, *name) == TF_NONE) {
      tf_fail(error, TF_ERROR_REQUEST, _("The study has no source “%s” that takes part."), *name);
      return NULL;
    }
  return tf_like_these(&query, &ranking, error);
}

static TfSimilar *
chain(TfModelLoader *loader, const TfSeeds *seeds, const GPtrArray *paths,
      const TfProgress *progress, GError **error)
{
  TfProgress fitting = tf_progress_slice(progress, LOADED, FITTED);
  TfProgress ranking = tf_progress_slice(progress, FITTED, 1);

  return tf_model_loader_find_model(loader, &fitting, error)
             ? tf_chain_seeds(loader->model, seeds, paths, &ranking, error)
             : NULL;
}

static gboolean
rank(TfModelLoader *loader, guint type, const GPtrArray *paths, const TfProgress *progress,
     GError **error)
{
  const TfProblemType *objects = &loader->loaded->problem->types[type];
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(TfSeeds) seeds = read_seeds(objects, &quiet, error);

  if (!seeds)
    return FALSE;

  g_autoptr(TfSimilar) similar = paths ? chain(loader, seeds, paths, progress, error)
                                       : weigh_sources(loader, type, seeds, progress, error);
  if (!similar || (given.out && !write_ranking(similar, &quiet, error)))
    return FALSE;
  if (given.json)
    print_json(similar, objects, seeds, paths);
  else
    print_text(similar);
  return TRUE;
}

static gboolean
check_options(GError **error)
{
  if (!given.file && !given.seeds && !given.list_paths)
    return tf_command_set_error(error, _("Name the seeds with --seeds or --seed."));
  if (given.top < 0)
    return tf_command_set_error(error, _("--top cannot be negative."));
  if ((given.chain || given.paths) && (given.left_out || given.format || given.evidence))
    return tf_command_set_error(
        error, _("--without, --format and --evidence do not go with --chain or --path."));
  if ((given.format || given.evidence) && !given.out)
    return tf_command_set_error(error, _("--format and --evidence need --out."));
  if (g_strcmp0(given.format, tf_export_choices[TF_EXPORT_MATRIX].key) == 0)
    return tf_command_set_error(error, _("--format matrix is for a target of measurements."));
  return tf_command_check_choice("--format", given.format, tf_export_choices, error);
}

static gboolean
find_similar(char **arguments, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, LOADED);
  g_auto(TfModelLoader) loader = {0};

  if (!check_options(error) || !tf_model_loader_open(&loader, arguments[0], &loading, error))
    return FALSE;
  tf_command_protect(given.file);
  if (given.out && !tf_atomic_file_check_writable(given.out, error))
    return FALSE;

  guint type = tf_model_loader_find_type(&loader, given.type, error);
  if (type == TF_NONE)
    return FALSE;
  if (!given.chain && !given.paths && !given.list_paths)
    return rank(&loader, type, NULL, progress, error);

  g_autoptr(GPtrArray) paths = choose_paths(loader.scaled_problem, type, error);
  if (!paths)
    return FALSE;
  if (!given.list_paths)
    return rank(&loader, type, paths, progress, error);
  list_paths(paths);
  return TRUE;
}

const TfCommand tf_similar_command = {
    .name = "similar",
    .usage = N_("STUDY --seeds FILE"),
    .summary = N_("Rank objects by their similarity to a few seeds"),
    .n_arguments = 1,
    .options = options,
    .run = find_similar,
};
