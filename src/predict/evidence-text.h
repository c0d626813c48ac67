/* Words the evidence for a pair, for the window and the report. The texts are translated, and the
 * caller frees each `char *` that is returned. */

#pragma once

#include "predict/evidence.h"

/* Returns a static name for the part of a score that no source accounts for. The results must have
 * a model. */
const char *tf_name_remainder(const TfResults *results);

/* Returns a sentence on that part, or NULL if the model of
 * `results` goes by the sources alone. The results must have a model. */
char *tf_explain_remainder(const TfResults *results);

/* Returns what `fact` says about its pair, worded to stand beside the name of the fact's object. */
char *tf_describe_data_fact(const TfEvidence *evidence, const TfDataFact *fact);

/* Returns what `link` says about its pair, worded to stand under the title of its module. */
char *tf_describe_module_link(const TfCandidates *candidates, const TfModuleLink *link);

/* Returns what to call the neighbours on `side`, with the capitals of a heading if `is_heading`. */
char *tf_name_neighbours(const TfEvidence *evidence, guint side, gboolean is_heading);

/* Returns a neighbour's similarity, after its measured value if it has one. */
char *tf_format_neighbour(const TfEvidence *evidence, guint side, const TfNeighbour *neighbour);

/* Returns a sentence on who the neighbours on `side` are, and what their numbers mean. */
char *tf_explain_neighbours(const TfEvidence *evidence, guint side);

/* Returns a phrase on the measurements of the pair's end on `side`, to stand beside their mean. */
char *tf_describe_measured_end(const TfEvidence *evidence, guint side);
