#include "runs/store/stored-metadata-private.h"

/* Method, solver, initialization, iterations, tolerance, members and seed; types; sources;
 * relations and target; and per step STEP_HEAD numbers followed by its errors. Version 1 may add
 * each step's norms. Version 2 always does, and adds the versions of program and scorer. Version 3
 * ends with each step's quality and baseline. */
#define STORED_START "((sssuduu)a(suu)a(sds)uuad"
#define NORMS_CHILD 6
#define VERSIONS_CHILD 7
#define QUALITIES_CHILD 8
#define FIRST_RELEASE "1.0.0" /* the only one that wrote version 1 */
#define STEP_HEAD 5
/* A source's checksums may end with its digest, in hexadecimal behind this mark. */
#define DIGEST_MARK " values:"

static GVariant *
serialize_steps(const TfRunMetadata *metadata)
{
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 0; i < metadata->steps->len; i++) {
    const TfStep *step = &g_array_index(metadata->steps, TfStep, i);
    double head[STEP_HEAD] = {step->member, step->iteration, step->seconds, step->objective,
                              step->error};

    g_array_append_vals(numbers, head, STEP_HEAD);
    g_array_append_vals(numbers, step->errors, metadata->n_relations);
  }
  return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, numbers->data, numbers->len,
                                   sizeof(double));
}

static GVariant *
serialize_norms(const TfRunMetadata *metadata)
{
  g_autoptr(GArray) norms = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 0; i < metadata->steps->len; i++) {
    const TfStep *step = &g_array_index(metadata->steps, TfStep, i);

    if (step->norms)
      g_array_append_vals(norms, step->norms, metadata->n_relations);
  }
  return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, norms->data, norms->len, sizeof(double));
}

static GVariant *
serialize_qualities(const TfRunMetadata *metadata)
{
  GVariantBuilder qualities = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("ad"));

  for (guint i = 0; i < metadata->steps->len; i++) {
    g_variant_builder_add(&qualities, "d", g_array_index(metadata->steps, TfStep, i).quality);
    g_variant_builder_add(&qualities, "d", g_array_index(metadata->steps, TfStep, i).baseline);
  }
  return g_variant_builder_end(&qualities);
}

GVariant *
tf_run_metadata_serialize(const TfRunMetadata *metadata)
{
  const TfFitSettings *fit = &metadata->fit;
  GVariantBuilder types = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(suu)"));
  GVariantBuilder sources = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sds)"));

  for (guint t = 0; t < metadata->n_types; t++)
    g_variant_builder_add(&types, "(suu)", metadata->types[t].name, metadata->types[t].size,
                          metadata->types[t].rank);
  for (guint s = 0; s < metadata->n_sources; s++) {
    const TfRunSource *source = &metadata->sources[s];
    g_autofree char *checksums = g_strdup_printf("%s" DIGEST_MARK "%" G_GINT64_MODIFIER "x",
                                                 source->checksum, source->digest);

    g_variant_builder_add(&sources, "(sds)", source->name, source->weight,
                          source->digest ? checksums : source->checksum);
  }
  return g_variant_new("((sssuduu)a(suu)a(sds)uu@ad@ad(su)@ad)", tf_method_choices[fit->method].key,
                       tf_solver_choices[fit->solver].key, tf_init_choices[fit->init].key,
                       fit->iterations, fit->tolerance, fit->members, fit->seed, &types, &sources,
                       metadata->n_relations, metadata->target, serialize_steps(metadata),
                       serialize_norms(metadata), metadata->version, metadata->scorer_version,
                       serialize_qualities(metadata));
}

static gboolean
restore_settings(GVariant *stored, TfFitSettings *fit)
{
  const char *keys[3];

  g_variant_get_child(stored, 0, "(&s&s&suduu)", &keys[0], &keys[1], &keys[2], &fit->iterations,
                      &fit->tolerance, &fit->members, &fit->seed);
  int method = tf_choice_find(tf_method_choices, keys[0]);
  int solver = tf_choice_find(tf_solver_choices, keys[1]);
  int init = tf_choice_find(tf_init_choices, keys[2]);
  fit->method = MAX(method, 0);
  fit->solver = MAX(solver, 0);
  fit->init = MAX(init, 0);
  return method >= 0 && solver >= 0 && init >= 0;
}

/* Returns the numbers in `child`, or NULL unless there are exactly `wanted`. They belong to
 * `*holder`, which the caller releases. */
static const double *
find_numbers(GVariant *stored, gsize child, gsize wanted, GVariant **holder)
{
  gsize count = 0;

  if (g_variant_n_children(stored) <= child)
    return NULL;
  *holder = g_variant_get_child_value(stored, child);
  const double *numbers = g_variant_get_fixed_array(*holder, &count, sizeof(double));
  return count == wanted ? numbers : NULL;
}

static void
restore_versions(GVariant *stored, TfRunMetadata *metadata)
{
  if (g_variant_n_children(stored) > VERSIONS_CHILD) {
    g_variant_get_child(stored, VERSIONS_CHILD, "(su)", &metadata->version,
                        &metadata->scorer_version);
  } else {
    metadata->version = g_strdup(FIRST_RELEASE);
    metadata->scorer_version = 1;
  }
}

static void
restore_source(GVariant *sources, guint index, TfRunSource *source)
{
  g_variant_get_child(sources, index, "(sds)", &source->name, &source->weight, &source->checksum);

  char *mark = strstr(source->checksum, DIGEST_MARK);
  if (mark) {
    source->digest = g_ascii_strtoull(mark + strlen(DIGEST_MARK), NULL, 16);
    *mark = '\0';
  }
}

TfRunMetadata *
tf_run_metadata_restore(GVariant *stored)
{
  guint n_relations, target;
  gsize count;

  if (!g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START "ad(su)ad)")) &&
      !g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START "ad(su))")) &&
      !g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START "ad)")) &&
      !g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START ")")))
    return NULL;
  g_autoptr(GVariant) types = g_variant_get_child_value(stored, 1);
  g_autoptr(GVariant) sources = g_variant_get_child_value(stored, 2);
  g_variant_get_child(stored, 3, "u", &n_relations);
  g_variant_get_child(stored, 4, "u", &target);
  g_autoptr(GVariant) steps = g_variant_get_child_value(stored, 5);
  const double *numbers = g_variant_get_fixed_array(steps, &count, sizeof(double));
  gsize width = (gsize)STEP_HEAD + n_relations;
  if (target >= n_relations || n_relations > g_variant_n_children(sources) || count % width != 0)
    return NULL;

  g_autoptr(TfRunMetadata) metadata = tf_run_metadata_new_sized(
      g_variant_n_children(types), g_variant_n_children(sources), n_relations, count / width);
  metadata->target = target;
  restore_versions(stored, metadata);
  if (!restore_settings(stored, &metadata->fit))
    return NULL;
  for (guint t = 0; t < metadata->n_types; t++)
    g_variant_get_child(types, t, "(suu)", &metadata->types[t].name, &metadata->types[t].size,
                        &metadata->types[t].rank);
  for (guint s = 0; s < metadata->n_sources; s++)
    restore_source(sources, s, &metadata->sources[s]);

  g_autoptr(GVariant) stored_norms = NULL;
  g_autoptr(GVariant) stored_qualities = NULL;
  const double *norms =
      find_numbers(stored, NORMS_CHILD, count / width * n_relations, &stored_norms);
  const double *qualities =
      find_numbers(stored, QUALITIES_CHILD, count / width * 2, &stored_qualities);
  for (gsize at = 0; at < count; at += width) {
    const double *head = numbers + at;
    const double *quality = qualities ? qualities + at / width * 2 : (const double[2]){0};

    if (!(head[0] >= 0 && head[0] < metadata->fit.members && head[1] >= 0 &&
          head[1] <= metadata->fit.iterations))
      return NULL;
    tf_run_metadata_add_step(metadata, (TfStep){(guint)head[0], (guint)head[1], head[2], head[3],
                                                head[4], n_relations, head + STEP_HEAD,
                                                norms ? norms + at / width * n_relations : NULL,
                                                quality[0], quality[1]});
  }
  return g_steal_pointer(&metadata);
}
