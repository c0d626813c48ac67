/* Solves many small ridge regressions one after another, each on a few rows of large matrices. */

#pragma once

#include "matrix/dense.h"

/* A solver computes w = (Σ weight · A Aᵀ + diag(penalties))⁻¹ b, where each A has one row per
 * unknown. The caller starts with tf_ridge_begin(), adds each summand, and ends with
 * tf_ridge_solve(). The sum is kept in single precision.
 *
 * A regression with `count` unknowns costs O(count) for each value in each A, plus O(count³) for
 * the solution. Only one thread at a time may use a solver. */
typedef struct TfRidge TfRidge;

/* Returns a new solver for up to `largest_count` unknowns, which the caller frees with
 * tf_ridge_free(). */
TfRidge *tf_ridge_new(guint largest_count);
void tf_ridge_free(TfRidge *ridge);

/* Starts a regression with `count` unknowns. */
void tf_ridge_begin(TfRidge *ridge, guint count);

/* These two add the summand weight · A Aᵀ, where A consists of the listed rows of the matrix, one
 * per unknown. The dense matrix `singles` must be in single precision. */
void tf_ridge_add(TfRidge *ridge, const TfSparse *matrix, const guint *rows, double weight);
void tf_ridge_add_dense(TfRidge *ridge, const TfDense *singles, const guint *rows, double weight);

/* Stores the solution in `w`, by Gaussian elimination in double precision. Each array has one entry
 * per unknown, and `penalties` must be positive. */
void tf_ridge_solve(TfRidge *ridge, const double *penalties, const double *b, double *w);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRidge, tf_ridge_free)
