/* The product follows the chaining of Žitnik et al., PLoS Computational Biology 11(10), 2015, in
 * which G_i S_ij S_jk G_kᵀ relates two types that no source joins. Here each type on the way adds
 * its Gram matrix, which gives G_i S_ij (G_jᵀG_j) S_jk G_kᵀ. That is the same for orthonormal
 * factors, and otherwise keeps the result from depending on the arbitrary lengths of G_j's
 * columns. */

#include "explore/meta-path.h"

#include "matrix/elementwise.h"
#include "matrix/product.h"

#define LONGEST 3
#define MOST_PATHS 60 /* a dense graph has exponentially many */

static TfMetaPath *
copy_with_extra_steps(const TfMetaPath *path, guint extra_steps)
{
  TfMetaPath *copy = g_malloc(sizeof *copy + (path->length + extra_steps) * sizeof(guint));

  memcpy(copy, path, sizeof *copy + path->length * sizeof(guint));
  return copy;
}

TfMetaPath *
tf_meta_path_copy(const TfMetaPath *path)
{
  TfMetaPath *copy = copy_with_extra_steps(path, 0);

  copy->name = g_strdup(path->name);
  return copy;
}

void
tf_meta_path_free(TfMetaPath *path)
{
  g_free(path->name);
  g_free(path);
}

/* Returns the type that `part` joins to `type`, or TF_NONE if it does not involve `type`. */
static guint
get_other_end(const TfScaledSource *part, guint type)
{
  return part->near == type ? part->far : part->far == type ? part->near : TF_NONE;
}

static gboolean
visits(const TfMetaPath *path, const TfScaledProblem *scaled_problem, guint type)
{
  for (guint i = 0; i < path->length; i++)
    if (get_other_end(&scaled_problem->parts[path->parts[i]], type) != TF_NONE)
      return TRUE;
  return FALSE;
}

static void
extend(const TfMetaPath *path, const TfScaledProblem *scaled_problem, gboolean *is_reached,
       GPtrArray *paths)
{
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const char *source = scaled_problem->problem->sources[scaled_problem->parts[p].source].name;
    guint next = get_other_end(&scaled_problem->parts[p], path->to);
    gboolean has_room = path->length == 0 || (path->length < LONGEST && paths->len < MOST_PATHS);

    if (next == TF_NONE || !(scaled_problem->parts[p].weight > 0) ||
        visits(path, scaled_problem, next) || (is_reached[next] && !has_room))
      continue;

    TfMetaPath *longer = copy_with_extra_steps(path, 1);
    longer->name = path->name ? g_strjoin(" > ", path->name, source, NULL) : g_strdup(source);
    longer->parts[longer->length++] = p;
    longer->to = next;
    is_reached[next] = TRUE;
    g_ptr_array_add(paths, longer);
  }
}

GPtrArray *
tf_meta_paths_find(const TfScaledProblem *scaled_problem, guint from)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func((GDestroyNotify)tf_meta_path_free);
  g_autofree gboolean *is_reached = g_new0(gboolean, scaled_problem->n_types);

  extend(&(TfMetaPath){.from = from, .to = from}, scaled_problem, is_reached, paths);
  for (guint i = 0; i < paths->len; i++)
    extend(paths->pdata[i], scaled_problem, is_reached, paths);
  return paths;
}

const TfProblemType *
tf_meta_path_get_end(const TfMetaPath *path, const TfScaledProblem *scaled_problem)
{
  return &scaled_problem->problem->types[tf_scaled_problem_get_original(scaled_problem, path->to)];
}

static TfDense *
pass_through(const TfDense *before, const TfDense *factor, const TfDense *after)
{
  g_autoptr(TfDense) gram = tf_dense_new(factor->columns, factor->columns, factor->precision);

  tf_gram(factor, gram);
  g_autoptr(TfDense) spread = tf_product_new(before, TF_PLAIN, gram, TF_PLAIN);
  return tf_product_new(spread, TF_PLAIN, after, TF_PLAIN);
}

TfDense *
tf_meta_path_multiply(const TfMetaPath *path, const TfScaledProblem *scaled_problem,
                      const TfFactors *factors)
{
  TfDense *product = NULL;
  guint type = path->from;

  for (guint i = 0; i < path->length; i++) {
    const TfScaledSource *part = &scaled_problem->parts[path->parts[i]];
    const TfDense *core = factors->cores[path->parts[i]];
    g_autoptr(TfDense) before = product;
    g_autoptr(TfDense) step = (part->is_flipped ? part->far : part->near) == type
                                  ? tf_dense_convert(core, core->precision)
                                  : tf_dense_transpose(core);
    g_autoptr(TfDense) unweighted = tf_dense_new(step->rows, step->columns, step->precision);

    tf_add(1 / part->weight, step, unweighted);
    product = before ? pass_through(before, factors->factors[type], unweighted)
                     : tf_dense_ref(unweighted);
    type = get_other_end(part, type);
  }
  return product;
}
