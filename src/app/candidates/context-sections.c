#include "config.h"

#include "app/candidates/context-sections.h"

#include "app/candidates/pane-parts.h"
#include "predict/candidate-text.h"
#include "predict/id-urls.h"
#include "predict/related-pairs.h"

#include <glib/gi18n.h>

static void
add_flag(GtkBox *box, const char *heading, const char *style, const char *help)
{
  GtkBox *section = tf_pane_add_section(box, heading);

  gtk_widget_add_css_class(gtk_widget_get_first_child(GTK_WIDGET(section)), style);
  tf_pane_add_help(section, help);
}

static void
add_pair(GtkBox *section, const TfResults *results, const TfRelatedPair *pair)
{
  GtkBox *line = tf_pane_add_box(section, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);

  for (guint side = 0; side < TF_N_SIDES; side++) {
    if (!pair->ids[side])
      continue;

    TfProblemType type = tf_get_linked_type(results, results->candidates, side);
    g_autofree char *markup = tf_format_id_and_label(&type, pair->ids[side], pair->labels[side]);
    gtk_label_set_markup(GTK_LABEL(tf_pane_add_text(line, NULL, NULL)), markup);
  }
  if (pair->item)
    gtk_box_append(line, tf_pane_new_number(tf_format_score(pair->item->score).text));
}

static void
add_pairs(GtkBox *box, const TfResults *results, const GArray *pairs, const char *heading,
          const char *help)
{
  if (pairs->len == 0)
    return;

  GtkBox *section = tf_pane_add_section(box, heading);
  for (guint i = 0; i < pairs->len; i++)
    add_pair(section, results, &g_array_index(pairs, TfRelatedPair, i));
  tf_pane_add_help(section, help);
}

void
tf_context_sections_add(GtkBox *box, const TfCandidateView *view, const TfCandidate *item)
{
  g_autoptr(GArray) implying = tf_related_pairs_find_implying(view, item);
  g_autoptr(GArray) broader = tf_related_pairs_find_broader(view, item);
  g_autoptr(GArray) specific = tf_related_pairs_find_specific(view, item);

  if (item->is_negated)
    add_flag(box, _("Marked NOT"), "error",
             _("Your file says that this pair, or one with a broader term, does not hold."));
  if (item->is_filtered_out)
    add_flag(box, _("In the File, Left Out by a Filter"), "warning",
             _("Your file has this pair, or one that implies it, in a line that the study leaves "
               "out. The fit did not see it, but someone has proposed it before."));
  add_pairs(box, view->results, implying, _("Follows From"),
            _("Your file states these more specific annotations."));
  add_pairs(box, view->results, broader, _("Broader Candidates"),
            _("Confirming this pair would confirm these too. Each has its own score."));
  add_pairs(box, view->results, specific, _("A More Specific Candidate"),
            _("It scores about as well or better, and confirming it would confirm this pair too."));
}
