/* Asks the processor for memory that its own prefetcher would not foresee. */

#pragma once

#include <glib.h>

#define TF_CACHE_LINE 64 /* bytes */

/* Starts to load `size` bytes into the cache, at any alignment. This cannot fault, so the range may
 * run past the end of its block. */
static inline void
tf_prefetch(const void *memory, gsize size)
{
  for (gsize at = 0; at < size + TF_CACHE_LINE; at += TF_CACHE_LINE)
    __builtin_prefetch((const char *)memory + at, 0, 2);
}
