/* Checks that the aligned study can run, collects its findings, and makes its problem. */

#include "config.h"

#include "study/align/assembly.h"

#include <glib/gi18n.h>

static void
check_target(TfAssembly *assembly)
{
  gboolean has_relation = FALSE;

  for (guint s = 0; s < assembly->n_sources; s++)
    has_relation |= !assembly->sources[s].settings->is_constraint;
  if (!has_relation && assembly->n_sources > 0)
    tf_findings_add(
        &assembly->findings, TF_SEVERITY_ERROR, TF_REMEDY_CHOOSE_TARGET,
        _("There is no target to predict yet. Choose a network to predict its missing links, or "
          "add a relation between two types, such as genes and their annotations."));
  else if (!has_relation)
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

GPtrArray *
tf_assembly_collect_findings(TfAssembly *assembly)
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

/* This is a step of the hash FNV-1a, with a word in place of a byte. */
static guint64
mix(guint64 digest, guint32 word)
{
  return (digest ^ word) * G_GUINT64_CONSTANT(0x100000001b3);
}

static guint64
mix_ids(guint64 digest, const TfIds *ids)
{
  for (guint i = 0; i < tf_ids_count(ids); i++) {
    for (const char *c = tf_ids_get(ids, i); *c; c++)
      digest = mix(digest, (guchar)*c);
    digest = mix(digest, 0);
  }
  return digest;
}

/* Stored runs keep the digest, so it can never change. Adding 1 in single precision hides the
 * rounding in which processors differ. */
static guint64
make_digest(const TfProblem *problem, const TfProblemSource *source)
{
  const TfSparse *values = source->values;
  guint64 digest =
      mix_ids(mix_ids(1, problem->types[source->rows].ids), problem->types[source->columns].ids);

  for (guint r = 0; r < values->rows; r++) {
    for (gsize e = values->starts[r]; e < values->starts[r + 1]; e++) {
      union {
        float value;
        guint32 bits;
      } rounded = {(float)CLAMP(values->values[e] + 1, -G_MAXFLOAT, G_MAXFLOAT)};

      digest = mix(mix(digest, values->indices[e]), rounded.bits);
    }
    digest = mix(digest, TF_NONE);
  }
  return MAX(digest, 1);
}

TfProblem *
tf_assembly_make_problem(const TfAssembly *assembly, const GPtrArray *findings)
{
  const TfProblem *whole = assembly->whole;

  if (findings->len > 0 && ((TfFinding *)findings->pdata[0])->severity == TF_SEVERITY_ERROR)
    return NULL;

  g_autofree gboolean *usable = g_new(gboolean, whole->n_sources);
  for (guint s = 0; s < whole->n_sources; s++)
    usable[s] = whole->sources[s].values != NULL;

  TfProblem *problem = tf_problem_select(whole, usable);
  put_relations_first(problem);
  for (guint s = 0; s < problem->n_sources; s++)
    problem->sources[s].digest = make_digest(problem, &problem->sources[s]);
  for (guint f = 0; f < findings->len; f++) {
    g_ptr_array_add(problem->notes, tf_finding_describe(findings->pdata[f]));
    problem->n_warnings += ((TfFinding *)findings->pdata[f])->severity == TF_SEVERITY_WARNING;
  }
  return problem;
}
