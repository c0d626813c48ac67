#include "explore/factor-map.h"
#include "explore/module-search.h"
#include "explore/module-tables.h"
#include "matrix/product.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define GROUPS 4

/* Each term's label holds a tab, a line break and the start of a formula. */
static TfModel *
fit_planted(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  GPtrArray *labels = problem->types[TF_PLANTED_TERM].labels;

  for (guint t = 0; t < labels->len; t++) {
    g_free(labels->pdata[t]);
    labels->pdata[t] = g_strdup_printf("=group%u\tterm\n%u", t % GROUPS, t);
  }
  problem->fit.members = 3;
  return tf_test_fit(problem);
}

static void
test_names_cannot_break_gmt(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(TfModules) modules = tf_modules_new(model, TF_PLANTED_GENE, NULL, NULL);
  g_autofree char *path = tf_test_path("sets.gmt");

  g_assert_true(tf_modules_write_gmt(modules, path, NULL));

  g_autofree char *text = tf_test_read(path);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, modules->count + 1);
  g_assert_true(g_regex_match_simple("^M1 =group\\d term \\d+\tstability=0\\.\\d+ found_by=3/3\tg0",
                                     lines[0], 0, 0));
  for (guint m = 0; m < modules->count; m++) {
    g_auto(GStrv) cells = g_strsplit(lines[m], "\t", -1);

    g_assert_cmpuint(g_strv_length(cells), ==, 2 + modules->items[m].group.objects->len);
  }
}

static guint
find_first_group(const TfModules *modules, const char *search)
{
  g_autoptr(GArray) found = tf_modules_search(modules, search);

  return found->len > 0
             ? tf_module_get_object(&modules->items[g_array_index(found, guint, 0)], 0) % GROUPS
             : TF_NONE;
}

static void
test_search(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(TfModules) modules = tf_modules_new(model, TF_PLANTED_GENE, NULL, NULL);
  g_autoptr(GArray) all = tf_modules_search(modules, " ");
  const TfModule *second = &modules->items[1];
  g_autofree char *genes = g_strdup_printf("g%04u g%04u", tf_module_get_object(second, 0),
                                           tf_module_get_object(second, 1));

  g_assert_cmpuint(all->len, ==, modules->count);
  g_assert_cmpuint(find_first_group(modules, "TERM Group2"), ==, 2);
  g_assert_cmpuint(find_first_group(modules, "f0013"), ==, 1);
  g_assert_cmpuint(find_first_group(modules, genes), ==, tf_module_get_object(second, 0) % GROUPS);
  g_assert_cmpuint(find_first_group(modules, "g0003 nonsense"), ==, TF_NONE);
}

static void
test_each_member_has_the_modules_as_factors(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(TfModules) modules = tf_modules_new(model, TF_PLANTED_GENE, NULL, NULL);

  for (guint member = 0; member < model->n_members; member++) {
    const TfDense *fitted = model->members[member].factors->factors[TF_PLANTED_GENE];
    g_auto(TfFactorBasis) basis = tf_factor_basis_make(fitted->columns, modules, member);
    g_autoptr(TfDense) rotated = tf_product_new(fitted, TF_PLAIN, basis.rotation.forward, TF_PLAIN);

    for (guint m = 0; m < GROUPS; m++) {
      g_autoptr(TfResultTable) top =
          tf_factor_map_list_top(tf_modules_get_type(modules), rotated, &basis, m);

      g_assert_true(g_str_has_suffix(tf_result_table_get_text(top, 0, 0), modules->items[m].name));
      g_assert_cmpuint((guint)tf_result_table_get_number(top, 0, 1) % GROUPS, ==,
                       modules->items[m].naming->descriptor % GROUPS);
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/module-tables/names-cannot-break-gmt", test_names_cannot_break_gmt);
  g_test_add_func("/module-tables/search", test_search);
  g_test_add_func("/module-tables/each-member-has-the-modules-as-factors",
                  test_each_member_has_the_modules_as_factors);
  return g_test_run();
}
