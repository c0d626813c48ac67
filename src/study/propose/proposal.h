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
  char *mapping; /* for a network: another of the files, which turns its IDs into the type's */
  gboolean transposed;
  gboolean is_ontology;
  gboolean is_penalty; /* a network with only negative values */
  gboolean is_target;
  gboolean row_normalizations[TF_N_NORMALIZATIONS]; /* that its IDs need to match */
  gboolean column_normalizations[TF_N_NORMALIZATIONS];
  char *reason; /* sentences: its shape and what matches, or why it cannot be used */
} TfProposal;

/* One TfProposal for each of `paths` (ends with NULL), from its format and from how its IDs meet
 * those of `study` and of the other files, in the order to apply them. A file that serves as a
 * network's mapping gets none of its own. Fails only if cancelled. */
GPtrArray *tf_proposals_new(TfStudy *study, const char *const *paths, TfFileCache *cache,
                            const TfProgress *progress, GError **error);

/* Adds the proposal to `study`. Returns the new source, or NULL if it makes none. */
TfStudySource *tf_proposal_apply(const TfProposal *proposal, TfStudy *study);
