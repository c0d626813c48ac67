#include "config.h"

#include "cli/command.h"

#include "base/json.h"

#include <glib/gi18n.h>

/* The warnings about the study so far, or NULL if the command has loaded none. */
static JsonArray *warnings;

void
tf_command_collect_warnings(void)
{
  if (!warnings)
    warnings = json_array_new();
}

void
tf_command_warn(const char *place, const char *message)
{
  g_autofree char *sentence = place ? g_strdup_printf("%s: %s", place, message) : g_strdup(message);

  if (place)
    g_printerr(_("Warning about “%s”: %s\n"), place, message);
  else
    g_printerr(_("Warning: %s\n"), message);
  tf_command_collect_warnings();
  json_array_add_string_element(warnings, sentence);
}

void
tf_command_warn_of_release(const TfTimeCheck *check)
{
  for (guint w = 0; check && check->warnings && check->warnings[w]; w++)
    tf_command_warn(check->later_name, check->warnings[w]);
}

gboolean
tf_command_check_quality(const TfModel *model, const TfLoadedStudy *loaded, TfQuality **quality,
                         const TfProgress *progress, GError **error)
{
  g_autoptr(GError) failure = NULL;

  *quality = tf_quality_new_for_run(model, loaded, NULL, progress, &failure);
  if (*quality) {
    tf_command_warn_of_release((*quality)->time);
    return TRUE;
  }
  if (!tf_progress_check(progress, error))
    return FALSE;

  g_autofree char *message =
      g_strdup_printf(_("The quality could not be checked. %s"), failure->message);
  tf_command_warn(NULL, message);
  return TRUE;
}

void
tf_command_print_json(JsonBuilder *builder)
{
  g_autoptr(JsonNode) root = json_builder_get_root(builder);

  if (warnings)
    json_object_set_array_member(json_node_get_object(root), "warnings", json_array_ref(warnings));

  g_autofree char *text = tf_json_finish(builder);
  g_print("%s", text);
}

gboolean
tf_command_set_error(GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(
      error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
  va_end(arguments);
  return FALSE;
}

gboolean
tf_command_check_number(const char *option, int value, int lowest, int highest, GError **error)
{
  return value == 0 || (value >= lowest && value <= highest) ||
         tf_command_set_error(error, _("%s takes a number from %d to %d."), option, lowest,
                              highest);
}

gboolean
tf_command_check_choice(const char *option, const char *key, const TfChoice *choices,
                        GError **error)
{
  return !key || tf_choice_find(choices, key) >= 0 ||
         tf_command_set_error(error, _("%s does not take “%s”."), option, key);
}
