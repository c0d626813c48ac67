#include "support/scratch.h"

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  return g_test_run();
}
