/* Keeps a list of the files that the program reads from, so that no output replaces one of them. */

#pragma once

#include <glib.h>

/* A set of files that are protected for as long as it exists. Any thread may use one. */
typedef struct TfInputs TfInputs;

typedef enum {
  TF_FILE_DATA,
  TF_FILE_STUDY, /* only a study may replace it, which is what saving does */
} TfFileKind;

TfInputs *tf_inputs_new(void);

/* Adds `path`, unless that is NULL. */
void tf_inputs_add(TfInputs *inputs, const char *path, TfFileKind kind);
void tf_inputs_free(TfInputs *inputs);

/* Returns FALSE and sets `error` if writing a file of `kind` to `path` would replace an input of
 * any set, by whatever name or link. base/atomic-file.h calls this for every write. */
gboolean tf_inputs_check_output(const char *path, TfFileKind kind, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfInputs, tf_inputs_free)
