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

  guint *objects;     /* result: for each ID, its index in TfMatchedObjects.ids or TF_NONE */
  TfMatchStats match; /* result */
} TfIdColumn;

void tf_id_column_clear(TfIdColumn *end);

/* The objects that the ends of one type name. */
typedef struct {
  TfIds *ids;              /* in order of appearance */
  guint *holders;          /* per object, how many ends name it */
  const TfIdColumn **last; /* per object, the last of those ends */
} TfMatchedObjects;

/* Decides which IDs are one object, and fills the results of each end. An ID loses its taxon and
 * version, is mapped, is looked up as a name and in `ontology` (which may be NULL), and takes the
 * spelling of the first end that has it, each as far as `normalizations` says. Linear in the IDs.
 */
TfMatchedObjects tf_match_ids(TfIdColumn *const *ends, guint count, const gboolean *normalizations,
                              const TfOntology *ontology);
void tf_matched_objects_clear(TfMatchedObjects *identity);

/* After tf_match_ids(), finds the fewest further mends with which the most objects match. */
void tf_suggest_normalizations(TfIdColumn *const *ends, guint count, const gboolean *normalizations,
                               const TfOntology *ontology);

/* How many of `ids` an end other than `except` names. */
guint tf_matched_objects_count_known(const TfMatchedObjects *identity, const TfIds *ids,
                                     const TfIdColumn *except);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfIdColumn, tf_id_column_clear)
