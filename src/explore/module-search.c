#include "explore/module-search.h"

#include "predict/name-search.h"

typedef enum {
  IN_TITLE,
  IN_DESCRIPTOR,
  IN_OBJECTS,
  NOWHERE,
} Place;

static guint32
match_object(const TfProblemType *type, guint object, GStrv words)
{
  return tf_names_match_one(tf_ids_get(type->ids, object), tf_names_get_label(type, object), words);
}

static Place
locate(const TfModules *modules, const TfModule *module, GStrv words)
{
  guint32 all = tf_names_get_full_mask(words);
  guint32 found = 0;

  if (tf_names_match_one(module->id, module->name, words) == all)
    return IN_TITLE;
  for (guint i = 0; i < module->enrichments->len; i++) {
    const TfEnrichment *enrichment = &g_array_index(module->enrichments, TfEnrichment, i);

    if (match_object(&modules->problem->types[enrichment->type], enrichment->descriptor, words) ==
        all)
      return IN_DESCRIPTOR;
  }
  for (guint i = 0; i < module->group.objects->len && found != all; i++)
    found |= match_object(tf_modules_get_type(modules), tf_module_get_object(module, i), words);
  return found == all ? IN_OBJECTS : NOWHERE;
}

GArray *
tf_modules_search(const TfModules *modules, const char *search)
{
  g_auto(GStrv) words = tf_names_split_search(search);
  g_autofree Place *places = g_new(Place, modules->count + 1);
  GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < modules->count; i++)
    places[i] = locate(modules, &modules->items[i], words);
  for (Place place = IN_TITLE; place < NOWHERE; place++)
    for (guint i = 0; i < modules->count; i++)
      if (places[i] == place)
        g_array_append_val(found, i);
  return found;
}
