/* Defines what a subcommand of trifuse-cli is, and the steps that the subcommands share. */

#pragma once

#include "base/progress.h"
#include "evaluate/quality.h"
#include "evaluate/time-check.h"

#include <json-glib/json-glib.h>

/* Each subcommand is defined under commands/ and listed in main.c. Its texts are untranslated.
 * `run` gets the positional arguments; a G_OPTION_ERROR from it is a wrong call (exit 2), and any
 * other error is bad input (exit 1). */
typedef struct {
  const char *name;
  const char *usage; /* such as "STUDY --out DIR" */
  const char *summary;
  guint n_arguments;
  const GOptionEntry *options;
  gboolean (*run)(char **arguments, const TfProgress *progress, GError **error);
} TfCommand;

/* Reads the study's own file, which a command does once. From then on no output can replace that
 * file or its data. */
TfStudy *tf_command_read_study(const char *path, GError **error);

/* Returns the borrowed path under which that study is saved and keeps its runs. */
const char *tf_command_get_study_path(void);

/* Protects a further input likewise, unless `path` is NULL. The study must have been read. */
void tf_command_protect(const char *path);

/* Reads a study and its data files, and prints its warnings to standard error. Returns a new
 * reference, or NULL unless the study can be run. */
TfLoadedStudy *tf_command_open_study(const char *path, const TfProgress *progress, GError **error);

/* Does the same for a study whose own file has been read already. */
TfLoadedStudy *tf_command_load_study(TfStudy *study, const TfProgress *progress, GError **error);

/* Makes the check that follows a run, and sets `quality` to its new result. A check that fails
 * costs only the hit rates, so that is a warning, and `quality` is NULL. Returns FALSE if stopped.
 */
gboolean tf_command_check_quality(const TfModel *model, const TfLoadedStudy *loaded,
                                  TfQuality **quality, const TfProgress *progress, GError **error);

/* Prints a warning about the type or source `place`, which may be NULL, to standard error. */
void tf_command_warn(const char *place, const char *message);

/* Prints the warnings about the later release of `check`, which may be NULL. */
void tf_command_warn_of_release(const TfTimeCheck *check);

/* Makes tf_command_print_json() list the warnings even if there are none. */
void tf_command_collect_warnings(void);

/* Prints the root of `builder` to standard output, with the warnings as a further member. */
void tf_command_print_json(JsonBuilder *builder);

/* Sets `error` to a wrong call and returns FALSE. */
gboolean tf_command_set_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Each fails as a wrong call if `option` does not accept the value. 0 and NULL pass, since they
 * stand for an option that was not given. */
gboolean tf_command_check_number(const char *option, int value, int lowest, int highest,
                                 GError **error);
gboolean tf_command_check_choice(const char *option, const char *key, const TfChoice *choices,
                                 GError **error);
