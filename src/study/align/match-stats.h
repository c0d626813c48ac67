#pragma once

#include "base/ids.h"
#include "study/document/settings.h"

/* How the IDs on one side of a file meet those of the type's other sources, after mends and
 * mapping. Each sample is a few IDs joined by commas, or NULL. */
typedef struct {
  guint count;   /* IDs on this side */
  guint matched; /* those that another source has too; TF_NONE if there is no other source */
  guint others;  /* how many IDs the other sources have */
  char *unmatched_sample;
  char *others_sample; /* IDs of the other sources that this file lacks */

  gboolean suggested[TF_N_NORMALIZATIONS]; /* mends to turn on, together, in the type */
  guint matched_if_mended;                 /* 0 if none would help this side */

  guint mapped;    /* IDs that the mapping table changed */
  guint ambiguous; /* IDs that it gives several counterparts; they stay as they are */
  char *ambiguous_sample;
  guint replaced;    /* alt_ids and obsolete terms that became their live term */
  guint merged;      /* IDs that became the same object as another one of this side */
  guint in_ontology; /* TF_NONE if the type has none */
} TfMatchStats;

/* Such as "1,204 of 1,219 genes match", for the type of that name. */
char *tf_match_stats_describe(const TfMatchStats *match, const char *type);

/* Appends `id` to a sample unless enough IDs came `before` it. */
void tf_match_stats_add_sample(char **sample, guint before, const char *id);

/* Frees the samples and leaves the match of a side that was not read. */
void tf_match_stats_clear(TfMatchStats *match);
