#include "config.h"

#include "app/pages/compare/conclusion.h"

#include "app/pages/compare/name-list.h"
#include "app/widgets/accessible.h"
#include "fit/model.h"

#include <glib/gi18n.h>

struct _TfConclusion {
  GtkBox parent_instance;

  GtkLabel *text;
  GtkLabel *warning;
  GtkDropDown *choice;
  GtkStringList *labels;
  GtkButton *apply_button;

  TfComparer *comparer;
  TfComparisonKind kind;
  guint users_choice;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(TfConclusion, tf_conclusion, GTK_TYPE_BOX)

static guint chosen_signal;

static const TfComparison *
get_comparison(TfConclusion *self)
{
  return tf_comparer_get_comparison(self->comparer, self->kind);
}

guint
tf_conclusion_get_chosen(TfConclusion *self)
{
  const TfComparison *comparison = get_comparison(self);
  if (self->users_choice < comparison->trials->len)
    return self->users_choice;
  if (comparison->suggestion != TF_NONE)
    return comparison->suggestion;

  /* Where nothing wins beyond the noise, the study may as well stay as it is. */
  if (comparison->conclusion && comparison->present != TF_NONE)
    return comparison->present;

  guint best = TF_NONE;
  double best_score = -INFINITY;
  for (guint i = 0; i < comparison->trials->len; i++) {
    double score = tf_comparison_get_trial(comparison, i)->metrics[comparison->criterion].mean;
    if (score > best_score) {
      best_score = score;
      best = i;
    }
  }
  return best;
}

static void
show_choice(TfConclusion *self, const TfComparison *comparison, guint chosen)
{
  g_autoptr(GPtrArray) labels = g_ptr_array_new();
  for (guint i = 0; i < comparison->trials->len; i++)
    g_ptr_array_add(labels, tf_comparison_get_trial(comparison, i)->label);

  self->is_updating = TRUE;
  tf_name_list_assign(self->labels, labels);
  gtk_drop_down_set_selected(self->choice, chosen == TF_NONE ? 0 : chosen);
  self->is_updating = FALSE;
}

static void
show_button(TfConclusion *self, const TfComparison *comparison, guint chosen)
{
  GtkWidget *button = GTK_WIDGET(self->apply_button);
  const TfTrial *trial = chosen == TF_NONE ? NULL : tf_comparison_get_trial(comparison, chosen);
  gboolean is_ready = trial && comparison->conclusion;
  gboolean is_partial_constraint =
      is_ready && self->kind == TF_COMPARE_CONSTRAINT && trial->share > 0 && trial->share < 1;
  gboolean changes = is_ready && tf_comparer_can_apply(self->comparer, self->kind, chosen);

  gtk_widget_set_sensitive(button, changes && !trial->failure);
  gtk_button_set_label(self->apply_button, is_ready && !changes && !is_partial_constraint
                                               ? _("In Use")
                                               : _("Apply to Study"));
  gtk_widget_set_tooltip_text(
      button,
      is_partial_constraint ? _("A study uses either all of a constraint or none of it") : NULL);
  if (changes && chosen == comparison->suggestion)
    gtk_widget_add_css_class(button, "suggested-action");
  else
    gtk_widget_remove_css_class(button, "suggested-action");
}

static void
show_warning(TfConclusion *self, const TfComparison *comparison, guint chosen)
{
  const TfTrial *trial = chosen == TF_NONE ? NULL : tf_comparison_get_trial(comparison, chosen);
  g_autofree char *text = NULL;
  if (trial && trial->failure)
    text = g_strdup_printf(_("“%s” could not be fitted. %s"), trial->label, trial->failure);
  else if (comparison->scorer_version != TF_SCORER_VERSION)
    text =
        g_strdup(_("Out of date: another version made this comparison, and its figures cannot be "
                   "set beside today’s."));
  else if (tf_comparer_is_out_of_date(self->comparer, self->kind))
    text = g_strdup(_("Out of date: the study or its files have changed since this comparison."));
  gtk_label_set_text(self->warning, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->warning), text != NULL);
}

void
tf_conclusion_show(TfConclusion *self, TfComparer *comparer, TfComparisonKind kind)
{
  g_set_object(&self->comparer, comparer);
  self->kind = kind;

  const TfComparison *comparison = get_comparison(self);
  guint chosen = tf_conclusion_get_chosen(self);
  gtk_label_set_text(self->text,
                     comparison->conclusion
                         ? comparison->conclusion
                         : _("Comparing. Every setting is fitted several times, on the same hidden "
                             "pairs; the points settle as repeats come in."));
  show_choice(self, comparison, chosen);
  show_button(self, comparison, chosen);
  show_warning(self, comparison, chosen);
}

void
tf_conclusion_choose(TfConclusion *self, guint trial)
{
  self->users_choice = trial;
  g_signal_emit(self, chosen_signal, 0);
}

void
tf_conclusion_forget_choice(TfConclusion *self)
{
  self->users_choice = TF_NONE;
}

static void
on_choice_changed(TfConclusion *self)
{
  if (!self->is_updating && self->comparer)
    tf_conclusion_choose(self, gtk_drop_down_get_selected(self->choice));
}

static void
on_apply_clicked(TfConclusion *self)
{
  /* The button is about to go insensitive. */
  gtk_widget_grab_focus(GTK_WIDGET(self->choice));
  tf_comparer_apply(self->comparer, self->kind, tf_conclusion_get_chosen(self));
}

static void
tf_conclusion_dispose(GObject *object)
{
  g_clear_object(&TF_CONCLUSION(object)->comparer);
  G_OBJECT_CLASS(tf_conclusion_parent_class)->dispose(object);
}

static void
tf_conclusion_class_init(TfConclusionClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = tf_conclusion_dispose;
  chosen_signal = g_signal_new("chosen", TF_TYPE_CONCLUSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-conclusion.ui");
  gtk_widget_class_bind_template_child(widget_class, TfConclusion, text);
  gtk_widget_class_bind_template_child(widget_class, TfConclusion, warning);
  gtk_widget_class_bind_template_child(widget_class, TfConclusion, choice);
  gtk_widget_class_bind_template_child(widget_class, TfConclusion, labels);
  gtk_widget_class_bind_template_child(widget_class, TfConclusion, apply_button);
  gtk_widget_class_bind_template_callback(widget_class, on_choice_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_apply_clicked);
}

static void
tf_conclusion_init(TfConclusion *self)
{
  self->users_choice = TF_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->choice, _("Setting to apply"));
}
