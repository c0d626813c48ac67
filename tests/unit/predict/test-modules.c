#include "base/parallel.h"
#include "base/random.h"
#include "matrix/entries.h"
#include "predict/evidence.h"
#include "support/results.h"
#include "support/small-fit.h"

#define GROUPS 4
#define GENES 120
#define FIRST_UNANNOTATED 108
#define MEMBERS 4
#define TRIALS 10

static TfProblem *
plant(TfPlanted planted, TfMethod method)
{
  TfProblem *problem = tf_test_planted_problem(planted);

  problem->fit.method = method;
  problem->fit.members = MEMBERS;
  /* The classic method does not scale its sources, so the dense one would drown the others. */
  if (method == TF_METHOD_CLASSIC)
    problem->sources[TF_PLANTED_NOISE].weight = 0.3;
  return problem;
}

static TfModules *
fit_and_find(TfProblem *problem)
{
  g_autoptr(TfModel) model = tf_test_fit(problem);

  return tf_modules_new(model, TF_PLANTED_GENE, NULL, NULL);
}

/* Returns the first named module that is mostly a planted group, and has most of it. */
static const TfModule *
find_group(const TfModules *modules, guint group)
{
  for (guint m = 0; m < modules->count; m++) {
    const TfModule *module = &modules->items[m];
    guint count = module->group.objects->len;
    guint own = 0;

    for (guint i = 0; i < count; i++)
      own += tf_module_get_object(module, i) % GROUPS == group;
    if (module->naming && own >= 0.75 * GENES / GROUPS && own >= 0.75 * count)
      return module;
  }
  g_error("No named module is group %u", group);
}

static void
test_planted_modules_are_found_and_named(gconstpointer method)
{
  g_autoptr(TfProblem) problem = plant(TF_PLANTED_DEFAULT, GPOINTER_TO_INT(method));
  g_autoptr(TfModules) modules = fit_and_find(problem);

  for (guint group = 0; group < GROUPS; group++) {
    const TfModule *module = find_group(modules, group);
    g_autofree char *label = g_strdup_printf("Term %u", module->naming->descriptor);

    g_assert_cmpuint(module->group.n_found, ==, MEMBERS);
    g_assert_cmpfloat(module->stability, >, 0.6);
    g_assert_cmpuint(module->naming->descriptor % GROUPS, ==, group);
    g_assert_cmpstr(module->name, ==, label);
    g_assert_cmpfloat(module->naming->log_fdr, <, log(1e-6));
    g_assert_cmpuint(module->naming->overlap.background, <=, FIRST_UNANNOTATED);
  }
}

static void
test_noise_gives_no_names(void)
{
  for (guint32 seed = 1; seed <= TRIALS; seed++) {
    TfPlanted planted = TF_PLANTED_DEFAULT;

    planted.seed = seed;
    planted.signal = planted.noise = 0.15;

    g_autoptr(TfProblem) problem =
        plant(planted, seed % 2 ? TF_METHOD_RECOMMENDED : TF_METHOD_CLASSIC);
    g_autoptr(TfModules) modules = fit_and_find(problem);
    for (guint m = 0; m < modules->count; m++)
      g_assert_null(modules->items[m].naming);
  }
}

static void
set_source(TfProblem *problem, guint index, double (*value)(guint row, guint column))
{
  g_autoptr(TfSparse) before = problem->sources[index].values;
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint row = 0; row < before->rows; row++)
    for (guint column = 0; column < before->columns; column++)
      tf_entries_add(entries, row, column, value(row, column));
  problem->sources[index].values =
      tf_entries_finish(entries, before->rows, before->columns, TF_MERGE_LARGEST, NULL);
}

/* Each group has a term of its own. The next term covers two groups, and the last one all. */
static double
annotate_at_three_levels(guint gene, guint term)
{
  return term == gene % GROUPS || (term == GROUPS && gene % 2 == 0) || term == GROUPS + 1;
}

static void
test_the_specific_term_names(void)
{
  g_autoptr(TfProblem) problem = plant(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED);

  set_source(problem, TF_PLANTED_TARGET, annotate_at_three_levels);

  g_autoptr(TfModules) modules = fit_and_find(problem);
  for (guint group = 0; group < GROUPS; group++) {
    g_assert_cmpuint(find_group(modules, group)->naming->type, ==, TF_PLANTED_TERM);
    g_assert_cmpuint(find_group(modules, group)->naming->descriptor, ==, group);
  }
}

static double
annotate_once(guint gene, guint term)
{
  return term == gene % GROUPS;
}

/* No two terms share a gene, so only the network can show that the terms are no noise. */
static void
test_a_network_corroborates(void)
{
  g_autoptr(TfProblem) whole = plant(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED);

  set_source(whole, TF_PLANTED_TARGET, annotate_once);

  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, FALSE, FALSE, TRUE});
  g_autoptr(TfModules) modules = fit_and_find(problem);
  for (guint group = 0; group < GROUPS; group++)
    g_assert_cmpuint(find_group(modules, group)->naming->descriptor, ==, group);
}

static double
annotate_across_groups(guint gene, guint term)
{
  return gene / GROUPS == term;
}

static double
express(guint gene, guint sample)
{
  TfRandom random = tf_random_make(gene, sample);

  return 3 * (gene % GROUPS == sample % GROUPS) + tf_random_unit(&random);
}

static void
test_conditions_name(gconstpointer method)
{
  g_autoptr(TfProblem) whole = plant(TF_PLANTED_DEFAULT, GPOINTER_TO_INT(method));

  set_source(whole, TF_PLANTED_TARGET, annotate_across_groups);
  set_source(whole, TF_PLANTED_NOISE, express);
  whole->types[TF_PLANTED_GENE].rank = whole->types[TF_PLANTED_SAMPLE].rank = GROUPS;
  whole->sources[TF_PLANTED_NOISE].weight = 10;

  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, FALSE, TRUE, TRUE});
  g_autoptr(TfModules) modules = fit_and_find(problem);
  for (guint group = 0; group < GROUPS; group++) {
    const TfModule *module = find_group(modules, group);

    g_assert_true(g_str_has_prefix(module->name, "high in s00"));
    g_assert_cmpuint(module->naming->descriptor % GROUPS, ==, group);
  }
}

static void
assert_consistent(const TfModules *modules)
{
  for (guint m = 0; m < modules->count; m++) {
    const TfModule *module = &modules->items[m];
    guint n_found = 0;

    for (guint member = 0; member < modules->n_members; member++) {
      guint factor = module->group.factors[member];

      n_found += factor != TF_NONE;
      for (guint other = 0; factor != TF_NONE && other < m; other++)
        g_assert_cmpuint(modules->items[other].group.factors[member], !=, factor);
    }
    for (guint other = 0; other < m; other++)
      g_assert_cmpstr(modules->items[other].name, !=, module->name);
    g_assert_cmpuint(module->group.n_found, ==, n_found);
    g_assert_cmpuint(n_found, >=, MAX((modules->n_members + 1) / 2, 2));
    g_assert_true(module->stability > 0 && module->stability <= 1);
    g_assert_cmpuint(module->group.objects->len, >, 0);
    for (guint i = 0; i < module->enrichments->len; i++) {
      const TfEnrichment *found = &g_array_index(module->enrichments, TfEnrichment, i);

      g_assert_cmpuint(found->overlap.shared, <=, MIN(found->overlap.drawn, found->overlap.marked));
      g_assert_cmpuint(found->overlap.drawn, <=, module->group.objects->len);
      g_assert_cmpuint(found->overlap.marked, <=, found->overlap.background);
      g_assert_true(found->log_p_value <= found->log_fdr && found->log_fdr <= log(0.05));
    }
  }
}

static void
assert_same(const TfModules *a, const TfModules *b)
{
  g_assert_cmpuint(a->count, ==, b->count);
  for (guint m = 0; m < a->count; m++) {
    g_assert_cmpstr(a->items[m].name, ==, b->items[m].name);
    g_assert_cmpfloat(a->items[m].stability, ==, b->items[m].stability);
  }
}

static void
test_any_study_gives_consistent_modules(void)
{
  TfRandom random = tf_random_make(3, 0);
  guint total = 0;

  for (guint32 seed = 1; seed <= 2 * TRIALS; seed++) {
    TfPlanted planted = {seed,
                         1 + tf_random_below(&random, 5),
                         8 + tf_random_below(&random, 90),
                         2 + tf_random_below(&random, 20),
                         1 + tf_random_below(&random, 30),
                         1 + tf_random_below(&random, 8),
                         0.7,
                         0.05,
                         0.1};
    g_autoptr(TfProblem) problem =
        plant(planted, seed % 2 ? TF_METHOD_RECOMMENDED : TF_METHOD_CLASSIC);

    problem->fit.members = 1 + seed % 5;
    problem->types[TF_PLANTED_GENE].rank = seed % 3;

    g_autoptr(TfModel) model = tf_test_fit(problem);
    for (guint type = 0; type < problem->n_types; type++) {
      tf_parallel_set_threads(1);
      g_autoptr(TfModules) serial = tf_modules_new(model, type, NULL, NULL);
      tf_parallel_set_threads(3);
      g_autoptr(TfModules) modules = tf_modules_new(model, type, NULL, NULL);

      assert_consistent(modules);
      assert_same(modules, serial);
      total += modules->count;
    }
  }
  g_assert_cmpuint(total, >, TRIALS);
}

static void
test_evidence_links_through_the_group(gconstpointer method)
{
  g_autoptr(TfResults) results = tf_test_planted_results(GPOINTER_TO_INT(method), TF_QUOTA_DEFAULT);
  g_autoptr(TfEvidence) early = tf_evidence_new(results, 0, 0);
  guint inside = 0;
  guint across = 0;

  g_assert_true(early->lacks_modules);
  g_assert_true(tf_results_find_modules(results, NULL, NULL));
  for (guint gene = 0; gene < 40; gene++) {
    g_autoptr(TfEvidence) own = tf_evidence_new(results, gene, gene % 24);
    g_autoptr(TfEvidence) other = tf_evidence_new(results, gene, (gene + 1) % 24);
    const TfModuleLink *link = (const TfModuleLink *)own->module_links->data;

    g_assert_false(own->lacks_modules);
    across += other->module_links->len > 0;
    if (own->module_links->len == 0)
      continue;
    inside++;
    g_assert_cmpuint(tf_module_get_object(link->module, 0) % GROUPS, ==, gene % GROUPS);
    g_assert_cmpuint(link->n_others + link->has_row, ==, link->module->group.objects->len);
    g_assert_true(link->n_known > 0 && link->n_known <= link->n_others && link->share <= 1);
  }
  g_assert_cmpuint(inside, >=, 36);
  g_assert_cmpuint(across, <=, 4);
}

static void
test_a_stopped_search_is_not_kept(void)
{
  g_autoptr(TfProblem) problem = plant(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC);
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfModuleCache) cache = tf_module_cache_new();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_module_cache_get(cache, model, TF_PLANTED_GENE, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_false(tf_module_cache_is_ready(cache, TF_PLANTED_GENE));

  g_autoptr(TfModules) first = tf_module_cache_get(cache, model, TF_PLANTED_GENE, NULL, NULL);
  g_autoptr(TfModules) second = tf_module_cache_get(cache, model, TF_PLANTED_GENE, NULL, NULL);
  g_assert_true(first && first == second);
  g_assert_false(tf_module_cache_is_ready(cache, TF_PLANTED_TERM));
}

static void
add_for_both_methods(const char *path, GTestDataFunc func)
{
  g_autofree char *recommended = g_strconcat(path, "/recommended", NULL);
  g_autofree char *classic = g_strconcat(path, "/classic", NULL);

  g_test_add_data_func(recommended, GINT_TO_POINTER(TF_METHOD_RECOMMENDED), func);
  g_test_add_data_func(classic, GINT_TO_POINTER(TF_METHOD_CLASSIC), func);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  add_for_both_methods("/modules/planted", test_planted_modules_are_found_and_named);
  add_for_both_methods("/modules/conditions-name", test_conditions_name);
  add_for_both_methods("/modules/evidence", test_evidence_links_through_the_group);
  g_test_add_func("/modules/noise-gives-no-names", test_noise_gives_no_names);
  g_test_add_func("/modules/the-specific-term-names", test_the_specific_term_names);
  g_test_add_func("/modules/a-network-corroborates", test_a_network_corroborates);
  g_test_add_func("/modules/any-study", test_any_study_gives_consistent_modules);
  g_test_add_func("/modules/a-stopped-search-is-not-kept", test_a_stopped_search_is_not_kept);
  return g_test_run();
}
