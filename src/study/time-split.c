#include "config.h"

#include "study/time-split.h"

#include "base/error.h"
#include "matrix/reshape.h"
#include "study/align/assembly.h"
#include "study/later-release-private.h"

#include <glib/gi18n.h>

TfTimeOptions
tf_time_options_find(const TfLoadedStudy *loaded)
{
  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, loaded->study->target);
  TfDayRange days = facts ? facts->days : (TfDayRange){0};

  if (loaded->whole->question == TF_QUESTION_MEASUREMENTS)
    return (TfTimeOptions){0};
  return (TfTimeOptions){tf_study_get_later_release(loaded->study) != NULL, days.first, days.last,
                         days.suggested};
}

/* `later` has all pairs that hold or follow in the end. The sources that were wound back are set.
 */
static void
complete(TfTimeSplit *split, const TfSparse *later)
{
  const TfProblem *earlier = split->earlier;
  g_autoptr(TfSparse) known = tf_problem_close_target(earlier);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  split->added = tf_sparse_without(later, known);
  for (guint s = 0; s < earlier->n_sources; s++)
    if (s != earlier->target &&
        !g_strv_contains((const char *const *)split->wound_back, earlier->sources[s].name))
      g_strv_builder_add(names, earlier->sources[s].name);
  split->not_wound_back = g_strv_builder_end(names);
}

static gboolean
split_by_release(TfTimeSplit *split, const TfLoadedStudy *loaded, TfFileCache *cache,
                 const TfProgress *progress, GError **error)
{
  g_autoptr(TfSparse) later =
      tf_later_release_read(loaded, cache, &split->warnings, progress, error);

  if (!later)
    return FALSE;
  split->earlier = tf_problem_ref(loaded->problem);
  split->later_name = g_filename_display_basename(tf_study_get_later_release(loaded->study));
  split->wound_back = g_new0(char *, 1);
  complete(split, later);
  if (tf_sparse_count(split->added) == 0)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("“%s” adds no pair to those that the target holds or implies, so there is "
                     "nothing to find. Is it really a later release?"),
                   split->later_name);
  return TRUE;
}

static void
find_undated(TfTimeSplit *split, const TfAssembly *assembly, const TfSparse *dated)
{
  const TfTable *table = assembly->extras[TF_EXTRA_LATER].table;
  g_autoptr(TfSparse) stated = tf_sparse_without(table->values, table->dates);
  g_autoptr(TfSparse) placed =
      tf_assembly_place_extra(assembly, TF_EXTRA_LATER, stated, split->earlier);

  split->undated = tf_sparse_without(placed, dated);
  if (tf_sparse_count(split->undated) == 0)
    g_clear_pointer(&split->undated, tf_sparse_unref);
}

/* A source that had no pair yet is among them, although the earlier problem lacks it. */
static GStrv
list_wound_back(const TfAssembly *assembly)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (guint s = 0; s < assembly->n_sources; s++)
    if (assembly->sources[s].is_wound_back && &assembly->sources[s] != assembly->target)
      g_strv_builder_add(names, assembly->sources[s].settings->name);
  return g_strv_builder_end(names);
}

static gboolean
assemble_earlier(TfTimeSplit *split, TfAssembly *assembly, GError **error)
{
  TfText day = tf_day_format(split->cutoff);
  const TfTable *table = assembly->extras[TF_EXTRA_LATER].table;

  if (!table || !assembly->target->table) {
    g_autofree char *name = g_filename_display_basename(assembly->target->settings->file);

    return tf_fail(error, TF_ERROR_REQUEST, _("“%s” has changed since it was read. Try again."),
                   name);
  }
  if (!tf_assembly_align(assembly, error))
    return FALSE;

  g_autoptr(GPtrArray) findings = tf_assembly_collect_findings(assembly);
  split->earlier = tf_assembly_make_problem(assembly, findings);
  if (!split->earlier) {
    g_autofree char *causes = tf_findings_describe_errors(findings);

    return tf_fail(error, TF_ERROR_REQUEST,
                   /* Translators: a date, and then whole sentences with the causes. */
                   _("The study cannot run as it stood on %s. Choose a later day. %s"), day.text,
                   causes);
  }

  g_autoptr(TfSparse) dated =
      tf_assembly_place_extra(assembly, TF_EXTRA_LATER, table->dates, split->earlier);
  split->wound_back = list_wound_back(assembly);
  complete(split, dated);
  find_undated(split, assembly, dated);
  if (tf_sparse_count(split->added) == 0)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("No pair of the objects that were known on %s has been added since, so there "
                     "is nothing to find. Choose another day."),
                   day.text);
  return TRUE;
}

static gboolean
check_cutoff(const TfTimeOptions *options, TfDay cutoff, GError **error)
{
  if (!options->suggested && options->has_later_release)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The target has no dates that tell earlier pairs from later ones. Leave out "
                     "the day to use its later release."));
  if (!options->suggested)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The target has no dates that tell earlier pairs from later ones. Attach a "
                     "later release of its file, or use a GAF or GPAD file with curated "
                     "annotations."));
  if (cutoff < options->first || cutoff >= options->last)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The target’s dates run from %s to %s, so %s does not split them. Choose a "
                     "day in between, such as %s."),
                   tf_day_format(options->first).text, tf_day_format(options->last).text,
                   tf_day_format(cutoff).text, tf_day_format(options->suggested).text);
  return TRUE;
}

static gboolean
split_by_day(TfTimeSplit *split, const TfLoadedStudy *loaded, TfFileCache *cache,
             const TfProgress *progress, GError **error)
{
  g_autofree TfSourceFacts *facts = g_new0(TfSourceFacts, loaded->study->sources->len);
  g_autoptr(TfFileBatch) batch = tf_file_batch_new(cache);
  g_autoptr(TfAssembly) assembly = tf_assembly_new(loaded->study, facts, progress);

  assembly->cutoff = split->cutoff;

  gboolean is_done =
      tf_assembly_read(assembly, batch, error) && assemble_earlier(split, assembly, error);
  for (guint s = 0; s < assembly->n_sources; s++)
    tf_source_facts_clear(&facts[s]);
  return is_done;
}

TfTimeSplit *
tf_time_split_new(const TfLoadedStudy *loaded, TfDay cutoff, TfFileCache *cache,
                  const TfProgress *progress, GError **error)
{
  g_autoptr(TfProblem) problem = tf_loaded_study_require_problem(loaded, error);
  g_autoptr(TfTimeSplit) split = g_new0(TfTimeSplit, 1);
  TfTimeOptions options = tf_time_options_find(loaded);

  if (!problem)
    return NULL;
  if (problem->question == TF_QUESTION_MEASUREMENTS) {
    tf_fail(error, TF_ERROR_REQUEST,
            _("A check against time looks for pairs that were found later, so it does not apply to "
              "a target of measurements."));
    return NULL;
  }
  if (!cutoff && options.has_later_release)
    return split_by_release(split, loaded, cache, progress, error) ? g_steal_pointer(&split) : NULL;
  split->cutoff = cutoff ? cutoff : options.suggested;
  if (!check_cutoff(&options, split->cutoff, error) ||
      !split_by_day(split, loaded, cache, progress, error))
    return NULL;
  return g_steal_pointer(&split);
}

void
tf_time_split_free(TfTimeSplit *split)
{
  g_clear_pointer(&split->earlier, tf_problem_unref);
  g_clear_pointer(&split->added, tf_sparse_unref);
  g_clear_pointer(&split->undated, tf_sparse_unref);
  g_free(split->later_name);
  g_strfreev(split->warnings);
  g_strfreev(split->wound_back);
  g_strfreev(split->not_wound_back);
  g_free(split);
}
