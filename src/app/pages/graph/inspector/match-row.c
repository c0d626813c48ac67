#include "config.h"

#include "app/pages/graph/inspector/match-row.h"

#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

struct _TfMatchRow {
  GtkListBoxRow parent_instance;

  GtkLabel *summary;
  GtkProgressBar *bar;
  GtkLabel *sample;
};

G_DEFINE_FINAL_TYPE(TfMatchRow, tf_match_row, GTK_TYPE_LIST_BOX_ROW)

void
tf_match_row_show(TfMatchRow *self, const TfMatchStats *match, const char *type)
{
  gtk_widget_set_visible(GTK_WIDGET(self), match != NULL);
  if (!match)
    return;

  g_autofree char *summary = tf_match_stats_describe(match, type);
  /* Translators: %s is a few IDs. */
  g_autofree char *sample =
      match->unmatched_sample
          ? g_strdup_printf(_("Only in this file, for example: %s"), match->unmatched_sample)
          : NULL;

  gtk_label_set_text(self->summary, summary);
  tf_accessible_set_name(self, summary);
  tf_accessible_set_name(self->bar, summary);
  gtk_widget_set_visible(GTK_WIDGET(self->bar), match->matched != TF_NONE);
  gtk_progress_bar_set_fraction(self->bar, MIN((double)match->matched / MAX(match->count, 1), 1));
  gtk_label_set_text(self->sample, sample ? sample : "");
  gtk_widget_set_visible(GTK_WIDGET(self->sample), sample != NULL);
}

static void
tf_match_row_class_init(TfMatchRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/match-row.ui");
  gtk_widget_class_bind_template_child(widget_class, TfMatchRow, summary);
  gtk_widget_class_bind_template_child(widget_class, TfMatchRow, bar);
  gtk_widget_class_bind_template_child(widget_class, TfMatchRow, sample);
}

static void
tf_match_row_init(TfMatchRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
