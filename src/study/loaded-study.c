#include "study/loaded-study.h"

#include "base/error.h"
#include "study/align/assembly.h"

/* Only a check against time reads the later release, and a run does not depend on it. */
static void
check_later_release(TfLoadedStudy *loaded, TfAssembly *assembly)
{
  const char *path = assembly->target ? assembly->target->settings->later_release : NULL;

  if (!path)
    return;

  TfFileStamp stamp = tf_file_stamp_read(path);
  if (!g_hash_table_contains(loaded->stamps, path))
    g_hash_table_insert(loaded->stamps, g_strdup(path), g_memdup2(&stamp, sizeof stamp));
  if (tf_file_stamp_equal(&stamp, &(TfFileStamp){0}))
    tf_findings_add_lost_file(&assembly->target->findings, path, TF_SEVERITY_WARNING);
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
  if (!tf_assembly_read(assembly, batch, error) || !tf_assembly_align(assembly, error))
    return NULL;
  check_later_release(loaded, assembly);
  loaded->findings = tf_assembly_collect_findings(assembly);
  loaded->problem = tf_assembly_make_problem(assembly, loaded->findings);
  keep_types(loaded, assembly);
  loaded->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
  return g_steal_pointer(&loaded);
}

TfLoadedStudy *
tf_loaded_study_ref(TfLoadedStudy *loaded)
{
  return g_atomic_rc_box_acquire(loaded);
}

void
tf_source_facts_clear(TfSourceFacts *facts)
{
  tf_match_stats_clear(&facts->row_match);
  tf_match_stats_clear(&facts->column_match);
  for (guint side = 0; side < TF_N_SIDES; side++) {
    g_clear_pointer(&facts->mappings[side].names, g_strfreev);
    g_clear_pointer(&facts->mappings[side].titles, g_strfreev);
  }
}

static void
clear(gpointer data)
{
  TfLoadedStudy *loaded = data;

  for (guint s = 0; s < loaded->study->sources->len; s++)
    tf_source_facts_clear(&loaded->sources[s]);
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

  g_autofree char *causes = tf_findings_describe_errors(loaded->findings);
  tf_fail(error, TF_ERROR_STUDY, "%s", causes);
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
