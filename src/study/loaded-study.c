#include "config.h"

#include "study/loaded-study.h"

#include "base/error.h"
#include "base/parallel.h"
#include "study/align/assembly.h"

#include <glib/gi18n.h>

static gboolean
assemble(TfAssembly *assembly, GError **error)
{
  tf_work_report(assembly->work, _("Matching IDs"), 1);
  tf_parallel_for(assembly->n_types, tf_assembly_gather_objects, assembly);
  if (!tf_work_check(assembly->work, error))
    return FALSE;
  tf_assembly_diagnose(assembly);
  tf_assembly_check_room(assembly);
  tf_parallel_for(assembly->n_sources, tf_assembly_align_values, assembly);
  if (!tf_work_check(assembly->work, error))
    return FALSE;
  tf_assembly_filter(assembly);
  tf_parallel_for(assembly->n_sources, tf_assembly_finish_values, assembly);
  for (guint t = 0; t < assembly->n_types; t++)
    tf_assembly_place_start(&assembly->types[t]);
  return tf_work_check(assembly->work, error);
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

/* A type whose only links are disabled or faulty is not reported: the cause shows on those. */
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
keep_types(TfSurvey *survey, const TfAssembly *assembly)
{
  survey->whole = tf_problem_ref(assembly->whole);
  survey->sizes = g_new(guint, assembly->n_types);
  survey->ontologies = g_new0(TfOntology *, assembly->n_types);
  for (guint t = 0; t < assembly->n_types; t++) {
    const TfContent *content = assembly->types[t].ontology;

    survey->sizes[t] = tf_ids_count(assembly->whole->types[t].ids);
    if (content && content->ontology)
      survey->ontologies[t] = tf_ontology_ref(content->ontology);
  }
}

TfSurvey *
tf_survey_new(TfStudy *study, TfCache *cache, const TfWork *work, GError **error)
{
  gint64 began = g_get_monotonic_time();
  g_autoptr(TfSurvey) survey = g_atomic_rc_box_new0(TfSurvey);
  g_autoptr(TfBatch) batch = tf_batch_new(cache);

  survey->study = tf_study_ref(study);
  survey->sources = g_new0(TfSourceFacts, study->sources->len);
  survey->stamps = g_hash_table_ref(tf_batch_get_stamps(batch));

  g_autoptr(TfAssembly) assembly = tf_assembly_new(study, survey->sources, work);
  if (!tf_assembly_read(assembly, batch, error) || !assemble(assembly, error))
    return NULL;
  survey->findings = collect_findings(assembly);
  survey->problem = make_problem(assembly->whole, survey->findings);
  keep_types(survey, assembly);
  survey->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
  return g_steal_pointer(&survey);
}

TfSurvey *
tf_survey_ref(TfSurvey *survey)
{
  return g_atomic_rc_box_acquire(survey);
}

static void
clear(gpointer data)
{
  TfSurvey *survey = data;

  for (guint s = 0; s < survey->study->sources->len; s++) {
    tf_match_clear(&survey->sources[s].row_match);
    tf_match_clear(&survey->sources[s].column_match);
  }
  for (guint t = 0; survey->ontologies && t < survey->study->types->len; t++)
    g_clear_pointer(&survey->ontologies[t], tf_ontology_unref);
  g_free(survey->ontologies);
  g_free(survey->sources);
  g_free(survey->sizes);
  g_clear_pointer(&survey->findings, g_ptr_array_unref);
  g_clear_pointer(&survey->problem, tf_problem_unref);
  g_clear_pointer(&survey->whole, tf_problem_unref);
  g_hash_table_unref(survey->stamps);
  tf_study_unref(survey->study);
}

void
tf_survey_unref(TfSurvey *survey)
{
  g_atomic_rc_box_release_full(survey, clear);
}

TfProblem *
tf_survey_require_problem(const TfSurvey *survey, GError **error)
{
  if (survey->problem)
    return tf_problem_ref(survey->problem);

  g_autoptr(GString) causes = g_string_new(NULL);
  for (guint f = 0; f < survey->findings->len; f++) {
    const TfFinding *finding = g_ptr_array_index(survey->findings, f);
    g_autofree char *cause = tf_finding_describe(finding);

    if (finding->severity == TF_SEVERITY_ERROR)
      g_string_append_printf(causes, "%s%s", causes->len ? "\n" : "", cause);
  }
  tf_fail(error, TF_ERROR_STUDY, "%s", causes->str);
  return NULL;
}

const TfSourceFacts *
tf_survey_find_source(const TfSurvey *survey, const char *name)
{
  guint index = tf_problem_find_source(survey->whole, name);

  return index == TF_NONE ? NULL : &survey->sources[index];
}

gboolean
tf_survey_is_current(const TfSurvey *survey)
{
  GHashTableIter iterator;
  gpointer path;
  gpointer then;

  g_hash_table_iter_init(&iterator, survey->stamps);
  while (g_hash_table_iter_next(&iterator, &path, &then)) {
    TfStamp now = tf_stamp_take(path);

    if (!tf_stamp_equal(&now, then))
      return FALSE;
  }
  return TRUE;
}
