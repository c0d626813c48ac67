#pragma once

#include "matrix/sparse.h"

typedef struct {
  guint index;
  float value;
} TfLeader;

/* For each row, the largest positive values that it was offered, in no order. Of equal values the
 * earlier stays. Different threads may fill different rows. */
typedef struct {
  guint rows;
  guint width;
  guint *counts;
  TfLeader *items;
} TfLeaders;

TfLeaders *tf_leaders_new(guint rows, guint width);
void tf_leaders_free(TfLeaders *leaders);

static inline TfLeader *
tf_leaders_get(const TfLeaders *leaders, guint row)
{
  return leaders->items + (gsize)row * leaders->width;
}

void tf_leaders_offer(TfLeaders *leaders, guint row, guint index, float value);

/* Offers each of `values` under its position. */
void tf_leaders_offer_all(TfLeaders *leaders, guint row, const float *values, guint count);

/* The caller may have rewritten the leaders' indices and values. */
TfSparse *tf_leaders_to_sparse(const TfLeaders *leaders, guint columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLeaders, tf_leaders_free)
