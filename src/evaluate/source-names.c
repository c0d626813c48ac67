#include "config.h"

#include "evaluate/source-names.h"

#include <glib/gi18n.h>

char *
tf_source_names_join(GStrv names)
{
  GString *list = g_string_new(NULL);

  for (guint i = 0; names[i]; i++) {
    g_string_append(list, i > 0 ? ", " : "");
    g_string_append_printf(list, _("“%s”"), names[i]);
  }
  return g_string_free(list, FALSE);
}

GStrv
tf_source_names_list_repeating(const TfProblem *problem)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (guint s = 0; s < problem->n_sources; s++)
    if (problem->sources[s].repeats_target)
      g_strv_builder_add(names, problem->sources[s].name);
  return g_strv_builder_end(names);
}

char *
tf_source_names_warn_of_repeating(GStrv repeating)
{
  if (!repeating || !repeating[0])
    return NULL;

  g_autofree char *names = tf_source_names_join(repeating);
  return g_strdup_printf(ngettext("The source %s repeats the target and gives the answers away, so "
                                  "these figures are too good.",
                                  "The sources %s repeat the target and give the answers away, so "
                                  "these figures are too good.",
                                  g_strv_length(repeating)),
                         names);
}
