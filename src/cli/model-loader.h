#pragma once

#include "cli/command.h"
#include "evaluate/quality.h"

/* What the commands that put a question to a study's model share. The setup comes before the model,
 * so that a mistake in the question is reported before the wait for a fit. */
typedef struct {
  const char *path;
  TfLoadedStudy *loaded;
  TfPlan *plan;
  TfScaledProblem *scaled_problem;
  TfModel *model;
  TfQuality *quality; /* that of a stored run, or NULL */
} TfModelLoader;

gboolean tf_model_loader_open(TfModelLoader *loader, const char *path, const TfProgress *progress,
                              GError **error);

/* Takes the model of the study's last stored run if that is up to date, and otherwise fits one. */
gboolean tf_model_loader_find_model(TfModelLoader *loader, const TfProgress *progress,
                                    GError **error);
void tf_model_loader_clear(TfModelLoader *loader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfModelLoader, tf_model_loader_clear)
