#include "matrix/blas-threads-private.h"

#include <glib.h>

/* Only the OpenMP build of OpenBLAS brings it along. */
void omp_set_num_threads(int threads) __attribute__((weak));

/* Only the threaded builds of OpenBLAS have it. */
int blas_thread_shutdown_(void) __attribute__((weak));

static GMutex serial_lock;

/* All threads come from base/parallel.h. OpenBLAS starts its own as it loads, and those would
 * spin while they wait for work. This runs before main(), when no product can be under way. */
__attribute__((constructor)) static void
keep_openblas_on_one_thread(void)
{
  openblas_set_num_threads(1);
  if (blas_thread_shutdown_)
    blas_thread_shutdown_();
}

/* The OpenMP build asks each calling thread how many threads to use, and a new thread says all. The
 * serial build shares its buffers, and guards them only if it was built with USE_LOCKING, which
 * nothing reveals. */
void
tf_blas_enter(void)
{
  if (omp_set_num_threads)
    omp_set_num_threads(1);
  if (openblas_get_parallel() == OPENBLAS_SEQUENTIAL)
    g_mutex_lock(&serial_lock);
}

void
tf_blas_leave(void)
{
  if (openblas_get_parallel() == OPENBLAS_SEQUENTIAL)
    g_mutex_unlock(&serial_lock);
}
