/* Finds the largest entries of a row without a heap, whose branches the processor cannot predict. A
 * bisection finds the score of the last one that is kept, by counting. */

#include "matrix/kernels/vector-private.h"

#include "matrix/scratch.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

#define CHUNK 16U
#define MOST_GROUPS 1024U

/* Positive floats are in the order of their bits, read as integers. */
typedef union {
  float number;
  gint32 bits;
} Score;

typedef float Scores __attribute__((vector_size(KERNEL_VECTOR_BYTES), aligned(sizeof(float))));
typedef gint32 Bits __attribute__((vector_size(KERNEL_VECTOR_BYTES)));

#define WIDTH (sizeof(Scores) / sizeof(float))

/* Returns a bit for each of CHUNK scores that reaches `least`. */
static inline guint
mark_reaching(const float *scores, float least)
{
  guint marks = 0;

#if defined(__AVX512F__)
  marks = _mm512_cmp_ps_mask(_mm512_loadu_ps(scores), _mm512_set1_ps(least), _CMP_GE_OQ);
#elif defined(__x86_64__)
  for (guint i = 0; i < CHUNK; i += 4)
    marks |= (guint)_mm_movemask_ps(_mm_cmpge_ps(_mm_loadu_ps(scores + i), _mm_set1_ps(least)))
             << i;
#else
  for (guint i = 0; i < CHUNK; i++)
    marks |= (guint)(scores[i] >= least) << i;
#endif
  return marks;
}

static guint
list_reaching(const float *scores, guint count, float least, guint *places)
{
  guint found = 0, first = 0;

  for (; first + CHUNK <= count; first += CHUNK)
    for (guint marks = mark_reaching(scores + first, least); marks; marks &= marks - 1)
      places[found++] = first + (guint)__builtin_ctz(marks);
  for (; first < count; first++)
    if (scores[first] >= least)
      places[found++] = first;
  return found;
}

static guint
count_reaching(const Score *scores, guint count, gint32 least)
{
  guint reaching = 0;

  for (gsize i = 0; i < count; i++)
    reaching += scores[i].bits >= least;
  return reaching;
}

/* Returns the bits of a score that exactly `k` of `scores` reach, or else of the `k`th largest. It
 * is `low` if no more than `k` reach that. */
static gint32
find_cut(const Score *scores, guint count, guint k, gint32 low)
{
  gint32 high = low;

  if (count_reaching(scores, count, low) <= k)
    return low;
  for (gsize i = 0; i < count; i++)
    high = MAX(high, scores[i].bits);
  while (low < high) {
    gint32 middle = high - (high - low) / 2;
    guint reaching = count_reaching(scores, count, middle);

    if (reaching == k)
      return middle;
    low = reaching > k ? middle : low;
    high = reaching > k ? high : middle - 1;
  }
  return low;
}

/* Returns a positive score below which none is kept. It looks only at the maxima of some groups, of
 * which `k` reach the result unless that is the least positive number. */
static Score
find_lower_bound(const float *scores, guint count, guint k)
{
  gsize n_groups = (2 * (gsize)k + CHUNK - 1) / CHUNK * CHUNK;
  Score maxima[MOST_GROUPS];

  if (n_groups > MOST_GROUPS || n_groups > count)
    return (Score){.bits = 1};
  for (gsize group = 0; group < n_groups; group += WIDTH) {
    Scores highest = {0};

    for (gsize first = group; first + WIDTH <= count; first += n_groups) {
      Scores next = *(const Scores *)(scores + first);
      Bits is_higher = next > highest;

      highest = (Scores)(((Bits)next & is_higher) | ((Bits)highest & ~is_higher));
    }
    memcpy(maxima + group, &highest, sizeof highest);
  }
  return (Score){.bits = find_cut(maxima, (guint)n_groups, k, 1)};
}

guint
KERNEL(select_largest)(const float *scores, guint count, guint k, guint *chosen)
{
  if (k == 0)
    return 0;

  guint *places = tf_scratch(TF_SCRATCH_KERNEL, count * (sizeof(guint) + sizeof(Score)));
  Score *candidates = (Score *)(places + count);
  Score bound = find_lower_bound(scores, count, k);
  guint n_candidates = list_reaching(scores, count, bound.number, places);

  for (guint i = 0; i < n_candidates; i++)
    candidates[i].number = scores[places[i]];

  gint32 cut = find_cut(candidates, n_candidates, k, bound.bits);
  guint ties = k - count_reaching(candidates, n_candidates, cut + 1);
  guint n_chosen = 0;
  for (guint i = 0; i < n_candidates && n_chosen < k; i++) {
    guint is_tie = (candidates[i].bits == cut) & (ties > 0);

    chosen[n_chosen] = places[i];
    n_chosen += (candidates[i].bits > cut) | is_tie;
    ties -= is_tie;
  }
  return n_chosen;
}
