/* Chaining, after Žitnik et al., PLoS Computational Biology 11(10), 2015: G_i S_ij S_jk G_kᵀ
 * relates two types that no source joins. Here each type on the way adds its Gram matrix, G_i S_ij
 * (G_jᵀG_j) S_jk G_kᵀ. That is the same for orthonormal factors, and otherwise keeps the result
 * from depending on the arbitrary lengths of G_j's columns. A step costs one Gram matrix and two
 * products of rank × rank matrices. */

#include "explore/meta-path.h"

#include "matrix/elementwise.h"
#include "matrix/product.h"

#define LONGEST 3
#define MOST_CHAINS 60 /* a dense graph has exponentially many */

static TfMetaPath *
copy_with_room(const TfMetaPath *chain, guint room)
{
  TfMetaPath *copy = g_malloc(sizeof *copy + (chain->length + room) * sizeof(guint));

  memcpy(copy, chain, sizeof *copy + chain->length * sizeof(guint));
  return copy;
}

TfMetaPath *
tf_meta_path_copy(const TfMetaPath *chain)
{
  TfMetaPath *copy = copy_with_room(chain, 0);

  copy->name = g_strdup(chain->name);
  return copy;
}

void
tf_meta_path_free(TfMetaPath *chain)
{
  g_free(chain->name);
  g_free(chain);
}

/* TF_NONE if the part does not touch `type`. */
static guint
cross(const TfScaledSource *part, guint type)
{
  return part->near == type ? part->far : part->far == type ? part->near : TF_NONE;
}

static gboolean
visits(const TfMetaPath *chain, const TfScaledProblem *scaled_problem, guint type)
{
  for (guint i = 0; i < chain->length; i++)
    if (cross(&scaled_problem->parts[chain->parts[i]], type) != TF_NONE)
      return TRUE;
  return FALSE;
}

static void
extend(const TfMetaPath *chain, const TfScaledProblem *scaled_problem, gboolean *is_reached,
       GPtrArray *chains)
{
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const char *source = scaled_problem->problem->sources[scaled_problem->parts[p].source].name;
    guint next = cross(&scaled_problem->parts[p], chain->to);
    gboolean has_room =
        chain->length == 0 || (chain->length < LONGEST && chains->len < MOST_CHAINS);

    if (next == TF_NONE || !(scaled_problem->parts[p].weight > 0) ||
        visits(chain, scaled_problem, next) || (is_reached[next] && !has_room))
      continue;

    TfMetaPath *longer = copy_with_room(chain, 1);
    longer->name = chain->name ? g_strjoin(" > ", chain->name, source, NULL) : g_strdup(source);
    longer->parts[longer->length++] = p;
    longer->to = next;
    is_reached[next] = TRUE;
    g_ptr_array_add(chains, longer);
  }
}

GPtrArray *
tf_meta_paths_find(const TfScaledProblem *scaled_problem, guint from)
{
  GPtrArray *chains = g_ptr_array_new_with_free_func((GDestroyNotify)tf_meta_path_free);
  g_autofree gboolean *is_reached = g_new0(gboolean, scaled_problem->n_types);

  extend(&(TfMetaPath){.from = from, .to = from}, scaled_problem, is_reached, chains);
  for (guint i = 0; i < chains->len; i++)
    extend(chains->pdata[i], scaled_problem, is_reached, chains);
  return chains;
}

const TfProblemType *
tf_meta_path_get_end(const TfMetaPath *chain, const TfScaledProblem *scaled_problem)
{
  return &scaled_problem->problem->types[tf_scaled_problem_get_original(scaled_problem, chain->to)];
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
tf_meta_path_multiply(const TfMetaPath *chain, const TfScaledProblem *scaled_problem,
                      const TfFactors *factors)
{
  TfDense *product = NULL;
  guint type = chain->from;

  for (guint i = 0; i < chain->length; i++) {
    const TfScaledSource *part = &scaled_problem->parts[chain->parts[i]];
    const TfDense *link = factors->cores[chain->parts[i]];
    g_autoptr(TfDense) before = product;
    g_autoptr(TfDense) step = (part->is_flipped ? part->far : part->near) == type
                                  ? tf_dense_convert(link, link->precision)
                                  : tf_dense_transpose(link);
    g_autoptr(TfDense) unweighted = tf_dense_new(step->rows, step->columns, step->precision);

    tf_add(1 / part->weight, step, unweighted);
    product = before ? pass_through(before, factors->factors[type], unweighted)
                     : tf_dense_ref(unweighted);
    type = cross(part, type);
  }
  return product;
}
