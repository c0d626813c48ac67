#pragma once

#include "study/align/id-match.h"

/* The IDs of a type's ends as they read after mends and mapping. */
typedef struct {
  const char ***ids; /* per end and ID */
  guint count;
  GStringChunk *text;
} TfSpellings;

/* Also counts, in each end's match, what was mapped, ambiguous, replaced and in the ontology. */
TfSpellings tf_spellings_make(TfEnd *const *ends, guint count, const gboolean *mends,
                              const TfOntology *ontology);
void tf_spellings_clear(TfSpellings *spellings);

/* Whether `mend` could change any ID of `end`, or let it change those of another. */
gboolean tf_mend_concerns(TfMend mend, const TfEnd *end);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfSpellings, tf_spellings_clear)
