#include "predict/modules/module-cache.h"

struct TfModuleCache {
  GMutex finding;   /* held while modules are found, so that no two threads find the same */
  GMutex lock;      /* guards `found` */
  GPtrArray *found; /* of TfModules, one for each type that was asked for */
};

TfModuleCache *
tf_module_cache_new(void)
{
  TfModuleCache *cache = g_atomic_rc_box_new(TfModuleCache);

  g_mutex_init(&cache->finding);
  g_mutex_init(&cache->lock);
  cache->found = g_ptr_array_new_with_free_func((GDestroyNotify)tf_modules_unref);
  return cache;
}

TfModuleCache *
tf_module_cache_ref(TfModuleCache *cache)
{
  return g_atomic_rc_box_acquire(cache);
}

static void
clear(gpointer data)
{
  TfModuleCache *cache = data;

  g_mutex_clear(&cache->finding);
  g_mutex_clear(&cache->lock);
  g_ptr_array_unref(cache->found);
}

void
tf_module_cache_unref(TfModuleCache *cache)
{
  g_atomic_rc_box_release_full(cache, clear);
}

/* Returns modules that belong to the cache, or NULL. */
static TfModules *
look_up(TfModuleCache *cache, guint type)
{
  TfModules *modules = NULL;

  g_mutex_lock(&cache->lock);
  for (guint i = 0; i < cache->found->len; i++)
    if (((TfModules *)cache->found->pdata[i])->type == type)
      modules = cache->found->pdata[i];
  g_mutex_unlock(&cache->lock);
  return modules;
}

gboolean
tf_module_cache_is_ready(TfModuleCache *cache, guint type)
{
  return look_up(cache, type) != NULL;
}

TfModules *
tf_module_cache_get(TfModuleCache *cache, const TfModel *model, guint type,
                    const TfProgress *progress, GError **error)
{
  TfModules *modules = look_up(cache, type);

  if (modules)
    return tf_modules_ref(modules);
  g_mutex_lock(&cache->finding);
  modules = look_up(cache, type);
  if (!modules) {
    modules = tf_modules_new(model, type, progress, error);
    g_mutex_lock(&cache->lock);
    if (modules)
      g_ptr_array_add(cache->found, modules);
    g_mutex_unlock(&cache->lock);
  }
  g_mutex_unlock(&cache->finding);
  return modules ? tf_modules_ref(modules) : NULL;
}
