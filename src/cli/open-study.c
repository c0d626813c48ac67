#include "config.h"

#include "cli/command.h"

#include "study/document/study-file.h"

#include <glib/gi18n.h>

static void
print_warning(const TfFinding *finding)
{
  const char *place = finding->source ? finding->source : finding->type;

  if (place)
    g_printerr(_("Warning about “%s”: %s\n"), place, finding->message);
  else
    g_printerr(_("Warning: %s\n"), finding->message);
}

TfSurvey *
tf_command_survey(TfStudy *study, const TfWork *work, GError **error)
{
  g_autoptr(TfSurvey) survey = tf_survey_new(study, NULL, work, error);

  if (!survey)
    return NULL;
  for (guint i = 0; i < survey->findings->len; i++) {
    const TfFinding *finding = g_ptr_array_index(survey->findings, i);

    if (finding->severity == TF_SEVERITY_WARNING)
      print_warning(finding);
  }

  g_autoptr(TfProblem) problem = tf_survey_require_problem(survey, error);
  return problem ? g_steal_pointer(&survey) : NULL;
}

TfSurvey *
tf_command_open_study(const char *path, const TfWork *work, GError **error)
{
  g_autoptr(TfStudy) study = tf_study_load(path, error);

  return study ? tf_command_survey(study, work, error) : NULL;
}
