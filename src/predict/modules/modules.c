#include "config.h"

#include "predict/modules/modules.h"

#include "base/parallel.h"
#include "predict/modules/module-names-private.h"

#include <glib/gi18n.h>

#define ROTATED 0.8 /* of the progress */

/* With more rotated factors than this allows, they would single out objects instead of groups. */
#define OBJECTS_PER_FACTOR 10
#define FACTORS_ALWAYS_ALLOWED 8

typedef struct {
  const TfDense **factors;
  TfModules *modules;
  const TfProgress *progress;
  gint n_done;
} Rotator;

static gboolean
rotate_member(gsize member, gpointer data, GError **error)
{
  Rotator *rotator = data;
  const TfDense *factor = rotator->factors[member];

  if (!tf_varimax(factor, MAX(factor->rows / OBJECTS_PER_FACTOR, FACTORS_ALWAYS_ALLOWED),
                  &rotator->modules->rotations[member], rotator->progress, error))
    return FALSE;
  tf_progress_report(rotator->progress, NULL,
                     ROTATED * (g_atomic_int_add(&rotator->n_done, 1) + 1) /
                         rotator->modules->n_members);
  return TRUE;
}

static int
compare_modules(gconstpointer a, gconstpointer b, gpointer data)
{
  const TfModule *first = a;
  const TfModule *second = b;

  if (!first->naming != !second->naming)
    return first->naming ? -1 : 1;
  return (first->stability < second->stability) - (first->stability > second->stability);
}

/* Takes the parts out of `groups`. */
static void
add_modules(TfModules *modules, GArray *groups, const GPtrArray *enrichments)
{
  modules->count = groups->len;
  modules->items = g_new0(TfModule, groups->len + 1);
  for (guint i = 0; i < groups->len; i++) {
    TfModule *module = &modules->items[i];

    module->group = g_array_index(groups, TfFactorGroup, i);
    g_array_index(groups, TfFactorGroup, i) = (TfFactorGroup){0};
    module->stability = module->group.similarity * module->group.n_found / modules->n_members;
    module->enrichments = g_array_ref(enrichments->pdata[i]);
  }
}

TfModules *
tf_modules_new(const TfModel *model, guint type, const TfProgress *progress, GError **error)
{
  g_autofree const TfDense **factors = g_new(const TfDense *, model->n_members);
  g_autoptr(TfModules) modules = g_atomic_rc_box_new(TfModules);

  *modules = (TfModules){tf_problem_ref(model->problem), type, .n_members = model->n_members};
  if (model->n_members < 2)
    return g_steal_pointer(&modules);
  modules->rotations = g_new0(TfRotation, model->n_members);
  for (guint m = 0; m < model->n_members; m++)
    factors[m] = model->members[m].factors->factors[type];
  tf_progress_report(progress, _("Finding the modules"), 0);
  if (!tf_parallel_try(model->n_members, rotate_member, &(Rotator){factors, modules, progress, 0},
                       error))
    return NULL;

  g_autoptr(GArray) groups =
      tf_factor_groups_find(factors, modules->rotations, model->n_members, progress, error);
  if (!groups)
    return NULL;

  g_autoptr(GArray) relations = tf_descriptors_list(model->scaled_problem, type);
  g_autoptr(GPtrArray) enrichments = tf_enrichment_test(groups, relations, progress, error);
  if (!enrichments)
    return NULL;
  add_modules(modules, groups, enrichments);
  tf_modules_name(modules, relations);
  g_qsort_with_data(modules->items, (int)modules->count, sizeof(TfModule), compare_modules, NULL);
  for (guint i = 0; i < modules->count; i++)
    modules->items[i].id = g_strdup_printf("M%u", i + 1);
  return g_steal_pointer(&modules);
}

TfModules *
tf_modules_ref(TfModules *modules)
{
  return g_atomic_rc_box_acquire(modules);
}

static void
clear(gpointer data)
{
  TfModules *modules = data;

  for (guint i = 0; i < modules->count; i++) {
    TfModule *module = &modules->items[i];

    g_free(module->id);
    g_free(module->name);
    tf_factor_group_clear(&module->group);
    g_array_unref(module->enrichments);
  }
  for (guint m = 0; modules->rotations && m < modules->n_members; m++)
    tf_rotation_clear(&modules->rotations[m]);
  g_free(modules->rotations);
  g_free(modules->items);
  tf_problem_unref(modules->problem);
}

void
tf_modules_unref(TfModules *modules)
{
  g_atomic_rc_box_release_full(modules, clear);
}
