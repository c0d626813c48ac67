#pragma once

#include "render/graph/scene.h"

/* What the graph says about its items, in translated words. */

/* The line under the name. */
char *tf_caption_for_type(const TfStudyType *type, const TfSceneFacts *facts);
char *tf_caption_for_source(const TfStudySource *source, const TfSceneFacts *facts);

/* What a source is and what it joins, which the picture shows without words. */
char *tf_caption_explain_source(const TfStudy *study, const TfStudySource *source);
