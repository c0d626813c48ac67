/* Lists modules and their contents as tables, and writes them as gene sets. */

#pragma once

#include "explore/result-table.h"
#include "predict/modules/modules.h"

/* Each returns a new table: of all modules, of one module's objects, and of what is enriched in
 * it. */
TfResultTable *tf_modules_tabulate(const TfModules *modules);
TfResultTable *tf_module_tabulate_objects(const TfModules *modules, const TfModule *module);
TfResultTable *tf_module_tabulate_enrichments(const TfModules *modules, const TfModule *module);

/* Writes a GMT line per module: its ID and name, its stability, and the IDs of its objects, the
 * heaviest first. A failure leaves any earlier file whole. */
gboolean tf_modules_write_gmt(const TfModules *modules, const char *path, GError **error);
