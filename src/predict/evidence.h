/* Explains the score of one pair: how much each source contributes, which known rows resemble the
 * pair's row, which facts in the data support it, and which modules link its two ends. */

#pragma once

#include "predict/data-evidence.h"
#include "predict/modules/module-links.h"
#include "predict/neighbours.h"
#include "predict/results.h"

/* The part of a score that is attributed to one source. */
typedef struct {
  guint source; /* index in the problem */
  double share;
} TfShare;

/* What the target has on one end of a pair, apart from the pair itself. */
typedef struct {
  guint object;
  /* Of TfNeighbour: the most similar objects that are known, implied or measured with the other
   * end. Of associations and lists only those of `TfEvidence.side` are found, and of interactions
   * none. */
  GArray *neighbours;
  TfSimilarityBasis basis;
  guint n_measured; /* the object's cells in a target of measurements */
  double mean;      /* of those, or NaN */
} TfPairEnd;

/* The evidence for one pair. Without a model, it has only what the kept candidates tell. It does
 * not change. */
typedef struct {
  TfResults *results;
  TfPairEnd ends[TF_N_SIDES];
  /* The pair's row is compared with the rows known for its column, which is TF_ROWS. If the column
   * has none, it is compared with the columns known for the row, which is TF_COLUMNS. */
  guint side;
  GArray *known_scores; /* of float, falling: those of the known pairs that it is compared with */
  GArray *shares;       /* of TfShare, the largest first; with `remainder` they make the score */
  double remainder;
  GArray *weights;        /* of TfShare, the largest first: the sources' weights for a list */
  GArray *facts;          /* of TfDataFact, by source in the order of `shares` */
  GArray *module_links;   /* of TfModuleLink, whose modules `results` keeps */
  gboolean lacks_modules; /* they had not been found yet, so there are no links */
} TfEvidence;

/* Returns new evidence, which keeps a reference to `results`. `row` and `column` may lie beyond
 * those of the run, as they do for a starred pair whose IDs the run lacks. Such a pair has no
 * shares, neighbours, facts or links. No pair has links before tf_results_find_modules(). */
TfEvidence *tf_evidence_new(TfResults *results, guint row, guint column);
void tf_evidence_unref(TfEvidence *evidence);

/* Returns what was measured for `neighbour`, which lies on `side`, with the pair's other end. */
double tf_evidence_get_measured(const TfEvidence *evidence, guint side,
                                const TfNeighbour *neighbour);

/* Each of these returns a new string for one cell of an exported table. The text is the same under
 * every locale. */
char *tf_evidence_format_shares(const TfEvidence *evidence);
char *tf_evidence_format_neighbours(const TfEvidence *evidence);
char *tf_evidence_format_facts(const TfEvidence *evidence); /* of measurements, the two means */
char *tf_evidence_format_modules(const TfEvidence *evidence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEvidence, tf_evidence_unref)
