#include "app/pages/explore/similar-answer.h"

#include "app/candidates/candidate-browser.h"
#include "app/pages/explore/result-table-view.h"

struct _TfSimilarAnswer {
  GtkBox parent_instance;

  GtkLabel *verdict;
  GtkLabel *notes;
  GtkToggleButton *shows_seeds;
  GtkToggleButton *shows_defining;
  GtkStack *stack;
  TfCandidateBrowser *browser;
  TfResultTableView *table;

  TfResultTable *chained; /* the ranking, unless the browser has it */
  TfResultTable *seed_ranks;
  TfResultTable *defining;
};

G_DEFINE_FINAL_TYPE(TfSimilarAnswer, tf_similar_answer, GTK_TYPE_BOX)

static void
show_table(TfSimilarAnswer *self)
{
  TfResultTable *table = gtk_toggle_button_get_active(self->shows_seeds)      ? self->seed_ranks
                         : gtk_toggle_button_get_active(self->shows_defining) ? self->defining
                                                                              : self->chained;

  if (table)
    tf_result_table_view_show(self->table, table);
  gtk_stack_set_visible_child(self->stack,
                              table ? GTK_WIDGET(self->table) : GTK_WIDGET(self->browser));
}

/* Unlike those of a group, both buttons can be off. */
static void
on_toggled(TfSimilarAnswer *self, GtkToggleButton *button)
{
  if (gtk_toggle_button_get_active(button))
    gtk_toggle_button_set_active(
        button == self->shows_seeds ? self->shows_defining : self->shows_seeds, FALSE);
  show_table(self);
}

static void
release_tables(TfSimilarAnswer *self)
{
  g_clear_pointer(&self->chained, tf_result_table_unref);
  g_clear_pointer(&self->seed_ranks, tf_result_table_unref);
  g_clear_pointer(&self->defining, tf_result_table_unref);
}

/* Returns a new reference to `table`, or NULL if it has nothing for `button` to show. */
static TfResultTable *
offer(GtkToggleButton *button, TfResultTable *table)
{
  gboolean has_lines = table && table->count > 0;

  gtk_toggle_button_set_active(button, FALSE);
  gtk_widget_set_visible(GTK_WIDGET(button), has_lines);
  return has_lines ? tf_result_table_ref(table) : NULL;
}

void
tf_similar_answer_show(TfSimilarAnswer *self, const TfSimilar *similar)
{
  g_autoptr(GString) notes = g_string_new(NULL);

  release_tables(self);
  tf_candidate_browser_set_results(self->browser, NULL, NULL);
  if (!similar)
    return;
  self->seed_ranks = offer(self->shows_seeds, similar->left_out_seeds);
  self->defining = offer(self->shows_defining, similar->defining);
  if (similar->results)
    tf_candidate_browser_set_results(self->browser, similar->results, similar->quality);
  else
    self->chained = tf_result_table_ref(similar->ranking);
  for (guint i = 0; similar->results && i < similar->ranking->notes->len; i++)
    g_string_append_printf(notes, "%s%s", i > 0 ? "\n" : "",
                           (const char *)similar->ranking->notes->pdata[i]);
  gtk_label_set_text(self->notes, notes->str);
  gtk_widget_set_visible(GTK_WIDGET(self->notes), notes->len > 0);
  gtk_label_set_text(self->verdict, similar->verdict);
  show_table(self);
}

void
tf_similar_answer_set_workspace(TfSimilarAnswer *self, TfWorkspace *workspace)
{
  tf_candidate_browser_set_workspace(self->browser, workspace);
}

static void
tf_similar_answer_finalize(GObject *object)
{
  release_tables(TF_SIMILAR_ANSWER(object));
  G_OBJECT_CLASS(tf_similar_answer_parent_class)->finalize(object);
}

static void
tf_similar_answer_class_init(TfSimilarAnswerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_similar_answer_finalize;
  g_type_ensure(TF_TYPE_CANDIDATE_BROWSER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-similar-answer.ui");
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, verdict);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, notes);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, shows_seeds);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, shows_defining);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, stack);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, browser);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarAnswer, table);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void
tf_similar_answer_init(TfSimilarAnswer *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
