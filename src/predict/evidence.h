/* Explains the score of one pair: how much each source contributes, which known rows resemble the
 * pair's row, which facts in the data support it, and which modules link its two ends. */

#pragma once

#include "predict/data-evidence.h"
#include "predict/modules/module-links.h"
#include "predict/results.h"

/* The part of a score that is attributed to one source. */
typedef struct {
  guint source; /* index in the problem */
  double share;
} TfShare;

typedef struct {
  guint row;
  double similarity; /* the cosine of the two latent profiles, averaged over the members */
} TfNeighbour;

/* The evidence for one pair. Without a model, only `known_scores` is filled. It does not change. */
typedef struct {
  TfResults *results;
  GArray *known_scores; /* of float: the column's other known pairs, falling */
  GArray *shares;       /* of TfShare, the largest first; with `remainder` they make the score */
  double remainder;
  GArray *neighbours;     /* of TfNeighbour: the most similar rows that have or imply the column */
  GArray *facts;          /* of TfDataFact, by source in the order of `shares` */
  GArray *module_links;   /* of TfModuleLink, whose modules `results` keeps */
  gboolean lacks_modules; /* they had not been found yet, so there are no links */
} TfEvidence;

/* Returns new evidence, which keeps a reference to `results`. `row` and `column` may lie beyond
 * those of the run, as they do for a starred pair whose IDs the run lacks. Such a pair has no
 * shares, neighbours, facts or links. No pair has links before tf_results_find_modules(). */
TfEvidence *tf_evidence_new(TfResults *results, guint row, guint column);
void tf_evidence_unref(TfEvidence *evidence);

/* Each of these returns a new string for one cell of an exported table. The text is the same under
 * every locale. */
char *tf_evidence_format_shares(const TfEvidence *evidence);
char *tf_evidence_format_neighbours(const TfEvidence *evidence);
char *tf_evidence_format_facts(const TfEvidence *evidence);
char *tf_evidence_format_modules(const TfEvidence *evidence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEvidence, tf_evidence_unref)
