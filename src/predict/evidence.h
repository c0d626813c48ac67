#pragma once

#include "predict/data-evidence.h"
#include "predict/results.h"

typedef struct {
  guint source; /* index in the problem */
  double share;
} TfShare;

typedef struct {
  guint row;
  double similarity; /* the cosine of the two latent profiles, averaged over the members */
} TfNeighbour;

/* Why a pair has its score. Without a model there are only the known scores. It does not
 * change. */
typedef struct {
  TfResults *results;
  GArray *known_scores; /* of float: the column's other known pairs, falling */
  GArray *shares;       /* of TfShare, the largest first; with `remainder` they make the score */
  double remainder;
  GArray *neighbours; /* of TfNeighbour: the most similar rows that are known for the column */
  GArray *facts;      /* of TfDataFact, by source in the order of `shares` */
} TfEvidence;

/* `row` and `column` may lie past those of the run, as a starred pair's can. */
TfEvidence *tf_evidence_new(TfResults *results, guint row, guint column);
void tf_evidence_unref(TfEvidence *evidence);

/* For one cell of a table each, the same under every locale. */
char *tf_evidence_format_shares(const TfEvidence *evidence);
char *tf_evidence_format_neighbours(const TfEvidence *evidence);
char *tf_evidence_format_facts(const TfEvidence *evidence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEvidence, tf_evidence_unref)
