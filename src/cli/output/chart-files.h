/* Writes the charts of a comparison, as the window's Compare page shows them, into a folder. */

#pragma once

#include "tuning/comparison.h"

/* The formats of a chart, whose keys are also the endings of the files. */
extern const TfChoice tf_chart_format_choices[];

/* Writes each chart that has data once for each of `formats`, which is a NULL-terminated list of
 * those keys. If it fails, the files that were in `folder` stay as they were. */
gboolean tf_chart_files_write(const TfComparison *comparison, const char *const *formats,
                              const char *folder, const TfProgress *progress, GError **error);
