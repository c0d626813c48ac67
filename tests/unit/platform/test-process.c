/* This asks for sched_setaffinity(). */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */

#include "base/parallel.h"
#include "support/scratch.h"

#include <sched.h>

static void
test_pool_heeds_the_affinity_mask(void)
{
  cpu_set_t one;

  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  g_assert_no_errno(sched_setaffinity(0, sizeof one, &one));
  tf_parallel_set_threads(0);
  g_assert_cmpuint(tf_parallel_get_threads(), ==, 1);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/process/pool-heeds-the-affinity-mask", test_pool_heeds_the_affinity_mask);
  return g_test_run();
}
