/* Words the captions of the fusion graph's types and sources. Each function returns a new,
 * translated string. */

#pragma once

#include "render/graph/scene.h"

/* Returns the line under a type's name: its number of objects and its rank, as far as they are
 * known. */
char *tf_caption_for_type(const TfStudyType *type, const TfSceneFacts *facts);

/* Returns the line under a source's name: its shape and density, or why those are unknown. If
 * `facts` describes a run, the line gives the source's weight instead. */
char *tf_caption_for_source(const TfStudySource *source, const TfSceneFacts *facts);

/* Returns the source's role and the types that it joins, which the picture shows without words. */
char *tf_caption_explain_source(const TfStudy *study, const TfStudySource *source);
