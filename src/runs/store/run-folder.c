#include "config.h"

#include "runs/store/run-folder-private.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "runs/store/stored-candidates-private.h"
#include "runs/store/stored-metadata-private.h"
#include "runs/store/stored-model-private.h"
#include "runs/store/stored-quality-private.h"
#include "runs/store/variant-file-private.h"
#include "study/document/study-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define SUMMARY "summary"
#define CANDIDATES "candidates"
#define QUALITY "quality"
#define MODEL "model"
#define NAME "name.txt"

#define FIRST_SCORER_WITH_UNITS 4

/* The time, the study as JSON, the three durations, and the run's metadata. */
#define SUMMARY_TYPE "(xsdddv)"
#define LATEST_TIME G_GINT64_CONSTANT(253370764800) /* the year 9999, where GDateTime ends */

static gboolean
has_part(const char *folder, const char *part)
{
  g_autofree char *path = g_build_filename(folder, part, NULL);

  return g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean
write_part(const char *folder, const char *part, GVariant *value, GError **error)
{
  g_autofree char *path = g_build_filename(folder, part, NULL);
  g_autoptr(GVariant) owned = g_variant_take_ref(value);

  return tf_variant_file_write(path, owned, error);
}

static gboolean
write_summary(const char *folder, const TfRun *run, const char *base, GError **error)
{
  g_autoptr(JsonNode) study = tf_study_to_json(run->study, base);
  g_autofree char *text = json_to_string(study, FALSE);

  return write_part(folder, SUMMARY,
                    g_variant_new(SUMMARY_TYPE, run->time, text, run->load_seconds,
                                  run->fit_seconds, run->predict_seconds,
                                  tf_run_metadata_serialize(run->metadata)),
                    error);
}

/* A check against time can be added to a quality of release 1, which keeps its other hit rates.
 * Such a quality is boxed in a variant, since the file's version no longer tells. */
static gboolean
write_quality(const char *folder, const TfQuality *quality, GError **error)
{
  GVariant *stored = tf_quality_serialize(quality);

  return write_part(folder, QUALITY,
                    quality->calibration.is_from_release_1 ? g_variant_new_variant(stored) : stored,
                    error);
}

/* The summary comes last, so that a run whose saving was cut short never passes for whole. */
gboolean
tf_run_folder_write(const char *folder, const TfRun *run, const char *base, GError **error)
{
  if (run->quality && !write_quality(folder, run->quality, error))
    return FALSE;
  return has_part(folder, SUMMARY) ||
         (write_part(folder, CANDIDATES, tf_candidates_serialize(run->candidates), error) &&
          write_summary(folder, run, base, error));
}

gboolean
tf_run_folder_write_model(const char *folder, const TfModel *model, GError **error)
{
  return write_part(folder, MODEL, tf_model_serialize(model), error);
}

static gboolean
read_summary(TfRun *run, const char *folder, const char *base, GError **error)
{
  g_autofree char *path = g_build_filename(folder, SUMMARY, NULL);
  g_autoptr(GVariant) stored = tf_variant_file_read(path, error);
  g_autoptr(GVariant) metadata = NULL;
  g_autofree char *text = NULL;

  if (!stored)
    return FALSE;
  if (!g_variant_is_of_type(stored, G_VARIANT_TYPE(SUMMARY_TYPE)))
    return tf_variant_file_set_error(path, error);
  g_variant_get(stored, SUMMARY_TYPE, &run->time, &text, &run->load_seconds, &run->fit_seconds,
                &run->predict_seconds, &metadata);
  run->metadata = tf_run_metadata_restore(metadata);

  g_autoptr(JsonNode) study = json_from_string(text, NULL);
  if (!study || !run->metadata || run->time < 0 || run->time > LATEST_TIME)
    return tf_variant_file_set_error(path, error);
  run->study = tf_study_from_json(study, base, error);
  return run->study != NULL;
}

static gboolean
read_candidates(TfRun *run, const char *path, GError **error)
{
  g_autoptr(GVariant) stored = tf_variant_file_read(path, error);

  run->candidates = stored ? tf_candidates_restore(stored, error) : NULL;
  return run->candidates != NULL;
}

static gboolean
read_quality(TfRun *run, const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename(folder, QUALITY, NULL);
  g_autoptr(GVariant) stored = tf_variant_file_read(path, error);

  if (!stored)
    return FALSE;

  g_autoptr(GVariant) unboxed =
      g_variant_is_of_type(stored, G_VARIANT_TYPE_VARIANT) ? g_variant_get_variant(stored) : NULL;
  run->quality = tf_quality_restore(unboxed ?: stored);
  if (!run->quality ||
      (run->candidates && run->quality->holdout_metrics[TF_HOLDOUT_PAIRS].n_terms !=
                              tf_ids_count(run->candidates->column_type.ids)))
    return tf_variant_file_set_error(path, error);
  run->quality->hidden_calibration.is_from_release_1 =
      unboxed || tf_variant_file_check(path, NULL) == 1;
  tf_quality_choose_hit_rates(run->quality);
  return TRUE;
}

TfRun *
tf_run_folder_read(const char *folder, const char *base, gboolean with_candidates, GError **error)
{
  g_autoptr(TfRun) run = g_atomic_rc_box_new0(TfRun);
  g_autofree char *candidates = g_build_filename(folder, CANDIDATES, NULL);

  run->id = g_path_get_basename(folder);
  run->modules = tf_module_cache_new();
  if (!read_summary(run, folder, base, error) ||
      !(with_candidates ? read_candidates(run, candidates, error)
                        : tf_variant_file_check(candidates, error) > 0) ||
      (has_part(folder, QUALITY) && !read_quality(run, folder, error)))
    return NULL;
  return g_steal_pointer(&run);
}

GVariant *
tf_run_folder_read_model(const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename(folder, MODEL, NULL);

  return tf_variant_file_read(path, error);
}

TfModel *
tf_run_folder_restore_model(GVariant *stored, const TfRunMetadata *metadata, TfProblem *problem,
                            const TfProgress *progress, GError **error)
{
  /* Earlier versions scaled such a target to [0, 1], under either method. */
  gboolean has_other_units = problem->question == TF_QUESTION_MEASUREMENTS &&
                             metadata->scorer_version < FIRST_SCORER_WITH_UNITS;
  return tf_run_metadata_has_same_scorer(metadata) && !has_other_units
             ? tf_model_restore(problem, stored, progress, error)
             : tf_model_restore_factors(problem, stored, error);
}

char *
tf_run_folder_get_name(const char *folder)
{
  g_autofree char *path = g_build_filename(folder, NAME, NULL);
  g_autofree char *text = NULL;

  if (!g_file_get_contents(path, &text, NULL, NULL) || !*g_strstrip(text))
    return NULL;
  return g_utf8_make_valid(text, -1);
}

gboolean
tf_run_folder_set_name(const char *folder, const char *name, GError **error)
{
  g_autofree char *path = g_build_filename(folder, NAME, NULL);

  return tf_atomic_file_save(path, name, strlen(name), error);
}

/* The paths of the folder's entries. */
static GPtrArray *
list_files(const char *folder)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GDir) directory = g_dir_open(folder, 0, NULL);

  for (const char *name; directory && (name = g_dir_read_name(directory));)
    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  return paths;
}

guint64
tf_run_folder_measure(const char *folder)
{
  g_autoptr(GPtrArray) paths = list_files(folder);
  guint64 bytes = 0;
  GStatBuf status;

  for (guint i = 0; i < paths->len; i++)
    if (g_lstat(paths->pdata[i], &status) == 0)
      bytes += status.st_size;
  return bytes;
}

gboolean
tf_run_folder_has_model(const char *folder)
{
  return has_part(folder, MODEL);
}

void
tf_run_folder_drop_model(const char *folder)
{
  g_autofree char *path = g_build_filename(folder, MODEL, NULL);

  g_unlink(path);
}

static gboolean
copy_part(const char *from, const char *to, const char *part, GError **error)
{
  g_autoptr(GFile) source = g_file_new_build_filename(from, part, NULL);
  g_autoptr(GFile) destination = g_file_new_build_filename(to, part, NULL);

  return !has_part(from, part) || g_file_copy(source, destination, G_FILE_COPY_TARGET_DEFAULT_PERMS,
                                              NULL, NULL, NULL, error);
}

gboolean
tf_run_folder_copy(const char *from, const char *from_base, const char *to, const char *to_base,
                   GError **error)
{
  static const char *const parts[] = {CANDIDATES, QUALITY, MODEL, NAME};
  g_autoptr(TfRun) run = tf_run_folder_read(from, from_base, FALSE, NULL);

  for (guint p = 0; p < G_N_ELEMENTS(parts); p++)
    if (!copy_part(from, to, parts[p], error))
      return FALSE;
  return run ? write_summary(to, run, to_base, error) : copy_part(from, to, SUMMARY, error);
}

gboolean
tf_run_folder_remove(const char *folder, GError **error)
{
  g_autoptr(GPtrArray) paths = list_files(folder);
  g_autofree char *name = g_filename_display_name(folder);

  g_ptr_array_add(paths, g_strdup(folder));
  for (guint i = 0; i < paths->len; i++)
    if (g_remove(paths->pdata[i]) != 0) {
      int code = errno;

      g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot delete “%s”: %s"), name,
                  g_strerror(code));
      return FALSE;
    }
  return TRUE;
}
