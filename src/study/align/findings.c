#include "config.h"

#include "study/align/findings.h"

#include "platform/folders.h"

#include <glib/gi18n.h>

static void
free_finding(gpointer data)
{
  TfFinding *finding = data;

  g_free(finding->type);
  g_free(finding->source);
  g_free(finding->message);
  g_free(finding->path);
  g_free(finding);
}

static GPtrArray *
ensure_list(TfFindings *findings)
{
  if (!findings->list)
    findings->list = g_ptr_array_new_with_free_func(free_finding);
  return findings->list;
}

TfFinding *
tf_findings_add(TfFindings *findings, TfSeverity severity, TfRemedy remedy, const char *format, ...)
{
  TfFinding *finding = g_new0(TfFinding, 1);
  va_list arguments;

  va_start(arguments, format);
  finding->message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  finding->severity = severity;
  finding->remedy = remedy;
  finding->type = g_strdup(findings->type);
  finding->source = g_strdup(findings->source);
  g_ptr_array_add(ensure_list(findings), finding);
  return finding;
}

void
tf_findings_check_file(TfFindings *findings, const TfContent *content, const char *path,
                       TfSeverity severity, TfRemedy remedy)
{
  if (!content || !content->error)
    return;
  if (tf_file_stamp_equal(&content->stamp, &(TfFileStamp){0}))
    tf_findings_add_lost_file(findings, path, severity);
  else
    tf_findings_add(findings, severity, remedy, "%s", content->error->message);
}

void
tf_findings_add_lost_file(TfFindings *findings, const char *path, TfSeverity severity)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *place = g_filename_display_name(folder);

  tf_findings_add(
      findings, severity, TF_REMEDY_LOCATE_FILE,
      tf_platform_may_be_outside_sandbox(path)
          ? _("The file “%s” was not found in %s. As a Flatpak, Trifuse sees only your home folder "
              "and removable drives. Move the study and its data there, or grant their folder with "
              "“flatpak override --user --filesystem=FOLDER org.trifuse.Trifuse”.")
          : _("The file “%s” was not found in %s. If it has moved, locate it."),
      name, place)
      ->path = g_strdup(path);
}

char *
tf_findings_describe_errors(const GPtrArray *list)
{
  GString *causes = g_string_new(NULL);

  for (guint f = 0; f < list->len; f++) {
    const TfFinding *finding = g_ptr_array_index(list, f);
    g_autofree char *cause = tf_finding_describe(finding);

    if (finding->severity == TF_SEVERITY_ERROR)
      g_string_append_printf(causes, "%s%s", causes->len ? "\n" : "", cause);
  }
  return g_string_free(causes, FALSE);
}

void
tf_findings_move(TfFindings *findings, TfFindings *to)
{
  GPtrArray *list = ensure_list(to);

  if (findings->list)
    g_ptr_array_extend_and_steal(list, g_steal_pointer(&findings->list));
}

void
tf_findings_clear(TfFindings *findings)
{
  g_clear_pointer(&findings->list, g_ptr_array_unref);
}

char *
tf_finding_describe(const TfFinding *finding)
{
  const char *owner = finding->source ? finding->source : finding->type;

  return owner ? g_strdup_printf("%s: %s", owner, finding->message) : g_strdup(finding->message);
}
