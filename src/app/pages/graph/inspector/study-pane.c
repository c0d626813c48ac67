#include "config.h"

#include "app/pages/graph/inspector/study-pane.h"

#include "app/pages/graph/inspector/choice-row.h"
#include "app/pages/graph/inspector/number-row.h"
#include "study/question.h"

#include <glib/gi18n.h>

struct _TfStudyPane {
  GtkBox parent_instance;

  TfChoiceRow *target_row;
  TfChoiceRow *question_row;
  GtkLabel *fits_note;
  TfNumberRow *members_row;
  TfChoiceRow *init_row;
  TfChoiceRow *solver_row;
  TfNumberRow *iterations_row;
  TfNumberRow *tolerance_row;
  TfNumberRow *seed_row;
};

G_DEFINE_FINAL_TYPE(TfStudyPane, tf_study_pane, GTK_TYPE_BOX)

static void
offer_targets(TfStudyPane *self, const TfStudy *study)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (guint s = 0; s < study->sources->len; s++)
    g_ptr_array_add(names, ((TfStudySource *)study->sources->pdata[s])->name);
  gtk_widget_set_sensitive(GTK_WIDGET(self->target_row), names->len > 0);
  g_ptr_array_add(names, NULL);
  tf_choice_row_offer(self->target_row, (const char *const *)names->pdata, NULL);
}

void
tf_study_pane_show(TfStudyPane *self, const TfInspection *inspection)
{
  const TfFitSettings *asked = &inspection->study->fit;
  const TfFitSettings *chosen = inspection->plan ? &inspection->plan->fit : NULL;
  const TfProblem *problem = inspection->loaded ? inspection->loaded->problem : NULL;
  const char *note = problem ? tf_question_explain_fits(problem->question, asked) : NULL;

  offer_targets(self, inspection->study);
  gtk_label_set_text(self->fits_note, note ? note : "");
  gtk_widget_set_visible(GTK_WIDGET(self->fits_note), note != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->question_row), inspection->study->target != NULL);
  tf_inspection_show_question(inspection, self->question_row);
  tf_number_row_set_chosen(self->members_row, chosen ? chosen->members : TF_AUTOMATIC);
  tf_number_row_set_chosen(self->iterations_row, chosen ? chosen->iterations : TF_AUTOMATIC);
  tf_number_row_set_chosen(self->tolerance_row, chosen ? chosen->tolerance : TF_AUTOMATIC);
  tf_number_row_set_chosen(self->seed_row, TF_DEFAULT_SEED);
  tf_choice_row_set_chosen(self->init_row, chosen && asked->init == TF_INIT_AUTOMATIC
                                               ? _(tf_init_choices[chosen->init].title)
                                               : NULL);
  tf_choice_row_set_chosen(self->solver_row, chosen && asked->solver == TF_SOLVER_AUTOMATIC
                                                 ? _(tf_solver_choices[chosen->solver].title)
                                                 : NULL);
}

void
tf_study_pane_choose_target(TfStudyPane *self)
{
  tf_choice_row_open(self->target_row);
}

static void
tf_study_pane_class_init(TfStudyPaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/study-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, target_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, question_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, fits_note);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, members_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, init_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, solver_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, iterations_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, tolerance_row);
  gtk_widget_class_bind_template_child(widget_class, TfStudyPane, seed_row);
}

static void
tf_study_pane_init(TfStudyPane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
