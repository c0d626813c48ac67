#include "config.h"

#include "predict/modules/module-text.h"

#include "base/inflect.h"
#include "base/text.h"

#include <glib/gi18n.h>

static char *
get_noun(const TfModules *modules, guint count)
{
  return tf_inflect(tf_modules_get_type(modules)->name, count);
}

char *
tf_modules_format_title(const TfModules *modules)
{
  g_autofree char *noun = get_noun(modules, TF_MANY);

  return g_strdup_printf(_("Modules of %s"), noun);
}

char *
tf_module_format_title(const TfModule *module)
{
  return g_strjoin(" ", module->id, module->name, NULL);
}

char *
tf_module_summarize(const TfModules *modules, const TfModule *module)
{
  guint count = module->group.objects->len;
  g_autofree char *noun = get_noun(modules, count);

  /* Translators: such as "25 genes, stability 0.85". */
  return g_strdup_printf(_("%s %s, stability %.2f"), tf_text_count(count).text, noun,
                         module->stability);
}

static void
add_naming(GString *text, const TfModules *modules, const TfEnrichment *naming)
{
  const TfSetOverlap *overlap = &naming->overlap;
  g_autofree char *noun = get_noun(modules, TF_MANY);

  tf_text_add_sentence(text,
                       _("The name comes from “%s”, where it holds for %s of the %s %s of the "
                         "module that this source describes, and for %s of %s in all."),
                       modules->problem->sources[naming->source].name,
                       tf_text_count(overlap->shared).text, tf_text_count(overlap->drawn).text,
                       noun, tf_text_count(overlap->marked).text,
                       tf_text_count(overlap->background).text);
  tf_text_add_sentence(text, "%s", tf_modules_get_caveat());
}

char *
tf_module_describe(const TfModules *modules, const TfModule *module)
{
  g_autofree char *noun = get_noun(modules, TF_MANY);
  GString *text = g_string_new(NULL);

  tf_text_add_sentence(text,
                       _("%u of the ensemble’s %u members find this module, and their versions of "
                         "it have a similarity of %.2f."),
                       module->group.n_found, modules->n_members, module->group.similarity);
  if (module->naming)
    add_naming(text, modules, module->naming);
  else
    tf_text_add_sentence(
        text, _("It is called by its first %s, since nothing else names it reliably."), noun);
  return g_string_free(text, FALSE);
}

char *
tf_modules_explain(const TfModules *modules)
{
  g_autofree char *noun = get_noun(modules, TF_MANY);

  return g_strdup_printf(ngettext("%s module: a group of %s that at least %u of the %u members "
                                  "find. The stability is 1 if all find the very same.",
                                  "%s modules: groups of %s that at least %u of the %u members "
                                  "find. The stability is 1 if all find the very same.",
                                  modules->count),
                         tf_text_count(modules->count).text, noun,
                         tf_factor_groups_get_quorum(modules->n_members), modules->n_members);
}

char *
tf_modules_explain_absence(const TfModules *modules)
{
  g_autofree char *noun = get_noun(modules, TF_MANY);
  GString *text = g_string_new(NULL);

  if (modules->n_members < 2) {
    tf_text_add_sentence(
        text, "%s",
        _("A module is a group that several members of the ensemble find, and this "
          "run has only one. Set more members in the study’s settings, and run it "
          "again."));
    return g_string_free(text, FALSE);
  }
  tf_text_add_sentence(text, _("No group of %s is found by at least %u of the %u members."), noun,
                       tf_factor_groups_get_quorum(modules->n_members), modules->n_members);
  tf_text_add_sentence(
      text, "%s",
      _("A lower rank for this type, more members or more iterations may give groups that recur."));
  return g_string_free(text, FALSE);
}

const char *
tf_modules_get_caveat(void)
{
  return _("A name describes the data that the fit was given, so it is no independent "
           "confirmation.");
}
