/* Finds the modules of a model: the groups of objects that several members of the ensemble find as
 * a factor, each named after what is enriched in it. They follow from the factors and the data, so
 * no run stores them. */

#pragma once

#include "fit/model.h"
#include "predict/modules/enrichment.h"

typedef struct {
  char *id; /* M1, M2 and so on, in the order of the list */
  /* Unique within the list, and translated. A module without `naming` is called by its first
   * objects. */
  char *name;
  TfFactorGroup group;
  double stability;           /* the share of the members that find it, times their similarity */
  GArray *enrichments;        /* of TfEnrichment, the most significant first */
  const TfEnrichment *naming; /* the one of them that gives the name, or NULL */
} TfModule;

/* The modules of one type. They do not change. */
typedef struct {
  TfProblem *problem;
  guint type;
  guint n_members;
  TfRotation *rotations; /* of each member's G, or NULL if there is only one member */
  guint count;
  TfModule *items; /* the named ones first, and then by falling stability */
} TfModules;

/* Returns the new modules of `type`, or NULL if `progress` is cancelled. The model needs only its
 * factors. A model of one member has no modules.
 *
 * A fit determines its G only up to a change of basis, which S undoes, and from a random start each
 * factor is a mixture of many groups. Each member's factors are therefore rotated by varimax before
 * they are matched. That takes most of the time, about as much as two iterations of the fit. */
TfModules *tf_modules_new(const TfModel *model, guint type, const TfProgress *progress,
                          GError **error);
TfModules *tf_modules_ref(TfModules *modules);
void tf_modules_unref(TfModules *modules);

static inline const TfProblemType *
tf_modules_get_type(const TfModules *modules)
{
  return &modules->problem->types[modules->type];
}

/* Returns the index of the module's object at `place`, where 0 is the heaviest. */
static inline guint
tf_module_get_object(const TfModule *module, guint place)
{
  return g_array_index(module->group.objects, TfWeightedObject, place).object;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfModules, tf_modules_unref)
