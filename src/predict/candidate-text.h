/* Formats and explains candidates for people, in the nouns of the user's own types. The texts are
 * translated, and the caller frees each `char *` that is returned. */

#pragma once

#include "base/text.h"
#include "predict/candidate-view.h"
#include "predict/data-evidence.h"
#include "predict/modules/module-links.h"

/* The target's two types as nouns, such as "gene", "genes", "term" and "terms". */
typedef struct {
  char *row;
  char *rows;
  char *column;
  char *columns;
} TfNouns;

/* Returns the nouns, which the caller frees with tf_nouns_clear(). */
TfNouns tf_nouns_make(const TfCandidates *candidates);
void tf_nouns_clear(TfNouns *nouns);

/* These two return a dash for NaN. A share is shown as a percentage, but never as 0% or 100%. */
TfText tf_format_score(double score);
TfText tf_format_percent(double share);

/* Returns the hit rate of `item`. The rate of an unannotated row gets an asterisk, since it comes
 * from a separate curve and so stands out among pairs with similar scores. */
TfText tf_format_hit_rate(const TfResults *results, const TfCandidate *item);

/* Returns the footnote that explains the asterisk of tf_format_hit_rate(). */
char *tf_explain_asterisk(const TfResults *results);

/* Returns a short phrase on what sets `item` apart from a plain new pair: that it is known, what
 * implies it, its flags, or how many broader ones it stands for. Returns NULL if nothing does. */
char *tf_describe_status(const TfCandidateView *view, const TfCandidate *item);

/* Returns a new sentence on the part of a score that no source accounts for, or NULL if the model
 * of `results` goes by the sources alone. The results must have a model. */
char *tf_explain_remainder(const TfResults *results);

/* Returns why results that have `has_other_scorer` lack evidence and complete lists. */
char *tf_explain_other_scorer(const TfResults *results);

/* Returns a warning if the run is too old to have told implied pairs from new ones although its
 * study has an ontology, and otherwise NULL. */
char *tf_explain_missing_context(const TfResults *results);

/* Returns the object's label, which belongs to `type`. Returns NULL if it has no label, or one that
 * only repeats its ID. */
const char *tf_get_distinct_label(const TfProblemType *type, guint object);

char *tf_candidate_column_get_title(const TfCandidates *candidates, TfCandidateColumn column);

/* Returns a short explanation of a column of the table, or NULL for a column of IDs or labels. */
char *tf_explain_candidate_column(const TfResults *results, TfCandidateColumn column);

/* Returns a sentence on when a member votes for a pair under `rule`. */
char *tf_explain_rule(const TfCandidates *candidates, TfRule rule);

/* Returns what `fact` says about its pair, worded to stand beside the name of the fact's object. */
char *tf_describe_data_fact(const TfCandidates *candidates, const TfDataFact *fact);

/* Returns what `link` says about its pair, worded to stand under the title of its module. */
char *tf_describe_module_link(const TfCandidates *candidates, const TfModuleLink *link);

/* Returns the object's ID as Pango markup, which is a link if the ID has a public page. */
char *tf_format_link(const TfProblemType *type, guint object);

/* Returns the markup of tf_format_link(), followed by the object's label if it has one. */
char *tf_format_link_and_label(const TfProblemType *type, guint object);

/* Returns the same for an ID that the type need not have. `label` may be NULL. */
char *tf_format_id_and_label(const char *type_name, const char *id, const char *label);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfNouns, tf_nouns_clear)
