#include "matrix/kernels.h"

extern const TfKernels tf_kernels_baseline_double_table, tf_kernels_baseline_float_table;
extern const TfKernels tf_kernels_avx2_double_table, tf_kernels_avx2_float_table;
extern const TfKernels tf_kernels_avx512_double_table, tf_kernels_avx512_float_table;

TfInstructions
tf_instructions_detect(void)
{
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return __builtin_cpu_supports("avx512f") ? TF_INSTRUCTIONS_AVX512 : TF_INSTRUCTIONS_AVX2;
#endif
  return TF_INSTRUCTIONS_BASELINE;
}

const TfKernels *
tf_kernels_for(TfInstructions instructions, TfPrecision precision)
{
  static const TfKernels *const tables[][2] = {
      {&tf_kernels_baseline_double_table, &tf_kernels_baseline_float_table},
#ifdef __x86_64__
      {&tf_kernels_avx2_double_table, &tf_kernels_avx2_float_table},
      {&tf_kernels_avx512_double_table, &tf_kernels_avx512_float_table},
#endif
  };

  return tables[instructions][precision];
}

/* OpenBLAS knows processors by model, and takes one that is newer than itself for a Prescott of
 * 2004. Its AVX2 kernels likewise reach half the rate of a processor that has AVX-512. */
static gboolean
is_blas_too_narrow(void)
{
  const char *core = tf_blas_get_core();
  TfInstructions widest = tf_instructions_detect();

  if (g_ascii_strcasecmp(core, "Prescott") == 0)
    return widest >= TF_INSTRUCTIONS_AVX2;
  return widest == TF_INSTRUCTIONS_AVX512 &&
         (g_ascii_strcasecmp(core, "Haswell") == 0 || g_ascii_strcasecmp(core, "Zen") == 0);
}

void
tf_multiply_panels(const TfPanelProduct *product)
{
  if (is_blas_too_narrow())
    tf_kernels(product->out.precision)->multiply(product);
  else
    tf_blas_multiply(product);
}
