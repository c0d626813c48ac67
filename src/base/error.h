/* Defines the domain and the codes of the errors that the user can fix. */

#pragma once

#include <gio/gio.h>

/* A message in this domain names the file, the place and the cause. Cancellation is reported as
 * G_IO_ERROR_CANCELLED instead. */
#define TF_ERROR (tf_error_quark())

typedef enum {
  TF_ERROR_FORMAT,   /* a data file cannot be understood */
  TF_ERROR_EMPTY,    /* a data file holds no values */
  TF_ERROR_LIMIT,    /* the input exceeds a stated limit, or a run needs too much memory */
  TF_ERROR_MEMORY,   /* a file does not fit into the memory that is free now */
  TF_ERROR_STUDY,    /* the study is broken or cannot run as it stands */
  TF_ERROR_VERSION,  /* a stored file comes from a newer release */
  TF_ERROR_DIVERGED, /* a penalty drove the fit to infinity */
  TF_ERROR_REQUEST,  /* the data cannot answer this question */
  TF_ERROR_NO_IDS,   /* a matrix has no IDs, and no list of them is attached */
  TF_ERROR_SPECIES,  /* a file is too large to read before one of its species is chosen */
} TfError;

GQuark tf_error_quark(void);

/* Sets `error` and returns FALSE, for `return tf_fail(...)`. */
gboolean tf_fail(GError **error, TfError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
