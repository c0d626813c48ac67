/* Describes modules for people, in the nouns of the user's own types. The texts are translated, and
 * the caller frees each `char *` that is returned. */

#pragma once

#include "predict/modules/modules.h"

/* Returns a title such as "Modules of genes". */
char *tf_modules_format_title(const TfModules *modules);

/* Returns the module's ID and name, such as "M3 autophagy". */
char *tf_module_format_title(const TfModule *module);

/* Returns a phrase with the number of the module's objects and its stability. */
char *tf_module_summarize(const TfModules *modules, const TfModule *module);

/* Returns sentences on how stable the module is, and on what its name rests. */
char *tf_module_describe(const TfModules *modules, const TfModule *module);

/* Returns a sentence on what a module is. */
char *tf_modules_explain(const TfModules *modules);

/* Returns sentences on why there are no modules, and what may help. */
char *tf_modules_explain_absence(const TfModules *modules);

/* Returns the warning that goes with any name of a module, as a static string. */
const char *tf_modules_get_caveat(void);
