/* Searches modules by their names, their objects and what is enriched in them. */

#pragma once

#include "predict/modules/modules.h"

/* Returns a new array of the indices (guint) of the modules in which all words of `search` occur.
 * Those that have them in their ID or name come first, then those that have them in one enriched
 * descriptor, and then those that have each in some object. */
GArray *tf_modules_search(const TfModules *modules, const char *search);
