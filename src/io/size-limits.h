/* Sets the limits on what a data file may hold, and estimates the memory that reading it needs. */

#pragma once

#include <glib.h>

/* docs/user/formats.md states these limits. For comparison, the whole human STRING file has 20,000
 * objects and 14 million lines. */
#define TF_MOST_OBJECTS 10000000U
#define TF_MOST_VALUES 100000000U
#define TF_MOST_EXCLUDED 5000000U /* lines left out by filters whose pairs are remembered */
#define TF_LONGEST_LINE ((gsize)64 << 20)
#define TF_LARGEST_TEXT ((guint64)16 << 30)
#define TF_LARGEST_SHEET ((gsize)1 << 30) /* a sheet is held in memory as text */

/* Reading needs this many bytes for each ID and each value. */
#define TF_BYTES_PER_ID 64        /* its text and its place in a hash table, roughly */
#define TF_BYTES_TO_HOLD_VALUE 16 /* with its row and column */
#define TF_BYTES_TO_SORT_VALUE 32 /* on top of that, at most: a network is also mirrored */

/* A reader checks the free memory each time that it has collected this many more values. */
#define TF_VALUES_PER_MEMORY_CHECK ((guint64)1 << 18)
