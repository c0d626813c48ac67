#include "config.h"

#include "study/propose/type-inference.h"

#include "study/align/id-match.h"
#include "study/propose/type-names.h"

#include <glib/gi18n.h>

#define ENOUGH_IN_COMMON 0.02 /* of the smaller set of IDs, to be one type */
#define ENOUGH_NUMBERS 0.3    /* likewise for plain numbers, which also meet by chance */

static void
free_type(gpointer data)
{
  TfSketchType *type = data;

  g_free(type->name);
  tf_ids_unref(type->ids);
  g_hash_table_unref(type->names);
  g_free(type);
}

static TfSketchType *
add_type(TfSketch *sketch, const char *name)
{
  TfSketchType *type = g_new0(TfSketchType, 1);

  type->name = g_strdup(name);
  type->ids = tf_ids_new();
  type->names = g_hash_table_new(g_str_hash, g_str_equal);
  g_ptr_array_add(sketch->types, type);
  return type;
}

static TfSketchType *
find_type(const TfSketch *sketch, const char *name)
{
  for (guint k = 0; k < sketch->types->len; k++)
    if (g_str_equal(((TfSketchType *)sketch->types->pdata[k])->name, name))
      return sketch->types->pdata[k];
  return NULL;
}

/* `name` must outlive the sketch. */
static void
add_object(TfSketchType *type, const char *id, const char *name)
{
  guint object = tf_ids_add(type->ids, id);

  if (name)
    g_hash_table_insert(type->names, (gpointer)tf_ids_get(type->ids, object), (gpointer)name);
}

TfSketch
tf_sketch_make(const TfSurvey *survey)
{
  TfSketch sketch = {g_ptr_array_new_with_free_func(free_type), NULL};
  const TfStudySource *target = tf_study_find_source(survey->study, survey->study->target);

  for (guint t = 0; t < survey->whole->n_types; t++) {
    const TfProblemType *given = &survey->whole->types[t];
    TfSketchType *type = add_type(&sketch, given->name);

    memcpy(type->mends, tf_study_find_type(survey->study, given->name)->mends, sizeof type->mends);
    for (guint i = 0; i < tf_ids_count(given->ids); i++)
      add_object(type, tf_ids_get(given->ids, i), given->labels ? given->labels->pdata[i] : NULL);
  }
  sketch.main = target ? find_type(&sketch, target->rows) : NULL;
  return sketch;
}

void
tf_sketch_clear(TfSketch *sketch)
{
  g_ptr_array_unref(sketch->types);
}

static void
try_type(TfSketchFit *fit, TfSketchType *type)
{
  g_auto(TfEnd) known = {type->ids, .names = type->names};
  g_auto(TfEnd) offered = {fit->ids, .names = fit->names};
  TfEnd *ends[] = {&known, &offered};
  TfIdentity identity = tf_identify(ends, G_N_ELEMENTS(ends), type->mends, NULL);

  tf_identity_clear(&identity);
  tf_suggest_mends(ends, G_N_ELEMENTS(ends), type->mends, NULL);

  const TfMatch *match = known.match.matched_if_mended ? &known.match : &offered.match;
  const char *first = tf_ids_get(fit->ids, 0);
  guint matched = MAX(match->matched, match->matched_if_mended);
  double share = (double)matched / MIN(known.match.count, offered.match.count);

  if (share > fit->share &&
      share >= (first[strspn(first, "0123456789")] ? ENOUGH_IN_COMMON : ENOUGH_NUMBERS)) {
    *fit = (TfSketchFit){fit->ids, fit->names, type, share, .matched = matched};
    memcpy(fit->mends, match->suggested, sizeof fit->mends);
  }
}

TfSketchFit
tf_sketch_find_fit(const TfSketch *sketch, const TfIds *ids, GHashTable *names,
                   const TfSketchType *except)
{
  TfSketchFit fit = {ids, .names = names};

  for (guint k = 0; k < sketch->types->len; k++) {
    TfSketchType *type = g_ptr_array_index(sketch->types, k);

    if (type != except && tf_ids_count(type->ids) > 0 && tf_ids_count(ids) > 0)
      try_type(&fit, type);
  }
  return fit;
}

gboolean
tf_sketch_is_subject(const TfSketch *sketch, const TfSketchType *type)
{
  if (sketch->main)
    return type == sketch->main;
  return g_str_equal(type->name, _("Gene")) || g_str_equal(type->name, _("Protein"));
}

static gboolean
claim(TfSketch *sketch, TfSketchFit *fit, const char *name, gboolean joins,
      const TfSketchType *except)
{
  TfSketchType *type = find_type(sketch, name);

  if (!type)
    fit->type = add_type(sketch, name);
  else if (type != except && (joins || tf_ids_count(type->ids) == 0))
    fit->type = type;
  return fit->type != NULL;
}

void
tf_sketch_settle(TfSketch *sketch, TfSketchFit *fit, const TfTable *table, const char *path,
                 gboolean joins, const TfSketchType *except)
{
  gboolean is_columns = fit->ids == table->columns;
  gboolean is_feature = is_columns || (except && tf_sketch_is_subject(sketch, except));
  g_autofree char *first = tf_name_type(table, is_columns, is_feature, path);
  g_autofree char *second = tf_name_type_by_file(path, is_feature);

  if (fit->type || claim(sketch, fit, first, joins, except) ||
      (second && claim(sketch, fit, second, FALSE, except)))
    return;
  for (guint number = 2; !fit->type; number++) {
    g_autofree char *name = g_strdup_printf("%s %u", first, number);

    claim(sketch, fit, name, FALSE, except);
  }
}

/* A name stays with the ID that an earlier file gave it, or it would look ambiguous to the next. */
void
tf_sketch_add_objects(const TfSketchFit *fit)
{
  g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GList) names = g_hash_table_get_values(fit->type->names);

  for (const GList *link = names; link; link = link->next)
    g_hash_table_add(taken, link->data);
  for (guint i = 0; i < tf_ids_count(fit->ids); i++) {
    const char *id = tf_ids_get(fit->ids, i);
    const char *name = fit->names ? g_hash_table_lookup(fit->names, id) : NULL;

    add_object(fit->type, id, name && !g_hash_table_contains(taken, name) ? name : NULL);
  }
}
