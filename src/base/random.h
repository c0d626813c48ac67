#pragma once

#include <glib.h>

/* SplitMix64. Unlike GRand it lives on the stack, and one seed gives many independent streams. */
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

static inline TfRandom
tf_random_make(guint64 seed, guint64 stream)
{
  TfRandom random = {seed};

  random.state = tf_random_next(&random) ^ stream;
  random.state = tf_random_next(&random);
  return random;
}

/* Uniform in [0, 1). */
static inline double
tf_random_unit(TfRandom *random)
{
  return (double)(tf_random_next(random) >> 11) * 0x1p-53;
}

/* Uniform in [0, count). */
static inline gsize
tf_random_below(TfRandom *random, gsize count)
{
  return (gsize)(tf_random_unit(random) * (double)count);
}

/* Standard normal. */
double tf_random_normal(TfRandom *random);

/* The numbers below `count` in random order. */
guint *tf_random_permutation(TfRandom *random, guint count);
