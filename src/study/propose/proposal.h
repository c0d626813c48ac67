/* Proposes how files that were dropped on the window fit into a study: which role each has, and
 * which types it joins. */

#pragma once

#include "study/document/study.h"
#include "study/file-cache.h"

typedef enum {
  TF_ROLE_UNUSABLE,
  TF_ROLE_RELATION,
  TF_ROLE_CONSTRAINT,
  TF_ROLE_LABELS, /* display names for the type `rows` */
} TfRole;

/* What a dropped file could be in a study. The caller may change it before applying it. */
typedef struct {
  char *path;
  TfRole role;
  char *name;    /* of the source */
  char *rows;    /* names of types, which are added if the study lacks them */
  char *columns; /* equals `rows` unless this is a relation */
  char *mapping; /* for a network, the path of a dropped file that maps its IDs */
  gboolean transposed;
  gboolean is_ontology;
  gboolean is_penalty; /* a network with only negative values */
  gboolean is_target;
  gboolean row_normalizations[TF_N_NORMALIZATIONS]; /* those that the IDs need in order to match */
  gboolean column_normalizations[TF_N_NORMALIZATIONS];
  char *reason; /* sentences: its shape and what matches, or why it cannot be used */
} TfProposal;

/* Returns a new array with a TfProposal for each of `paths`, which ends with NULL, in the order in
 * which to apply them. A proposal follows from the file's format and from how its IDs match those
 * of `study` and of the other files. A file that serves as a network's mapping gets no proposal of
 * its own. `cache` may be NULL. Returns NULL only if `progress` is cancelled. */
GPtrArray *tf_proposals_new(TfStudy *study, const char *const *paths, TfFileCache *cache,
                            const TfProgress *progress, GError **error);

/* Adds the proposal to `study`. Returns the new source, which the study owns, or NULL for a table
 * of labels or an unusable file. */
TfStudySource *tf_proposal_apply(const TfProposal *proposal, TfStudy *study);
