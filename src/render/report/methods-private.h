/* Declares the parts of the report's methods paragraph. Each appends whole sentences that are true
 * of the run. */

#pragma once

#include "runs/run.h"

/* Says how the pairs were scored. */
void tf_methods_describe_scoring(GString *text, const TfRun *run);

/* Says how the predictions were checked. `quality` may be NULL. */
void tf_methods_describe_check(GString *text, const TfQuality *quality);
