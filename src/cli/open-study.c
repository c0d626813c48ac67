#include "config.h"

#include "cli/command.h"
#include "study/document/location.h"

#include <glib/gi18n.h>

/* A command reads one study, whose files stay protected until the process ends. */
static TfInputs *inputs;
static char *study_path;

TfStudy *
tf_command_read_study(const char *path, GError **error)
{
  TfStudy *study = tf_study_open(path, &study_path, error);

  if (study)
    inputs = tf_study_protect(study, path);
  return study;
}

const char *
tf_command_get_study_path(void)
{
  return study_path;
}

void
tf_command_protect(const char *path)
{
  tf_inputs_add(inputs, path, TF_FILE_DATA);
}

TfLoadedStudy *
tf_command_load_study(TfStudy *study, const TfProgress *progress, GError **error)
{
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, progress, error);

  if (!loaded)
    return NULL;
  tf_command_collect_warnings();
  for (guint i = 0; i < loaded->findings->len; i++) {
    const TfFinding *finding = g_ptr_array_index(loaded->findings, i);

    if (finding->severity == TF_SEVERITY_WARNING)
      tf_command_warn(finding->source ? finding->source : finding->type, finding->message);
    else if (finding->severity == TF_SEVERITY_NOTE && finding->bears_on_result)
      g_printerr(_("Note on “%s”: %s\n"), finding->source, finding->message);
  }

  g_autoptr(TfProblem) problem = tf_loaded_study_require_problem(loaded, error);
  return problem ? g_steal_pointer(&loaded) : NULL;
}

TfLoadedStudy *
tf_command_open_study(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfStudy) study = tf_command_read_study(path, error);

  return study ? tf_command_load_study(study, progress, error) : NULL;
}
