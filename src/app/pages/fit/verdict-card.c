#include "config.h"

#include "app/pages/fit/verdict-card.h"

#include "app/pages/fit/time-dialog.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chart/chart-view.h"
#include "app/widgets/message.h"
#include "render/figures/quality-charts.h"

#include <glib/gi18n.h>

struct _TfVerdictCard {
  AdwBin parent_instance;
  GtkWidget *card;
  GtkImage *icon;
  GtkWidget *spinner;
  GtkLabel *headline;
  GtkLabel *advice;
  GtkLabel *figures;
  GtkLabel *details;
  GtkWidget *predictions;
  GtkWidget *time;
  GtkButton *check;
  GtkWidget *progress_box;
  GtkProgressBar *progress;
  TfChartView *chart;

  TfWorkspace *workspace;
  TfRunner *runner;
};

G_DEFINE_FINAL_TYPE(TfVerdictCard, tf_verdict_card, ADW_TYPE_BIN)

static const struct {
  const char *icon;
  const char *style;
} appearances[] = {
    [TF_VERDICT_UNKNOWN] = {"dialog-question-symbolic", "doubtful"},
    [TF_VERDICT_POOR] = {"dialog-warning-symbolic", "poor"},
    [TF_VERDICT_MIXED] = {"dialog-warning-symbolic", "doubtful"},
    [TF_VERDICT_GOOD] = {"object-select-symbolic", "good"},
    [TF_VERDICT_FAME] = {"dialog-warning-symbolic", "doubtful"},
    [TF_VERDICT_LEAKED] = {"dialog-warning-symbolic", "poor"},
};

/* If `icon` is NULL, a spinner is shown instead. */
static void
show_message(TfVerdictCard *self, const char *icon, const char *style, const char *headline,
             const char *advice)
{
  const char *classes[] = {"card", "verdict", style, NULL};
  if (style ? !gtk_widget_has_css_class(self->card, style)
            : gtk_widget_get_visible(GTK_WIDGET(self->icon)))
    gtk_widget_set_css_classes(self->card, classes);
  gtk_image_set_from_icon_name(self->icon, icon);
  gtk_widget_set_visible(GTK_WIDGET(self->icon), icon != NULL);
  gtk_widget_set_visible(self->spinner, icon == NULL);
  gtk_label_set_text(self->headline, headline);
  gtk_label_set_text(self->advice, advice);
  tf_accessible_set_description(self->predictions, headline);
}

/* While a run is under way, the question is that of the files that were read for it. */
static gboolean
asks_for_associations(TfVerdictCard *self, const TfRun *run)
{
  const TfLoadedStudy *loaded =
      tf_study_loader_get_loaded(tf_workspace_get_loader(self->workspace));
  if (run)
    return run->candidates->question == TF_QUESTION_ASSOCIATIONS;
  return loaded && loaded->problem && loaded->problem->question == TF_QUESTION_ASSOCIATIONS;
}

static void
show_verdict(TfVerdictCard *self, const TfRun *run, gboolean is_busy)
{
  gboolean is_usual = asks_for_associations(self, run);
  if (!run) {
    show_message(
        self, NULL, NULL, tf_runner_get_stage(self->runner),
        is_usual ? _("The charts follow the model as it learns. Then some known associations are "
                     "hidden from a second fit, to see whether it finds them again.")
                 : _("Once the model is fitted, a part of the target is hidden from a second fit, "
                     "to see how well it is predicted."));
  } else if (run->quality) {
    TfVerdict verdict = tf_quality_get_verdict(run->quality);
    const TfChoice *words = tf_quality_get_headline(run->quality);
    show_message(self, appearances[verdict].icon, appearances[verdict].style, _(words->title),
                 _(words->help));
  } else if (is_busy) {
    show_message(self, NULL, NULL, _("The predictions are ready, and are now being checked"),
                 is_usual ? _("Some known associations are hidden from a second model, to see "
                              "whether it finds them "
                              "again. You can look at the predictions meanwhile.")
                          : _("A part of the target is hidden from a second model, to see how well "
                              "it is predicted. You can look at the predictions meanwhile."));
  } else {
    show_message(self, appearances[TF_VERDICT_UNKNOWN].icon, appearances[TF_VERDICT_UNKNOWN].style,
                 _("The predictions have not been checked"),
                 _(tf_verdict_choices[TF_VERDICT_UNKNOWN].help));
  }
}

/* A button that cannot work stays sensitive, so that a click or a key brings up the reason. */
static void
offer(GtkWidget *button, const char *help, const char *obstacle)
{
  gtk_widget_set_tooltip_text(button, obstacle ? obstacle : help);
  tf_accessible_set_description(button, obstacle ? obstacle : help);
}

static const char *
explain_check(TfVerdictCard *self, const TfRun *run)
{
  if (!asks_for_associations(self, run))
    return run->quality ? _("Hide each fifth of the target in turn from the whole model.")
                        : _("Hide a part of the target, and see how well it is predicted.");
  return run->quality ? _("Hide every known association in turn, for surer figures. It takes about "
                          "ten times as long as the run.")
                      : _("Hide some known associations, and see whether they are found again.");
}

static void
offer_checks(TfVerdictCard *self, const TfRun *run)
{
  g_autofree char *full = g_strdup_printf(_("Cross-Validate (%d Folds)"), TF_DEFAULT_FOLDS);
  gtk_button_set_label(self->check, run->quality ? full : _("Check the Predictions"));
  offer(GTK_WIDGET(self->check), explain_check(self, run),
        tf_runner_get_check_obstacle(self->runner));
  offer(self->time, _("See how many candidates from earlier data have been confirmed since."),
        tf_runner_get_time_obstacle(self->runner));
}

static const TfRun *
get_run(TfVerdictCard *self)
{
  return tf_runner_is_running(self->runner) ? NULL : tf_runner_get_run(self->runner);
}

static void
show_state(TfVerdictCard *self)
{
  const TfRun *run = get_run(self);
  const TfQuality *quality = run ? run->quality : NULL;
  TfVerdict verdict = quality ? tf_quality_get_verdict(quality) : TF_VERDICT_UNKNOWN;
  gboolean is_busy = tf_runner_get_state(self->runner) != TF_RUNNER_IDLE;
  /* The quick check of a list has already hidden every member in turn. */
  gboolean can_check = !quality || (quality->folds == 0 && verdict != TF_VERDICT_UNKNOWN &&
                                    quality->question != TF_QUESTION_LIST);
  if (!run && !is_busy)
    return;
  show_verdict(self, run, is_busy);
  gtk_widget_set_visible(GTK_WIDGET(self->figures), quality != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->details), quality && *gtk_label_get_text(self->details));
  gtk_widget_set_visible(GTK_WIDGET(self->chart), verdict != TF_VERDICT_UNKNOWN);
  gtk_widget_set_visible(self->predictions, run != NULL);
  if (verdict == TF_VERDICT_POOR || verdict == TF_VERDICT_LEAKED)
    gtk_widget_remove_css_class(self->predictions, "suggested-action");
  else
    gtk_widget_add_css_class(self->predictions, "suggested-action");

  /* The focus must not be lost with the button that started the check. */
  if (is_busy && (gtk_widget_is_focus(GTK_WIDGET(self->check)) || gtk_widget_is_focus(self->time)))
    gtk_widget_grab_focus(self->predictions);
  gtk_widget_set_visible(GTK_WIDGET(self->check), !is_busy && can_check);
  gtk_widget_set_visible(self->time, !is_busy && quality && !quality->values);
  gtk_widget_set_visible(self->progress_box, is_busy);
  if (is_busy)
    gtk_progress_bar_set_fraction(self->progress, tf_runner_get_fraction(self->runner));
  else
    offer_checks(self, run);
}

/* Moves the focus to the button that the verdict describes, so that a screen reader speaks it. A
 * focus that is in a menu or in another part of the page stays there. */
static void
focus_verdict(TfVerdictCard *self)
{
  GtkWidget *card = GTK_WIDGET(self);
  if (!gtk_widget_get_mapped(card))
    return;
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(card));
  if (!focus || gtk_widget_is_ancestor(focus, card) ||
      (gtk_widget_get_native(focus) == gtk_widget_get_native(card) &&
       !gtk_widget_is_ancestor(focus, gtk_widget_get_parent(card))))
    gtk_widget_grab_focus(self->predictions);
}

static void
show_run(TfVerdictCard *self)
{
  const TfRun *run = tf_runner_get_run(self->runner);
  if (run && run->quality) {
    g_autofree char *figures = tf_quality_describe(run->quality, run->candidates->row_type.name,
                                                   run->candidates->column_type.name);
    g_autoptr(TfChart) chart = tf_fit_chart_verdict(run);
    g_auto(GStrv) parts = g_strsplit(figures, "\n", 2);
    gtk_label_set_text(self->figures, parts[0]);
    gtk_label_set_text(self->details, parts[1] ? parts[1] : "");
    tf_chart_view_set_chart(self->chart, chart);
  }
  show_state(self);
  if (run && run->quality)
    focus_verdict(self);
}

static void
check(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfVerdictCard *self = TF_VERDICT_CARD(widget);
  const char *obstacle = tf_runner_get_check_obstacle(self->runner);
  if (obstacle)
    tf_message_show(self, _("Cannot Check This Run"), obstacle);
  else
    tf_runner_cross_validate(self->runner,
                             tf_runner_get_run(self->runner)->quality ? TF_DEFAULT_FOLDS : 0);
}

static void
check_time(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfVerdictCard *self = TF_VERDICT_CARD(widget);
  const char *obstacle = tf_runner_get_time_obstacle(self->runner);
  if (obstacle)
    tf_message_show(self, _("Cannot Check Against Time"), obstacle);
  else
    tf_time_dialog_show(widget, self->workspace);
}

void
tf_verdict_card_set_workspace(TfVerdictCard *self, TfWorkspace *workspace)
{
  g_return_if_fail(!self->workspace);
  TfRunner *runner = tf_workspace_get_runner(workspace);
  self->workspace = g_object_ref(workspace);
  self->runner = g_object_ref(runner);
  g_signal_connect_object(runner, "state-changed", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(runner, "run-changed", G_CALLBACK(show_run), self, G_CONNECT_SWAPPED);
  show_run(self);
}

static void
tf_verdict_card_dispose(GObject *object)
{
  g_clear_object(&TF_VERDICT_CARD(object)->runner);
  g_clear_object(&TF_VERDICT_CARD(object)->workspace);
  G_OBJECT_CLASS(tf_verdict_card_parent_class)->dispose(object);
}

static void
tf_verdict_card_class_init(TfVerdictCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = tf_verdict_card_dispose;
  g_type_ensure(TF_TYPE_CHART_VIEW);
  gtk_widget_class_install_action(widget_class, "verdict.check", NULL, check);
  gtk_widget_class_install_action(widget_class, "verdict.check-time", NULL, check_time);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/verdict-card.ui");
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, card);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, icon);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, spinner);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, headline);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, advice);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, figures);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, details);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, predictions);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, time);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, check);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, progress_box);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, progress);
  gtk_widget_class_bind_template_child(widget_class, TfVerdictCard, chart);
}

static void
tf_verdict_card_init(TfVerdictCard *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
