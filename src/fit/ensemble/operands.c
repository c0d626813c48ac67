#include "fit/ensemble/operands.h"

#include "base/parallel.h"
#include "matrix/svd.h"

#define LEAST_SAVING 4
#define SVD_TOLERANCE 0.2

typedef struct {
  const TfScaledProblem *scaled_problem;
  TfSparse *filled;
  GPtrArray *operands;
  const TfProgress *progress;
} Preparation;

static gboolean
is_truncated(const TfScaledProblem *scaled_problem, const TfScaledSource *part)
{
  const TfSparse *values = part->values;
  const guint *ranks = scaled_problem->plan->ranks;
  guint rank =
      MIN(ranks[part->near], ranks[tf_scaled_problem_get_original(scaled_problem, part->far)]);

  return !tf_scaled_problem_is_classic(scaled_problem) &&
         part->near != scaled_problem->target->near && 2 * rank <= TF_LEADING_DIRECTIONS &&
         tf_operand_estimate_cost(values) >
             LEAST_SAVING * TF_LEADING_DIRECTIONS * ((double)values->rows + values->columns);
}

static gboolean
find_leading_directions(TfSourceCache *cache, const TfProgress *progress, GError **error)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&cache->lock);

  if (cache->leading[0])
    return TRUE;

  g_autoptr(TfOperand) exact = tf_operand_new(cache->values, TF_PLAIN, 1, TF_SINGLE);
  g_autoptr(TfSvd) svd = tf_svd_new(&(TfOperandView){exact, TF_PLAIN}, 1, TF_LEADING_DIRECTIONS,
                                    SVD_TOLERANCE, 0, progress, error);
  if (!svd)
    return FALSE;
  cache->squared_norm = tf_operand_get_squared_norm(exact);
  cache->leading[0] = tf_dense_ref(svd->left);
  cache->leading[1] = tf_dense_new(cache->values->columns, svd->rank, TF_SINGLE);
  tf_operand_view_multiply((TfOperandView){exact, TF_TRANSPOSED}, 0, svd->left, 0,
                           cache->leading[1]);
  return tf_progress_check(progress, error);
}

static gboolean
make_operand(gsize index, gpointer data, GError **error)
{
  const Preparation *job = data;
  const TfScaledProblem *scaled_problem = job->scaled_problem;
  const TfScaledSource *part = &scaled_problem->parts[index];
  TfOrientation way = part->is_flipped ? TF_TRANSPOSED : TF_PLAIN;
  TfSourceCache *cache = part->cache;
  gboolean is_filled = job->filled && part == scaled_problem->target;

  if (!is_truncated(scaled_problem, part))
    job->operands->pdata[index] =
        tf_operand_new(is_filled ? job->filled : part->values, way, part->weight,
                       tf_scaled_problem_get_precision(scaled_problem));
  else if (find_leading_directions(cache, job->progress, error))
    job->operands->pdata[index] = tf_operand_new_low_rank(cache->leading[0], cache->leading[1],
                                                          cache->squared_norm, way, part->weight);
  return job->operands->pdata[index] != NULL;
}

static void
free_operand(gpointer operand)
{
  if (operand)
    tf_operand_unref(operand);
}

GPtrArray *
tf_operands_new(const TfScaledProblem *scaled_problem, TfSparse *filled, const TfProgress *progress,
                GError **error)
{
  g_autoptr(GPtrArray) operands = g_ptr_array_new_with_free_func(free_operand);

  g_ptr_array_set_size(operands, (int)scaled_problem->n_parts);
  return tf_parallel_try(operands->len, make_operand,
                         &(Preparation){scaled_problem, filled, operands, progress}, error)
             ? g_steal_pointer(&operands)
             : NULL;
}
