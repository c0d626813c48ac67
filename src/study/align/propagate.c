#include "config.h"

#include "study/align/propagate-private.h"

#include <glib/gi18n.h>

TfContentKind
tf_slim_get_kind(const char *path)
{
  g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup("");
  g_autofree char *plain = g_ascii_strdown(name, -1);

  return strstr(plain, ".obo") ? TF_CONTENT_ONTOLOGY : TF_CONTENT_LIST;
}

/* Marks the terms of the slim, and returns how many the ontology has. */
static guint
mark_slim(const TfStudyType *type, const TfOntology *ontology, const TfContent *slim, guint8 *marks)
{
  guint count = 0;

  if (slim) {
    const TfIds *ids = slim->ontology ? slim->ontology->terms : slim->list;

    for (guint i = 0; ids && i < tf_ids_count(ids); i++) {
      guint term = tf_ontology_resolve(ontology, tf_ids_get(ids, i));

      if (term != TF_NONE)
        count += marks[term] = TRUE;
    }
    return count;
  }

  const TfSparse *members = ontology->subset_terms;
  guint subset = tf_ids_find(ontology->subsets, type->subset ? type->subset : TF_DEFAULT_SUBSET);
  if (subset != TF_NONE)
    for (gsize e = members->starts[subset]; e < members->starts[subset + 1]; e++)
      count += marks[members->indices[e]] = TRUE;
  return count;
}

static double
keep_marked(guint row, guint column, double value, gpointer marks)
{
  return ((guint8 *)marks)[column];
}

TfSparse *
tf_propagation_new(const TfStudyType *type, const TfOntology *ontology, const TfContent *slim,
                   const TfProgress *progress, TfFindings *findings)
{
  if (type->propagation == TF_PROPAGATION_NONE)
    return NULL;
  if (!ontology) {
    tf_findings_add(findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                    _("Annotations are not propagated, because this type has no ontology. Attach "
                      "an OBO file to it."));
    return NULL;
  }

  g_autoptr(GError) error = NULL;
  g_autoptr(TfSparse) ancestors = tf_ontology_ancestors(ontology, progress, &error);
  if (!ancestors)
    tf_findings_add(findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
                    /* Translators: %s is a whole sentence, the cause. */
                    _("Annotations cannot be propagated through this ontology. %s"),
                    error->message);
  if (!ancestors || type->propagation == TF_PROPAGATION_ANCESTORS)
    return g_steal_pointer(&ancestors);

  g_autofree guint8 *marks = g_new0(guint8, ancestors->columns);
  if (mark_slim(type, ontology, slim, marks) > 0)
    return tf_sparse_map(ancestors, keep_marked, marks);
  if (!slim || !slim->error)
    tf_findings_add(
        findings, TF_SEVERITY_ERROR, TF_REMEDY_NONE,
        _("The slim has no term of the ontology. Choose another slim, or turn propagation off."));
  return NULL;
}
