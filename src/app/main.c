/* Starts the desktop application and, once it has quit, waits for its background jobs. */

#include "config.h"

#include "app/core/installation.h"
#include "app/core/job.h"
#include "app/shell/application.h"
#include "base/language.h"
#include "platform/process.h"

#include <glib/gi18n.h>

/* How long a run that is being written may hold up the end of the program. */
#define FINISH_SECONDS 60

int
main(int argc, char **argv)
{
  tf_language_init();
  bindtextdomain(GETTEXT_PACKAGE, tf_installation_get_folder(TF_FOLDER_TRANSLATIONS));
  tf_platform_survive_file_size_limit();

  g_autoptr(TfApplication) application = tf_application_new();
  int status = g_application_run(G_APPLICATION(application), argc, argv);
  if (!tf_job_finish_all(FINISH_SECONDS))
    _Exit(status); /* Libraries must not be torn down under a running thread. */
  return status;
}
