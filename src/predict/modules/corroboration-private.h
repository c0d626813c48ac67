/* Tests whether the data hold a pattern behind a module. Enrichment cannot tell: even in noise, a
 * factor gathers the objects of some descriptor, which is then enriched in it. */

#pragma once

#include "predict/modules/modules.h"

/* Returns whether two of the module's most enriched descriptors share more objects than chance
 * would give, or the objects of one share more links in a similarity network. These tests use all
 * objects and not the module's, and allow for every pair that the fit could have picked by the
 * Bonferroni correction. `relations` (of TfDescriptors) are those of the enrichments. Each test
 * costs a pass over the objects. */
gboolean tf_module_is_corroborated(const TfModules *modules, const TfModule *module,
                                   const GArray *relations);
