/* Makes each of OpenBLAS's three builds run a call on the calling thread alone, and safely beside
 * the calls of other threads. */

#pragma once

/* Fedora's header lies in a folder that the build names. */
#ifdef TF_CBLAS_HEADER
#include TF_CBLAS_HEADER
#else
#include <cblas.h>
#endif

/* These two go around every call of BLAS or LAPACK, and do not nest. */
void tf_blas_enter(void);
void tf_blas_leave(void);
