#include "base/error.h"
#include "explore/chaining.h"
#include "explore/factor-map.h"
#include "explore/reconstruct.h"
#include "io/read-lists.h"
#include "matrix/product.h"
#include "support/planted.h"

#define GROUPS 4
#define GENES 120
#define TERMS 24

enum {
  RANK,
  ID,
  NAME,
  SIMILARITY,
  P_VALUE
};

static TfModel *models[2];

static TfModel *
get_model(TfMethod method)
{
  if (!models[method]) {
    g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

    problem->fit.method = method;
    problem->fit.members = method == TF_METHOD_CLASSIC ? 1 : 3;
    for (guint i = 0; method == TF_METHOD_CLASSIC && i < problem->n_types; i++)
      problem->types[i].rank = 2 * GROUPS + i;
    if (method == TF_METHOD_CLASSIC)
      problem->sources[TF_PLANTED_FEATURES].weight = 2;
    models[method] = tf_model_fit(problem, NULL, NULL, NULL, NULL);
  }
  return models[method];
}

static TfSeeds *
find_seeds(const TfProblem *problem, const char *text, GError **error)
{
  g_autoptr(TfIds) names = tf_id_list_parse(text);

  return tf_seeds_find(&problem->types[TF_PLANTED_GENE], names, error);
}

/* Searches along all paths, or only along the one called `path_name` if that is not NULL. */
static TfSimilar *
find_similar(TfMethod method, const char *text, const char *path_name)
{
  TfModel *model = get_model(method);
  g_autoptr(TfSeeds) seeds = find_seeds(model->problem, text, NULL);
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, TF_PLANTED_GENE);

  for (guint i = paths->len; path_name && i-- > 0;)
    if (!g_str_equal(((TfMetaPath *)paths->pdata[i])->name, path_name))
      g_ptr_array_remove_index(paths, i);
  return tf_chain_seeds(model, seeds, paths, NULL, NULL);
}

static guint
count_hits(const TfSimilar *similar, guint group, guint top)
{
  guint hits = 0;

  for (guint line = 0; line < top; line++)
    hits += (guint)tf_result_table_get_number(similar->ranking, line, ID) % GROUPS == group;
  return hits;
}

static void
test_seeds(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  GPtrArray *labels = problem->types[TF_PLANTED_GENE].labels;
  g_autoptr(GError) error = NULL;

  g_free(labels->pdata[8]);
  labels->pdata[8] = g_strdup("Gene 9");
  g_autoptr(TfSeeds) seeds = find_seeds(problem, "gene 7\nG0003\ng0007\nGene 9\nwhat", NULL);
  g_assert_cmpmem(seeds->objects->data, seeds->objects->len * sizeof(guint), ((guint[]){3, 7}),
                  2 * sizeof(guint));
  g_assert_cmpuint(seeds->unrecognized->len, ==, 2);
  g_assert_cmpuint(seeds->notes->len, ==, 2);
  g_assert_null(find_seeds(problem, "", NULL));
  g_assert_null(find_seeds(problem, "what", &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
}

static void
test_planted_group(void)
{
  for (TfMethod method = 0; method < G_N_ELEMENTS(models); method++) {
    g_autoptr(TfSimilar) similar = find_similar(method, "g0001 g0005 g0009 g0013", NULL);

    g_assert_cmpuint(similar->ranking->count, ==, GENES - 4);
    g_assert_cmpuint(count_hits(similar, 1, 20), >=, 18);
    g_assert_cmpfloat(similar->auroc, >, 0.8);
    g_assert_cmpfloat(similar->p_value, <, 0.05);
    g_assert_cmpfloat(tf_result_table_get_number(similar->ranking, 0, SIMILARITY), <=, 1);
    g_assert_cmpfloat(tf_result_table_get_number(similar->ranking, 0, P_VALUE), <, 0.02);
    g_assert_cmpfloat(tf_result_table_get_number(similar->ranking, GENES - 5, P_VALUE), >, 0.5);
  }
}

static void
test_mixed_seeds(void)
{
  g_autoptr(TfSimilar) mixed = find_similar(TF_METHOD_RECOMMENDED, "g0000 g0001 g0002 g0003", NULL);

  g_assert_cmpfloat(mixed->p_value, >, 0.2);
  g_assert_cmpfloat(mixed->auroc, <, 0.6);
}

/* Leaving a seed out must be the same as asking without it. */
static void
test_leave_one_out(void)
{
  g_autoptr(TfSimilar) both = find_similar(TF_METHOD_RECOMMENDED, "g0002 g0006", "network");
  g_autoptr(TfSimilar) one = find_similar(TF_METHOD_RECOMMENDED, "g0006", "network");
  guint line = (guint)tf_result_table_get_number(both->left_out_seeds, 0, 2) - 1;

  g_assert_cmpstr(tf_result_table_get_text(one->ranking, line, ID), ==, "g0002");
  g_assert_cmpfloat_with_epsilon(tf_result_table_get_number(both->left_out_seeds, 0, 4),
                                 tf_result_table_get_number(one->ranking, line, SIMILARITY), 1e-5);
  g_assert_cmpuint(one->left_out_seeds->count, ==, 0);
  g_assert_true(isnan(one->p_value));
}

static TfDense *
reconstruct(const TfModel *model, guint source)
{
  const TfFactors *factors = model->members[0].factors;
  const TfProblemSource *ends = &model->problem->sources[source];
  g_autoptr(TfDense) left =
      tf_product_new(factors->factors[ends->rows], TF_PLAIN, factors->cores[source], TF_PLAIN);

  return tf_product_new(left, TF_PLAIN, factors->factors[ends->columns], TF_TRANSPOSED);
}

static void
test_meta_path(void)
{
  TfModel *model = get_model(TF_METHOD_CLASSIC);
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, TF_PLANTED_TERM);
  g_autoptr(TfDense) target = reconstruct(model, TF_PLANTED_TARGET);
  g_autoptr(TfDense) features = reconstruct(model, TF_PLANTED_FEATURES);
  g_autoptr(TfDense) product = tf_product_new(target, TF_TRANSPOSED, features, TF_PLAIN);
  TfReconstructOptions options = {paths->pdata[1], .most = 10000};
  g_autoptr(TfResultTable) table = tf_reconstruct_top_pairs(model, &options, NULL, NULL);
  guint last = table->n_columns - 1;

  g_assert_cmpuint(paths->len, ==, 3);
  g_assert_cmpstr(options.path->name, ==, "annotations > features");
  g_assert_cmpuint(table->count, ==, tf_dense_count(product));
  for (guint line = 0; line < table->count; line++)
    g_assert_cmpfloat_with_epsilon(tf_result_table_get_number(table, line, last),
                                   tf_dense_get(product, tf_result_table_get_number(table, line, 0),
                                                tf_result_table_get_number(table, line, last - 1)) /
                                       2,
                                   1e-4);
}

static void
test_reconstruct_filters(void)
{
  TfModel *model = get_model(TF_METHOD_RECOMMENDED);
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, TF_PLANTED_TERM);
  TfReconstructOptions options = {paths->pdata[0], .to_search = "g0005", .only_new = TRUE,
                                  .most = 99};
  g_autoptr(TfResultTable) fresh = tf_reconstruct_top_pairs(model, &options, NULL, NULL);

  g_assert_cmpuint(fresh->count, ==, TERMS - tf_sparse_count_in_row(known, 5));
  options = (TfReconstructOptions){paths->pdata[0], .most = 5};
  g_autoptr(TfResultTable) best = tf_reconstruct_top_pairs(model, &options, NULL, NULL);
  g_assert_cmpuint(best->count, ==, 5);
  g_assert_cmpuint(best->notes->len, ==, 1);

  /* The target is smoothed, so the best pair lies within a group but need not be known. */
  guint term = (guint)tf_result_table_get_number(best, 0, 0);
  guint gene = (guint)tf_result_table_get_number(best, 0, 2);
  g_assert_cmpuint(term % GROUPS, ==, gene % GROUPS);
  g_assert_cmpfloat(tf_result_table_get_number(best, 0, best->n_columns - 1), ==,
                    tf_sparse_get(known, gene, term));
  options.to_search = "nothing";
  g_autoptr(TfResultTable) none = tf_reconstruct_top_pairs(model, &options, NULL, NULL);
  g_assert_cmpuint(none->count, ==, 0);
}

/* The members were fitted without a fold, so their own factors give a little less. */
static void
test_target_is_reconstructed_without_scales(void)
{
  TfModel *model = get_model(TF_METHOD_RECOMMENDED);
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, TF_PLANTED_TERM);
  TfReconstructOptions options = {paths->pdata[0], .most = GENES * TERMS};
  g_autoptr(TfResultTable) table = tf_reconstruct_top_pairs(model, &options, NULL, NULL);
  double completed = 0, given = 0;

  for (guint line = 0; line < table->count; line++) {
    completed += tf_result_table_get_number(table, line, table->n_columns - 2);
    given += tf_result_table_get_number(table, line, table->n_columns - 1);
  }
  g_assert_cmpfloat_with_epsilon(completed / given, 0.8, 0.3);
}

static void
test_factor_map(void)
{
  TfModel *model = get_model(TF_METHOD_RECOMMENDED);
  g_autoptr(TfDense) factor = tf_dense_new(GENES, GROUPS + 1, TF_SINGLE);
  guint changes = 0;

  for (guint i = 0; i < GENES; i++)
    tf_dense_set(factor, i, i % GROUPS, i + 1);

  g_autoptr(TfFactorMap) map = tf_factor_map_new(factor, 20, TRUE, NULL, NULL);
  g_assert_cmpuint(map->values->rows, ==, 20);
  for (guint i = 0; i < 20; i++) {
    changes += i > 0 && map->rows[i] % GROUPS != map->rows[i - 1] % GROUPS;
    for (guint c = 0; c <= GROUPS; c++)
      g_assert_cmpint(tf_dense_get(map->values, i, c) > 0, ==,
                      map->rows[i] % GROUPS == map->columns[c]);
  }
  g_assert_cmpuint(changes, ==, GROUPS - 1);

  g_auto(TfFactorBasis) basis = tf_factor_basis_make(factor->columns, NULL, 0);
  g_autoptr(TfResultTable) top =
      tf_factor_map_list_top(&model->problem->types[TF_PLANTED_GENE], factor, &basis, 2);
  g_assert_cmpuint(top->count, ==, GENES / GROUPS);
  g_assert_cmpstr(tf_result_table_get_text(top, 0, ID), ==, "g0118");

  g_autoptr(GArray) lines = tf_result_table_arrange(top, "G001 gene", ID, FALSE);
  g_assert_cmpuint(lines->len, ==, 3);
  g_assert_cmpstr(tf_result_table_get_text(top, g_array_index(lines, guint, 0), ID), ==, "g0010");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/explore/seeds", test_seeds);
  g_test_add_func("/explore/planted-group", test_planted_group);
  g_test_add_func("/explore/mixed-seeds", test_mixed_seeds);
  g_test_add_func("/explore/leave-one-out", test_leave_one_out);
  g_test_add_func("/explore/target-without-scales", test_target_is_reconstructed_without_scales);
  g_test_add_func("/explore/meta-path", test_meta_path);
  g_test_add_func("/explore/reconstruct-filters", test_reconstruct_filters);
  g_test_add_func("/explore/factor-map", test_factor_map);

  int status = g_test_run();
  for (guint i = 0; i < G_N_ELEMENTS(models); i++)
    g_clear_pointer(&models[i], tf_model_unref);
  return status;
}
