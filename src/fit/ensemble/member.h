#pragma once

#include "fit/ensemble/fold-in.h"

/* An estimate of the target: rows · columnsᵀ. */
typedef struct {
  TfDense *rows;
  TfDense *columns;
} TfReadout;

typedef enum {
  TF_READOUT_JOINT, /* from all sources; for rows with a known pair */
  TF_READOUT_SIDE,  /* folded in from the other sources; for the rest */
  TF_N_READOUTS,
} TfReadoutKind;

/* One factorization of an ensemble. */
typedef struct {
  /* Indexed like the problem's types and relations. Entries past those are private. */
  TfFactors *factors;
  TfFoldIn *fold_in; /* made with the first read-outs */
  GArray *steps;     /* of TfStep, whose `errors` stay valid and are indexed like the relations */
  TfReadout readouts[TF_N_READOUTS];
} TfMember;

void tf_member_init(TfMember *member);
void tf_member_clear(TfMember *member);
void tf_member_add_step(TfMember *member, TfStep step);
void tf_member_clear_readouts(TfMember *member);

/* Fills the read-outs from the factors, for the pairs in `known`. Side profiles that are there
 * already stay, since no pair bears on them. */
gboolean tf_member_read_out(TfMember *member, const TfSetup *setup, const TfSparse *known,
                            guint64 seed, const TfWork *work, GError **error);

/* This member's own estimate of a pair. */
double tf_member_estimate(const TfMember *member, TfReadoutKind kind, guint row, guint column);

/* Some rows of the target, and a range of its columns. */
typedef struct {
  const guint *rows;
  guint count;
  guint first;
  guint width;
} TfBlock;

/* Rows per block that keep the products efficient and the scratch memory small. */
#define TF_SCORE_BLOCK 128

/* The members' mean estimate of a block, in the precision of their factors. */
TfDense *tf_members_estimate(const TfMember *members, guint n_members, TfReadoutKind kind,
                             TfBlock block);

/* Adds `scale` times each source's part of that mean, for one pair, to `by_source`. */
void tf_members_split(const TfMember *members, guint n_members, const TfSetup *setup,
                      TfReadoutKind kind, guint row, guint column, double scale, double *by_source);
