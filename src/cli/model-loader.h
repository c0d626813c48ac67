/* Gives the commands that query a model the model of a study, from its run store or a new fit. */

#pragma once

#include "cli/command.h"
#include "evaluate/quality.h"

/* The scaled problem is made before the model, so that a mistake in a query is reported before the
 * wait for a fit. The loader owns all of this. */
typedef struct {
  TfLoadedStudy *loaded;
  TfPlan *plan;
  TfScaledProblem *scaled_problem;
  TfModel *model;
  TfQuality *quality; /* that of a stored run, or NULL */
} TfModelLoader;

/* Loads the study at `path`, and fills in all but `model` and `quality`. */
gboolean tf_model_loader_open(TfModelLoader *loader, const char *path, const TfProgress *progress,
                              GError **error);

/* Returns the index of the type that an option names, or of the target's rows if `name` is NULL.
 * Returns TF_NONE and sets `error` if there is no such type. */
guint tf_model_loader_find_type(const TfModelLoader *loader, const char *name, GError **error);

/* Loads the model of the study's last stored run if that is up to date and can score, and otherwise
 * fits one. */
gboolean tf_model_loader_find_model(TfModelLoader *loader, const TfProgress *progress,
                                    GError **error);
void tf_model_loader_clear(TfModelLoader *loader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfModelLoader, tf_model_loader_clear)
