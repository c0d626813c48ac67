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

TfLoadedStudy *
tf_command_load_study(TfStudy *study, const TfProgress *progress, GError **error)
{
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, progress, error);

  if (!loaded)
    return NULL;
  for (guint i = 0; i < loaded->findings->len; i++) {
    const TfFinding *finding = g_ptr_array_index(loaded->findings, i);

    if (finding->severity == TF_SEVERITY_WARNING)
      print_warning(finding);
  }

  g_autoptr(TfProblem) problem = tf_loaded_study_require_problem(loaded, error);
  return problem ? g_steal_pointer(&loaded) : NULL;
}

TfLoadedStudy *
tf_command_open_study(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfStudy) study = tf_study_load(path, error);

  return study ? tf_command_load_study(study, progress, error) : NULL;
}
