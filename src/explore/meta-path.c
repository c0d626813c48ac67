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

static TfChain *
copy_with_room(const TfChain *chain, guint room)
{
  TfChain *copy = g_malloc(sizeof *copy + (chain->length + room) * sizeof(guint));

  memcpy(copy, chain, sizeof *copy + chain->length * sizeof(guint));
  return copy;
}

TfChain *
tf_chain_copy(const TfChain *chain)
{
  TfChain *copy = copy_with_room(chain, 0);

  copy->name = g_strdup(chain->name);
  return copy;
}

void
tf_chain_free(TfChain *chain)
{
  g_free(chain->name);
  g_free(chain);
}

/* TF_NONE if the part does not touch `type`. */
static guint
cross(const TfPart *part, guint type)
{
  return part->near == type ? part->far : part->far == type ? part->near : TF_NONE;
}

static gboolean
visits(const TfChain *chain, const TfSetup *setup, guint type)
{
  for (guint i = 0; i < chain->length; i++)
    if (cross(&setup->parts[chain->parts[i]], type) != TF_NONE)
      return TRUE;
  return FALSE;
}

static void
extend(const TfChain *chain, const TfSetup *setup, gboolean *is_reached, GPtrArray *chains)
{
  for (guint p = 0; p < setup->n_parts; p++) {
    const char *source = setup->problem->sources[setup->parts[p].source].name;
    guint next = cross(&setup->parts[p], chain->to);
    gboolean has_room =
        chain->length == 0 || (chain->length < LONGEST && chains->len < MOST_CHAINS);

    if (next == TF_NONE || !(setup->parts[p].weight > 0) || visits(chain, setup, next) ||
        (is_reached[next] && !has_room))
      continue;

    TfChain *longer = copy_with_room(chain, 1);
    longer->name = chain->name ? g_strjoin(" > ", chain->name, source, NULL) : g_strdup(source);
    longer->parts[longer->length++] = p;
    longer->to = next;
    is_reached[next] = TRUE;
    g_ptr_array_add(chains, longer);
  }
}

GPtrArray *
tf_chains_find(const TfSetup *setup, guint from)
{
  GPtrArray *chains = g_ptr_array_new_with_free_func((GDestroyNotify)tf_chain_free);
  g_autofree gboolean *is_reached = g_new0(gboolean, setup->n_types);

  extend(&(TfChain){.from = from, .to = from}, setup, is_reached, chains);
  for (guint i = 0; i < chains->len; i++)
    extend(chains->pdata[i], setup, is_reached, chains);
  return chains;
}

const TfProblemType *
tf_chain_get_end(const TfChain *chain, const TfSetup *setup)
{
  return &setup->problem->types[tf_setup_get_original(setup, chain->to)];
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
tf_chain_multiply(const TfChain *chain, const TfSetup *setup, const TfFactors *factors)
{
  TfDense *product = NULL;
  guint type = chain->from;

  for (guint i = 0; i < chain->length; i++) {
    const TfPart *part = &setup->parts[chain->parts[i]];
    const TfDense *link = factors->links[chain->parts[i]];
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
