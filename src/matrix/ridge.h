#pragma once

#include "matrix/dense.h"

/* Small ridge regressions, one after another, each on a few rows of large matrices:
 * w = (Σ weight · A Aᵀ + diag(penalties))⁻¹ b. One costs `count` times the values in its rows, plus
 * count³. It belongs to one thread at a time. */
typedef struct TfRidge TfRidge;

TfRidge *tf_ridge_new(guint largest_count);
void tf_ridge_free(TfRidge *ridge);

/* Starts a regression with `count` unknowns. */
void tf_ridge_begin(TfRidge *ridge, guint count);

/* Adds a term whose A is the listed rows of `matrix`, one per unknown. */
void tf_ridge_add(TfRidge *ridge, const TfSparse *matrix, const guint *rows, double weight);
void tf_ridge_add_dense(TfRidge *ridge, const TfDense *singles, const guint *rows, double weight);

/* `penalties` are positive. */
void tf_ridge_solve(TfRidge *ridge, const double *penalties, const double *b, double *w);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRidge, tf_ridge_free)
