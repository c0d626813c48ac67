#pragma once

#include "cli/command.h"
#include "evaluate/quality.h"

/* What the commands that put a question to a study's model share. The setup comes before the model,
 * so that a mistake in the question is reported before the wait for a fit. */
typedef struct {
  const char *path;
  TfSurvey *survey;
  TfPlan *plan;
  TfSetup *setup;
  TfModel *model;
  TfQuality *quality; /* that of a stored run, or NULL */
} TfInquiry;

gboolean tf_inquiry_open(TfInquiry *inquiry, const char *path, const TfWork *work, GError **error);

/* Takes the model of the study's last stored run if that is up to date, and otherwise fits one. */
gboolean tf_inquiry_find_model(TfInquiry *inquiry, const TfWork *work, GError **error);
void tf_inquiry_clear(TfInquiry *inquiry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfInquiry, tf_inquiry_clear)
