#include "config.h"

#include "io/ontology.h"

#include "base/memory.h"
#include "io/readers/formats.h"
#include "io/readers/obo.h"
#include "io/size-limits.h"

#include <glib/gi18n.h>

#define MOST_REPLACEMENTS 8 /* in a chain; a broken file may have a cycle */

TfOntology *
tf_ontology_new(void)
{
  TfOntology *ontology = g_atomic_rc_box_new0(TfOntology);

  ontology->terms = tf_ids_new();
  ontology->obsolete = tf_ids_new();
  ontology->subsets = tf_ids_new();
  ontology->names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  ontology->successors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return ontology;
}

TfOntology *
tf_ontology_read(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfReader) reader = tf_reader_new(path, NULL, progress);

  if (!reader->error && !tf_obo_format.recognize(reader))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is not an ontology in the OBO format, such as go-basic.obo."));

  g_autoptr(TfOntology) ontology = tf_obo_parse(reader);
  GError *cause = NULL;
  if (ontology)
    ontology->checksum = tf_stream_finish_file(reader->input.file, &cause);
  if (cause)
    tf_reader_take_error(reader, cause);
  if (reader->error) {
    g_propagate_error(error, g_steal_pointer(&reader->error));
    return NULL;
  }
  return g_steal_pointer(&ontology);
}

TfOntology *
tf_ontology_ref(TfOntology *ontology)
{
  return g_atomic_rc_box_acquire(ontology);
}

static void
clear(gpointer data)
{
  TfOntology *ontology = data;

  tf_ids_unref(ontology->terms);
  tf_ids_unref(ontology->obsolete);
  tf_ids_unref(ontology->subsets);
  g_hash_table_unref(ontology->names);
  g_hash_table_unref(ontology->successors);
  g_clear_pointer(&ontology->parents, tf_sparse_unref);
  g_clear_pointer(&ontology->subset_terms, tf_sparse_unref);
  g_free(ontology->checksum);
  g_free(ontology->file_name);
}

void
tf_ontology_unref(TfOntology *ontology)
{
  g_atomic_rc_box_release_full(ontology, clear);
}

guint
tf_ontology_resolve(const TfOntology *ontology, const char *id)
{
  for (int step = 0; id && step <= MOST_REPLACEMENTS; step++) {
    guint term = tf_ids_find(ontology->terms, id);

    if (term != TF_NONE)
      return term;
    id = g_hash_table_lookup(ontology->successors, id);
  }
  return TF_NONE;
}

/* `checked` is the number of values at the last check of the free memory. */
static gboolean
check_size(const TfOntology *ontology, guint64 count, guint64 *checked, GError **error)
{
  gboolean fits = TRUE;

  if (count > TF_MOST_VALUES) {
    fits = tf_fail(error, TF_ERROR_LIMIT,
                   _("The ontology is too deep to list every term’s ancestors."));
  } else if (count >= *checked + TF_VALUES_PER_MEMORY_CHECK) {
    *checked = count;
    fits = tf_memory_check_free(count * TF_BYTES_TO_SORT_VALUE, error);
  }
  if (!fits)
    g_prefix_error(error, _("“%s”: "), ontology->file_name);
  return fits;
}

/* `seen` holds, for each term, the last search that met it, so it never needs clearing. */
TfSparse *
tf_ontology_ancestors(const TfOntology *ontology, const TfProgress *progress, GError **error)
{
  const TfSparse *parents = ontology->parents;
  g_autoptr(TfCooBuilder) builder = tf_coo_builder_new();
  g_autofree guint *seen = g_new0(guint, parents->rows);
  g_autofree guint *queue = g_new(guint, parents->rows);
  guint64 checked = 0;

  for (guint term = 0; term < parents->rows; term++) {
    guint tail = 1;

    if (!tf_progress_check(progress, error) ||
        !check_size(ontology, tf_coo_builder_count(builder), &checked, error))
      return NULL;
    queue[0] = term;
    seen[term] = term + 1;
    for (guint head = 0; head < tail; head++) {
      tf_coo_builder_add(builder, term, queue[head], 1);
      for (gsize e = parents->starts[queue[head]]; e < parents->starts[queue[head] + 1]; e++)
        if (seen[parents->indices[e]] != term + 1) {
          seen[parents->indices[e]] = term + 1;
          queue[tail++] = parents->indices[e];
        }
    }
  }
  return tf_coo_builder_finish(builder, parents->rows, parents->rows, NULL, progress, error);
}
