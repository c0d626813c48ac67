#include "config.h"

#include "base/error.h"
#include "study/align/assembly.h"
#include "study/later-release-private.h"
#include "study/other-file-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define READING_SHARE 0.5

/* The ways to read the file are tried in turn, until one gives pairs of the study's objects. The
 * last is the guessed reading, transposed. */
#define N_ATTEMPTS (TF_N_OTHER_FILE_ATTEMPTS + 1)

/* The result borrows the strings of `file`. A guessed reading leaves the scores to
 * find_lowest_value(), since the file may have none. */
static TfReadOptions
choose_options(const TfOtherFile *file, guint attempt)
{
  TfReadOptions options = file->attempts[attempt == file->own ? file->own : !file->own];

  if (attempt != file->own)
    options.min_score = 0;
  options.transposed ^= attempt == N_ATTEMPTS - 1;
  return options;
}

/* Returns the value that a pair needs in order to count. A plain list has no scores to judge by. */
static double
find_lowest_value(const TfSparse *values, double min_score, const TfProblemSource *target)
{
  gboolean has_scores = FALSE;

  for (gsize e = 0; e < tf_sparse_count(values); e++)
    has_scores |= values->values[e] != 1 && !isnan(values->values[e]);
  if (!has_scores)
    return 0;

  double lowest = target->transform == TF_TRANSFORM_THRESHOLD  ? target->threshold
                  : target->transform == TF_TRANSFORM_PRESENCE ? -INFINITY
                                                               : 0;
  return min_score != 0 ? MAX(lowest, min_score) : lowest;
}

/* Gathers the objects of the target's two types, as loading did for `problem`. */
static gboolean
prepare_types(TfAssembly *assembly, const TfProblem *problem, GError **error)
{
  for (guint which = 0; which < TF_N_SIDES; which++) {
    guint index = tf_source_part_get_side(assembly->target, which)->type;
    TfTypePart *type = &assembly->types[index];

    if (which < assembly->target->n_sides)
      tf_assembly_gather_objects(index, assembly);
    if (!problem->annotations.hierarchies[which] || !type->ontology)
      continue;
    if (type->ontology->error) {
      g_propagate_error(error, g_error_copy(type->ontology->error));
      return FALSE;
    }
    type->ancestors = tf_ontology_ancestors(type->ontology->ontology, assembly->progress, error);
    if (!type->ancestors)
      return FALSE;
  }
  return TRUE;
}

static double
mark_reaching(guint row, guint column, double value, gpointer lowest)
{
  return value >= *(double *)lowest;
}

/* A list of IDs is named after its file, so a later list stands for the target's only one. */
static void
match_list_name(TfExtraTable *later, const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  const TfIds *lists = problem->types[target->columns].ids;

  if (later->table->layout != TF_LAYOUT_ID_LIST || tf_ids_count(later->table->columns) != 1 ||
      tf_ids_count(lists) != 1)
    return;
  g_free(later->ids[TF_COLUMNS][0]);
  later->ids[TF_COLUMNS][0] = g_strdup(tf_ids_get(lists, 0));
}

static TfSparse *
place(const TfLoadedStudy *loaded, TfTable *table, double lowest, TfFileCache *cache,
      const TfProgress *progress, GError **error)
{
  g_autofree TfSourceFacts *facts = g_new0(TfSourceFacts, loaded->study->sources->len);
  g_autoptr(TfFileBatch) batch = tf_file_batch_new(cache);
  g_autoptr(TfAssembly) assembly = tf_assembly_new(loaded->study, facts, progress);

  assembly->extras[TF_EXTRA_LATER].table = tf_table_ref(table);
  if (!tf_assembly_read(assembly, batch, error) || !prepare_types(assembly, loaded->problem, error))
    return NULL;
  match_list_name(&assembly->extras[TF_EXTRA_LATER], loaded->problem);

  g_autoptr(TfSparse) pairs = tf_sparse_map(table->values, mark_reaching, &lowest);
  return tf_assembly_place_extra(assembly, TF_EXTRA_LATER, pairs, loaded->problem);
}

static void
set_mismatch_error(const TfProblem *problem, const TfTable *table, const char *path, GError **error)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  g_autofree char *name = g_filename_display_basename(path);

  tf_fail(error, TF_ERROR_REQUEST,
          _("The later release “%s” has no pair of the study’s objects. It has IDs such as “%s” "
            "and “%s”, where the target has “%s” and “%s”."),
          name, tf_ids_get(table->rows, 0), tf_ids_get(table->columns, 0),
          tf_ids_get(problem->types[target->rows].ids, 0),
          tf_ids_get(problem->types[target->columns].ids, 0));
}

static GStrv
copy_warnings(const TfTable *table)
{
  GStrv warnings = g_new0(char *, table->n_warnings + 1);

  for (guint w = 0; w < table->n_warnings; w++)
    warnings[w] = g_strdup(table->notes->pdata[w]);
  return warnings;
}

TfSparse *
tf_later_release_read(const TfLoadedStudy *loaded, TfFileCache *cache, GStrv *warnings,
                      const TfProgress *progress, GError **error)
{
  const TfStudySource *settings = tf_study_find_source(loaded->study, loaded->study->target);
  const TfProblemSource *target = tf_problem_get_target(loaded->problem);
  g_autoptr(TfFileCache) files = cache ? tf_file_cache_ref(cache) : tf_file_cache_new();
  TfProgress reading = tf_progress_slice(progress, 0, READING_SHARE);
  TfProgress matching = tf_progress_slice(progress, READING_SHARE, 1);
  g_autoptr(GError) first_error = NULL;
  g_autoptr(TfTable) first_table = NULL;

  tf_progress_report(progress, _("Reading files"), 0);

  g_auto(TfOtherFile) file =
      tf_other_file_make(settings, loaded->problem, settings->later_release, progress);
  for (guint attempt = 0; attempt < N_ATTEMPTS; attempt++) {
    TfReadOptions options = choose_options(&file, attempt);
    g_autoptr(TfContent) content =
        tf_file_cache_read(files, TF_CONTENT_TABLE, settings->later_release, &options, &reading);

    if (!tf_progress_check(progress, error))
      return NULL;
    if (content->error) {
      first_error = first_error ? first_error : g_error_copy(content->error);
      continue;
    }

    double min_score = attempt == file.own ? 0 : settings->read.min_score;
    double lowest = find_lowest_value(content->table->values, min_score, target);
    g_autoptr(TfSparse) pairs = place(loaded, content->table, lowest, files, &matching, error);
    if (!pairs || tf_sparse_count(pairs) > 0) {
      *warnings = copy_warnings(content->table);
      return g_steal_pointer(&pairs);
    }
    first_table = first_table ? first_table : tf_table_ref(content->table);
  }
  if (first_table)
    set_mismatch_error(loaded->problem, first_table, settings->later_release, error);
  else
    g_propagate_error(error, g_steal_pointer(&first_error));
  return NULL;
}
