/* Makes and edits documents for the tests, which tell one state of a study from another by its
 * seed. */

#pragma once

#include "app/core/document.h"

static inline guint32
get_seed(TfDocument *document)
{
  return tf_document_get_study(document)->fit.seed;
}

static inline void
set_seed(TfDocument *document, guint32 seed, const char *merge_key)
{
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  study->fit.seed = seed;
  tf_document_edit(document, study, "Change Seed", merge_key);
}

static inline TfDocument *
new_document(const char *path)
{
  g_autoptr(TfStudy) study = tf_study_new();
  return tf_document_new(study, path);
}
