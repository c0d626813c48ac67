#pragma once

#include "base/text.h"
#include "predict/candidate-view.h"
#include "predict/data-evidence.h"

/* How the Predictions page names and explains things, in the user's own words. */

/* The target's two types as nouns, such as "gene", "genes", "term" and "terms". */
typedef struct {
  char *row;
  char *rows;
  char *column;
  char *columns;
} TfNouns;

TfNouns tf_nouns_make(const TfCandidates *candidates);
void tf_nouns_clear(TfNouns *nouns);

/* Each is a dash if there is no value. */
TfText tf_format_score(double score);
TfText tf_format_percent(double share);

/* That of an unannotated object has an asterisk, since it stands out among its neighbours by score.
 * tf_explain_asterisk() is the footnote. */
TfText tf_format_hit_rate(const TfResults *results, const TfCandidate *item);
char *tf_explain_asterisk(const TfCandidates *candidates);

/* NULL if the object has no label, or one that only repeats its ID. */
const char *tf_format_label(const TfProblemType *type, guint object);

char *tf_candidate_column_get_title(const TfCandidates *candidates, TfCandidateColumn field);

/* One plain sentence on a column of the table. */
char *tf_explain_candidate_column(const TfCandidates *candidates, TfCandidateColumn field);
char *tf_explain_rule(const TfCandidates *candidates, TfRule rule);

/* What a clue says about its pair. It goes beside the name of the clue's object. */
char *tf_format_describe_fact(const TfCandidates *candidates, const TfDataFact *fact);

/* Pango markup of an ID: a link, if it has a public page. */
char *tf_format_link(const TfProblemType *type, guint object);

/* Likewise, followed by the object's label if it has one. */
char *tf_format_link_and_label(const TfProblemType *type, guint object);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfNouns, tf_nouns_clear)
