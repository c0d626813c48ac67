#pragma once

#include "io/stream/stream.h"

/* The names of the files in a zip archive, without folders and the litter of macOS. */
GPtrArray *tf_zip_list(const char *path, GError **error);

/* The content of one of them, whatever the case of its name. It reports progress to `progress`. */
TfStream *tf_zip_open(const char *path, const char *member, const TfProgress *progress,
                      GError **error);
