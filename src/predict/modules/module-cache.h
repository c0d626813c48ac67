/* Keeps the modules of one run once they have been found, so that all its pages share them. */

#pragma once

#include "predict/modules/modules.h"

/* Any number of threads may use a cache at once. */
typedef struct TfModuleCache TfModuleCache;

TfModuleCache *tf_module_cache_new(void);
TfModuleCache *tf_module_cache_ref(TfModuleCache *cache);
void tf_module_cache_unref(TfModuleCache *cache);

/* Returns a new reference to what tf_modules_new() gives, and finds them only the first time. Every
 * call must pass a model with the same factors. A call waits while another finds modules. */
TfModules *tf_module_cache_get(TfModuleCache *cache, const TfModel *model, guint type,
                               const TfProgress *progress, GError **error);

/* Returns whether tf_module_cache_get() would return at once. It does not wait. */
gboolean tf_module_cache_is_ready(TfModuleCache *cache, guint type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfModuleCache, tf_module_cache_unref)
