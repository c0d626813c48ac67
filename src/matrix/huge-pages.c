#include "matrix/huge-pages.h"

#include <sys/mman.h>

#define HUGE_PAGE ((gsize)2 << 20)

gpointer
tf_align_up(gpointer memory, gsize alignment)
{
  return (char *)memory + (alignment - GPOINTER_TO_SIZE(memory) % alignment) % alignment;
}

void
tf_prefer_huge_pages(gpointer memory, gsize size)
{
#ifdef MADV_HUGEPAGE
  if (size >= 2 * HUGE_PAGE) {
    char *first = tf_align_up(memory, HUGE_PAGE);

    madvise(first, ((char *)memory + size - first) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
  }
#endif
}
