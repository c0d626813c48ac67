#include "config.h"

#include "study/loaded-study.h"

#include "base/error.h"
#include "base/parallel.h"
#include "study/align/assembly.h"

#include <glib/gi18n.h>

static gboolean
assemble(TfAssembly *assembly, GError **error)
{
  tf_progress_report(assembly->progress, _("Matching IDs"), 1);
  tf_parallel_for(assembly->n_types, tf_assembly_gather_objects, assembly);
  if (!tf_progress_check(assembly->progress, error))
    return FALSE;
  tf_assembly_diagnose(assembly);
  tf_assembly_check_memory(assembly);
  tf_parallel_for(assembly->n_sources, tf_assembly_align_values, assembly);
  if (!tf_progress_check(assembly->progress, error))
    return FALSE;
  tf_assembly_filter(assembly);
  tf_parallel_for(assembly->n_sources, tf_assembly_finish_values, assembly);
  tf_assembly_find_annotations(assembly);
  for (guint t = 0; t < assembly->n_types; t++)
    tf_assembly_place_start(&assembly->types[t]);
  return tf_progress_check(assembly->progress, error);
}

static void
check_target(TfAssembly *assembly)
{
  gboolean has_relation = FALSE;

  for (guint s = 0; s < assembly->n_sources; s++)
    has_relation |= !assembly->sources[s].settings->is_constraint;
  if (!has_relation)
    tf_findings_add(&assembly->findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
                    _("There is no target to predict yet. Add a relation between two types, such "
                      "as genes and their annotations."));
  else if (!assembly->target)
    tf_findings_add(
        &assembly->findings, TF_SEVERITY_ERROR, TF_REMEDY_CHOOSE_TARGET,
        _("There is no target. Choose the relation whose unknown pairs you want to predict."));
}

static void
check_source(TfSourcePart *source, gboolean is_target)
{
  const TfStudySource *settings = source->settings;
  TfFindings *findings = &source->findings;

  if (!settings->enabled) {
    if (is_target)
      tf_findings_add(findings, TF_SEVERITY_ERROR, TF_REMEDY_ENABLE,
                      _("The target is disabled. Enable it, or choose another target."));
  } else if (!settings->file) {
    tf_findings_add(findings, is_target ? TF_SEVERITY_ERROR : TF_SEVERITY_WARNING,
                    TF_REMEDY_ATTACH_FILE, "%s",
                    is_target ? _("The target has no file. Attach the table of known pairs.")
                              : _("This source has no file, so it is left out. Attach one."));
  } else if (settings->weight == 0) {
    g_clear_pointer(&source->result->values, tf_sparse_unref);
    tf_findings_add(findings, is_target ? TF_SEVERITY_ERROR : TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    "%s",
                    is_target ? _("The target’s weight is 0, so nothing can be learned. Raise it.")
                              : _("This source has a weight of 0, so it is left out."));
  }
}

/* A type whose only sources are disabled or faulty is not reported, since the cause shows on those
 * sources. */
static void
check_connections(TfAssembly *assembly)
{
  g_autofree gboolean *every = g_new(gboolean, assembly->n_sources);

  for (guint s = 0; s < assembly->n_sources; s++)
    every[s] = TRUE;

  g_autoptr(TfProblem) connected = tf_problem_select(assembly->whole, every);
  for (guint t = 0; t < assembly->n_types; t++)
    if (tf_problem_find_type(connected, assembly->types[t].settings->name) == TF_NONE)
      tf_findings_add(&assembly->types[t].findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                      _("This type is not connected to the target, so it is left out. Draw a "
                        "relation from it to a type that is."));
}

static int
compare_severities(gconstpointer a, gconstpointer b)
{
  return (int)(*(TfFinding *const *)b)->severity - (int)(*(TfFinding *const *)a)->severity;
}

static GPtrArray *
collect_findings(TfAssembly *assembly)
{
  TfFindings all = {0};

  check_target(assembly);
  if (assembly->target)
    check_connections(assembly);
  tf_findings_move(&assembly->findings, &all);
  for (guint s = 0; s < assembly->n_sources; s++) {
    check_source(&assembly->sources[s], &assembly->sources[s] == assembly->target);
    tf_findings_move(&assembly->sources[s].findings, &all);
  }
  for (guint t = 0; t < assembly->n_types; t++)
    tf_findings_move(&assembly->types[t].findings, &all);
  g_ptr_array_sort(all.list, compare_severities);
  return all.list;
}

static void
put_relations_first(TfProblem *problem)
{
  g_autofree TfProblemSource *mixed =
      g_memdup2(problem->sources, problem->n_sources * sizeof *mixed);
  const char *target = tf_problem_get_target(problem)->name;
  guint at = 0;

  for (gboolean constraints = FALSE; constraints <= TRUE; constraints++)
    for (guint s = 0; s < problem->n_sources; s++)
      if (mixed[s].is_constraint == constraints)
        problem->sources[at++] = mixed[s];
  problem->target = tf_problem_find_source(problem, target);
}

static TfProblem *
make_problem(const TfProblem *whole, const GPtrArray *findings)
{
  if (findings->len > 0 && ((TfFinding *)findings->pdata[0])->severity == TF_SEVERITY_ERROR)
    return NULL;

  g_autofree gboolean *usable = g_new(gboolean, whole->n_sources);
  for (guint s = 0; s < whole->n_sources; s++)
    usable[s] = whole->sources[s].values != NULL;

  TfProblem *problem = tf_problem_select(whole, usable);
  put_relations_first(problem);
  for (guint f = 0; f < findings->len; f++)
    g_ptr_array_add(problem->notes, tf_finding_describe(findings->pdata[f]));
  return problem;
}

static void
keep_types(TfLoadedStudy *loaded, const TfAssembly *assembly)
{
  loaded->whole = tf_problem_ref(assembly->whole);
  loaded->sizes = g_new(guint, assembly->n_types);
  loaded->ontologies = g_new0(TfOntology *, assembly->n_types);
  for (guint t = 0; t < assembly->n_types; t++) {
    const TfContent *content = assembly->types[t].ontology;

    loaded->sizes[t] = tf_ids_count(assembly->whole->types[t].ids);
    if (content && content->ontology)
      loaded->ontologies[t] = tf_ontology_ref(content->ontology);
  }
}

TfLoadedStudy *
tf_loaded_study_new(TfStudy *study, TfFileCache *cache, const TfProgress *progress, GError **error)
{
  gint64 began = g_get_monotonic_time();
  g_autoptr(TfLoadedStudy) loaded = g_atomic_rc_box_new0(TfLoadedStudy);
  g_autoptr(TfFileBatch) batch = tf_file_batch_new(cache);

  loaded->study = tf_study_ref(study);
  loaded->sources = g_new0(TfSourceFacts, study->sources->len);
  loaded->stamps = g_hash_table_ref(tf_file_batch_get_stamps(batch));

  g_autoptr(TfAssembly) assembly = tf_assembly_new(study, loaded->sources, progress);
  if (!tf_assembly_read(assembly, batch, error) || !assemble(assembly, error))
    return NULL;
  loaded->findings = collect_findings(assembly);
  loaded->problem = make_problem(assembly->whole, loaded->findings);
  keep_types(loaded, assembly);
  loaded->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
  return g_steal_pointer(&loaded);
}

TfLoadedStudy *
tf_loaded_study_ref(TfLoadedStudy *loaded)
{
  return g_atomic_rc_box_acquire(loaded);
}

static void
clear(gpointer data)
{
  TfLoadedStudy *loaded = data;

  for (guint s = 0; s < loaded->study->sources->len; s++) {
    tf_match_stats_clear(&loaded->sources[s].row_match);
    tf_match_stats_clear(&loaded->sources[s].column_match);
  }
  for (guint t = 0; loaded->ontologies && t < loaded->study->types->len; t++)
    g_clear_pointer(&loaded->ontologies[t], tf_ontology_unref);
  g_free(loaded->ontologies);
  g_free(loaded->sources);
  g_free(loaded->sizes);
  g_clear_pointer(&loaded->findings, g_ptr_array_unref);
  g_clear_pointer(&loaded->problem, tf_problem_unref);
  g_clear_pointer(&loaded->whole, tf_problem_unref);
  g_hash_table_unref(loaded->stamps);
  tf_study_unref(loaded->study);
}

void
tf_loaded_study_unref(TfLoadedStudy *loaded)
{
  g_atomic_rc_box_release_full(loaded, clear);
}

TfProblem *
tf_loaded_study_require_problem(const TfLoadedStudy *loaded, GError **error)
{
  if (loaded->problem)
    return tf_problem_ref(loaded->problem);

  g_autoptr(GString) causes = g_string_new(NULL);
  for (guint f = 0; f < loaded->findings->len; f++) {
    const TfFinding *finding = g_ptr_array_index(loaded->findings, f);
    g_autofree char *cause = tf_finding_describe(finding);

    if (finding->severity == TF_SEVERITY_ERROR)
      g_string_append_printf(causes, "%s%s", causes->len ? "\n" : "", cause);
  }
  tf_fail(error, TF_ERROR_STUDY, "%s", causes->str);
  return NULL;
}

const TfSourceFacts *
tf_loaded_study_find_source(const TfLoadedStudy *loaded, const char *name)
{
  guint index = tf_problem_find_source(loaded->whole, name);

  return index == TF_NONE ? NULL : &loaded->sources[index];
}

gboolean
tf_loaded_study_is_current(const TfLoadedStudy *loaded)
{
  GHashTableIter iterator;
  gpointer path;
  gpointer then;

  g_hash_table_iter_init(&iterator, loaded->stamps);
  while (g_hash_table_iter_next(&iterator, &path, &then)) {
    TfFileStamp now = tf_file_stamp_read(path);

    if (!tf_file_stamp_equal(&now, then))
      return FALSE;
  }
  return TRUE;
}
