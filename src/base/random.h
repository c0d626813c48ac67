/* Generates reproducible pseudo-random numbers with SplitMix64. */

#pragma once

#include <glib.h>

/* Unlike GRand, this generator lives on the stack, and one seed gives many independent streams. */
typedef struct {
  guint64 state;
} TfRandom;

static inline guint64
tf_random_next(TfRandom *random)
{
  guint64 z = random->state += 0x9e3779b97f4a7c15U;

  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

/* Returns the generator for the stream with the number `stream` of `seed`. */
static inline TfRandom
tf_random_make(guint64 seed, guint64 stream)
{
  TfRandom random = {seed};

  random.state = tf_random_next(&random) ^ stream;
  random.state = tf_random_next(&random);
  return random;
}

/* Returns a uniform number in [0, 1). */
static inline double
tf_random_unit(TfRandom *random)
{
  return (double)(tf_random_next(random) >> 11) * 0x1p-53;
}

/* Returns a uniform integer in [0, count). */
static inline gsize
tf_random_below(TfRandom *random, gsize count)
{
  return (gsize)(tf_random_unit(random) * (double)count);
}

/* Returns a standard normal number, √(−2 ln(1 − u)) · cos(2π v) for uniform u and v. */
double tf_random_normal(TfRandom *random);

/* Returns the numbers below `count` in uniformly random order, as a new array that the caller frees
 * with g_free(). The shuffle takes O(count) time. */
guint *tf_random_permutation(TfRandom *random, guint count);
