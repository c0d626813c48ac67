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
TfText tf_wording_score(double score);
TfText tf_wording_percent(double share);

/* That of an unannotated object has an asterisk, since it stands out among its neighbours by score.
 * tf_wording_explain_asterisk() is the footnote. */
TfText tf_wording_hit_rate(const TfResults *results, const TfCandidate *item);
char *tf_wording_explain_asterisk(const TfCandidates *candidates);

/* NULL if the object has no label, or one that only repeats its ID. */
const char *tf_wording_get_label(const TfProblemType *type, guint object);

char *tf_wording_get_title(const TfCandidates *candidates, TfField field);

/* One plain sentence on a column of the table. */
char *tf_wording_explain_field(const TfCandidates *candidates, TfField field);
char *tf_wording_explain_rule(const TfCandidates *candidates, TfRule rule);

/* What a clue says about its pair. It goes beside the name of the clue's object. */
char *tf_wording_describe_clue(const TfCandidates *candidates, const TfClue *clue);

/* Pango markup of an ID: a link, if it has a public page. */
char *tf_wording_link(const TfProblemType *type, guint object);

/* Likewise, followed by the object's label if it has one. */
char *tf_wording_link_and_label(const TfProblemType *type, guint object);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfNouns, tf_nouns_clear)
