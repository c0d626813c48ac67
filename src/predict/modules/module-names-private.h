/* Names modules after the descriptors that are enriched in them. */

#pragma once

#include "predict/modules/modules.h"

/* Sets the `name` and `naming` of each module. `relations` (of TfDescriptors) are those that the
 * modules were tested against. */
void tf_modules_name(TfModules *modules, const GArray *relations);
