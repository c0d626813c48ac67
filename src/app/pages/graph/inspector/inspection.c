#include "config.h"

#include "app/pages/graph/inspector/inspection.h"

#include "study/question.h"

#include <glib/gi18n.h>

TfInspection
tf_inspection_make(TfWorkspace *workspace, TfSelection *selection)
{
  TfStudyLoader *loader = tf_workspace_get_loader(workspace);

  return (TfInspection){
      .study = tf_document_get_study(tf_workspace_get_document(workspace)),
      .type = tf_selection_get_object_type(selection),
      .source = tf_selection_get_source(selection),
      .loaded = tf_study_loader_get_loaded(loader),
      .plan = tf_study_loader_get_plan(loader),
      .is_busy = tf_study_loader_is_busy(loader),
  };
}

guint
tf_inspection_find_planned(const TfInspection *inspection)
{
  if (!inspection->plan)
    return TF_NONE;
  if (inspection->type)
    return tf_problem_find_type(inspection->loaded->problem, inspection->type->name);
  return tf_problem_find_source(inspection->loaded->problem, inspection->source->name);
}

char *
tf_source_describe_role(const TfStudySource *source, gboolean is_target)
{
  if (source->is_constraint)
    /* Translators: %s is the name of a type. */
    return g_strdup_printf(_("Constraint on %s"), source->rows);
  if (tf_study_source_is_symmetric(source))
    return g_strdup_printf(is_target ? _("Target: %s ↔ %s") : _("Relation: %s ↔ %s"), source->rows,
                           source->columns);
  return g_strdup_printf(is_target ? _("Target: %s → %s") : _("Relation: %s → %s"), source->rows,
                         source->columns);
}

void
tf_inspection_show_question(const TfInspection *inspection, TfChoiceRow *row)
{
  const TfLoadedStudy *loaded = inspection->loaded;
  const TfProblem *problem =
      loaded && g_strcmp0(loaded->study->target, inspection->study->target) == 0 ? loaded->problem
                                                                                 : NULL;
  gboolean is_automatic =
      problem &&
      tf_study_find_source(loaded->study, loaded->study->target)->question == TF_QUESTION_AUTOMATIC;
  g_autofree char *sentence = problem ? tf_question_describe(problem) : NULL;

  tf_setting_row_set_summary(TF_SETTING_ROW(row), sentence);
  tf_choice_row_set_chosen(row,
                           is_automatic ? _(tf_question_choices[problem->question].title) : NULL);
}

void
tf_inspection_show_section(const TfInspection *inspection, AdwExpanderRow *section,
                           const char *if_unused)
{
  guint count = tf_setting_rows_count_changed(GTK_WIDGET(section));
  g_autofree char *in_use =
      g_strdup_printf(ngettext("%u setting in use", "%u settings in use", count), count);
  g_autofree char *subtitle = g_markup_escape_text(count > 0 ? in_use : if_unused, -1);

  adw_expander_row_set_subtitle(section, subtitle);
  if (inspection->is_new_item)
    adw_expander_row_set_expanded(section, count > 0);
}
