/* The command score-new, which scores objects that were not in the fit. */

#include "config.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/json.h"
#include "cli/model-loader.h"
#include "cli/output/table-output.h"
#include "explore/score-new.h"

#include <glib/gi18n.h>

#define UNSET G_MAXINT

static struct {
  char **files;
  int top;
  gboolean no_check;
  char *out;
  gboolean json;
} given = {.top = UNSET};

static const GOptionEntry options[] = {
    {"file", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.files,
     N_("A file that describes the new objects as this source does; may be repeated"),
     N_("SOURCE=FILE")},
    {"top", 0, 0, G_OPTION_ARG_INT, &given.top,
     N_("The best N predictions for each object (default: 20, or all measurements; 0 for all)"),
     N_("N")},
    {"no-check", 0, 0, G_OPTION_ARG_NONE, &given.no_check,
     N_("Skip the checks, and so the expected hit rates"), NULL},
    {"out", 'o', 0, G_OPTION_ARG_FILENAME, &given.out,
     N_("Write the predictions to a .tsv, .csv or .xlsx file, and print only the first"),
     N_("FILE")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
    G_OPTION_ENTRY_NULL,
};

static const char *
get_side_source_name(const TfScaledProblem *scaled_problem, guint side_source)
{
  return scaled_problem->problem
      ->sources[tf_scaled_problem_get_side_source(scaled_problem, side_source)->source]
      .name;
}

/* Both a name and a path may hold an equals sign, so the argument is matched and not split. */
static gboolean
assign_file(const TfScaledProblem *scaled_problem, const char *argument, const char **paths,
            GError **error)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint f = 0; f < scaled_problem->n_side_sources; f++) {
    const char *name = get_side_source_name(scaled_problem, f);

    g_string_append_printf(names, "%s%s", f > 0 ? ", " : "", name);
    if (!g_str_has_prefix(argument, name) || argument[strlen(name)] != '=')
      continue;
    if (paths[f])
      return tf_command_set_error(error, _("There are two files for “%s”."), name);
    paths[f] = argument + strlen(name) + 1;
    tf_command_protect(paths[f]);
    return TRUE;
  }
  if (scaled_problem->n_side_sources == 0)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("This study has no source besides the target that could describe them."));

  g_autofree char *shown = g_filename_display_name(argument);
  return tf_fail(error, TF_ERROR_REQUEST,
                 _("“%s” does not start with a source that can describe new objects, and “=”. "
                   "Those are: %s"),
                 shown, names->str);
}

static gboolean
report(const TfResultTable *results, const TfNewObjects *new_objects,
       const TfCalibration *calibration, const TfProgress *progress, GError **error)
{
  if (given.out && !tf_result_table_write(results, NULL, given.out, progress, error))
    return FALSE;
  if (given.json) {
    g_autoptr(JsonBuilder) builder = json_builder_new();

    json_builder_begin_object(builder);
    tf_json_add_text(builder, "type", new_objects->type.name);
    tf_json_add_count(builder, "objects", tf_ids_count(new_objects->type.ids));
    if (calibration)
      tf_json_add_text(builder, "hit_rate_measured_on",
                       tf_hit_curve_get_basis_key(&calibration->unannotated));
    tf_json_add_texts(builder, "notes", results->notes);
    tf_result_table_add_json(builder, "predictions", results, 0);
    tf_command_print_json(json_builder_end_object(builder));
  } else {
    tf_result_table_print(results, given.out ? TF_NEW_OBJECTS_DEFAULT_TOP : 0);
  }
  return TRUE;
}

static gboolean
score_new(char **arguments, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, 0.05);
  TfProgress reading = tf_progress_slice(progress, 0.05, 0.1);
  TfProgress fitting = tf_progress_slice(progress, 0.1, 0.6);
  TfProgress checking = tf_progress_slice(progress, 0.6, 0.95);
  TfProgress scoring = tf_progress_slice(progress, 0.95, 1);
  g_auto(TfModelLoader) loader = {0};

  if (!given.files)
    return tf_command_set_error(error, _("Name at least one --file."));
  if (given.top < 0)
    return tf_command_set_error(error, _("--top cannot be negative."));
  if (!tf_model_loader_open(&loader, arguments[0], &loading, error))
    return FALSE;

  g_autofree const char **paths = g_new0(const char *, loader.scaled_problem->n_side_sources + 1);
  for (char **file = given.files; *file; file++)
    if (!assign_file(loader.scaled_problem, *file, paths, error))
      return FALSE;
  if (given.out && !tf_atomic_file_check_writable(given.out, error))
    return FALSE;

  g_autoptr(TfNewObjects) new_objects =
      tf_new_objects_read(loader.loaded->study, loader.scaled_problem, paths, &reading, error);
  if (!new_objects || !tf_model_loader_find_model(&loader, &fitting, error))
    return FALSE;

  if (!loader.quality && !given.no_check &&
      !tf_command_check_quality(loader.model, loader.loaded, &loader.quality, &checking, error))
    return FALSE;

  gboolean has_values = loader.model->problem->question == TF_QUESTION_MEASUREMENTS;
  if (given.top == UNSET)
    given.top = has_values ? 0 : TF_NEW_OBJECTS_DEFAULT_TOP;

  const TfCalibration *calibration = loader.quality ? &loader.quality->calibration : NULL;
  g_autoptr(TfResultTable) results =
      tf_new_objects_score(new_objects, loader.model, calibration, given.top, &scoring, error);
  return results && report(results, new_objects, has_values ? NULL : calibration, progress, error);
}

const TfCommand tf_score_new_command = {
    .name = "score-new",
    .usage = N_("STUDY --file SOURCE=FILE"),
    .summary = N_("Predict for objects that were not in the study"),
    .n_arguments = 1,
    .options = options,
    .run = score_new,
};
