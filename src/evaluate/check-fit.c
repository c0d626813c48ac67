#include "config.h"

#include "evaluate/check-fit-private.h"

#include "base/error.h"
#include "evaluate/quality.h"

#include <glib/gi18n.h>

void
tf_check_fit_limit_members(TfProblem *problem)
{
  guint members = problem->fit.members;

  problem->fit.members = members ? MIN(members, TF_QUICK_CHECK_MEMBERS) : TF_QUICK_CHECK_MEMBERS;
}

static void
report_fraction(const char *stage, double fraction, gpointer data)
{
  tf_progress_report(data, NULL, fraction);
}

TfProgress
tf_check_fit_hide_stages(TfProgress *progress)
{
  return tf_progress_make(progress->cancellable, report_fraction, progress);
}

TfModel *
tf_check_fit(TfProblem *problem, TfProgress *progress, GError **error)
{
  TfProgress inner = tf_check_fit_hide_stages(progress);

  return tf_model_fit_scorer(problem, NULL, &inner, error);
}

const char *
tf_quality_get_obstacle(const TfModel *model)
{
  return tf_model_can_score(model)
             ? NULL
             : _("An earlier version made this run and scored it in another way, so it cannot be "
                 "checked again. Run the study again.");
}

gboolean
tf_check_fit_require_scores(const TfModel *model, GError **error)
{
  const char *obstacle = tf_quality_get_obstacle(model);

  return !obstacle || tf_fail(error, TF_ERROR_REQUEST, "%s", obstacle);
}
