#pragma once

#include "io/ontology.h"
#include "io/read-lists.h"
#include "study/align/match-stats.h"

/* The IDs that one file gives the objects of one type. */
typedef struct {
  const TfIds *ids;
  GHashTable *names;          /* ID to display name, or NULL */
  const TfTextPairs *mapping; /* or NULL */
  gboolean is_passive;        /* it refers to objects, as a labels table does, but adds none */

  guint *objects; /* result: for each ID, its index in TfIdentity.ids or TF_NONE */
  TfMatch match;  /* result */
} TfEnd;

void tf_end_clear(TfEnd *end);

/* The objects that the ends of one type name. */
typedef struct {
  TfIds *ids;         /* in order of appearance */
  guint *holders;     /* per object, how many ends name it */
  const TfEnd **last; /* per object, the last of those ends */
} TfIdentity;

/* Decides which IDs are one object, and fills the results of each end. An ID loses its taxon and
 * version, is mapped, is looked up as a name and in `ontology` (which may be NULL), and takes the
 * spelling of the first end that has it, each as far as `mends` says. Linear in the IDs. */
TfIdentity tf_identify(TfEnd *const *ends, guint count, const gboolean *mends,
                       const TfOntology *ontology);
void tf_identity_clear(TfIdentity *identity);

/* After tf_identify(), finds the fewest further mends with which the most objects match. */
void tf_suggest_mends(TfEnd *const *ends, guint count, const gboolean *mends,
                      const TfOntology *ontology);

/* How many of `ids` an end other than `except` names. */
guint tf_identity_count_known(const TfIdentity *identity, const TfIds *ids, const TfEnd *except);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfEnd, tf_end_clear)
