#include "config.h"

#include "app/candidates/candidate-cells.h"

#include "app/widgets/accessible.h"
#include "app/widgets/text-cell.h"
#include "predict/candidate-text.h"
#include "predict/column-text.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>

#define NAME_LENGTH 10
#define SCORE_LENGTH 6
#define VALUE_LENGTH 9 /* such as -1.23e-07 */
#define STATUS_LENGTH 7
#define LONG_STATUS_LENGTH 10 /* where it may say more than “New” or “Known” */
#define LIKELY_RATE 0.5

GtkWidget *
tf_candidate_cell_new(TfCandidateColumn column)
{
  if (column == TF_COLUMN_STAR)
    return g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "focusable", FALSE, "valign",
                        GTK_ALIGN_CENTER, NULL);

  GtkWidget *cell = tf_text_cell_new();
  if (column == TF_COLUMN_ROW_LABEL || column == TF_COLUMN_COLUMN_LABEL)
    g_object_set(cell, "min-chars", NAME_LENGTH, "min-lines", 2, NULL);
  if (!tf_candidate_column_is_text(column))
    gtk_widget_add_css_class(cell, "numeric");
  return cell;
}

/* Returns the ID or name that `column` shows, or NULL for any other column. */
static const char *
get_name(TfCandidateColumn column, const TfCandidates *candidates, const TfCandidate *item)
{
  switch (column) {
  case TF_COLUMN_ROW_ID:
    return tf_ids_get(candidates->row_type.ids, item->row);
  case TF_COLUMN_ROW_LABEL:
    return tf_names_get_label(&candidates->row_type, item->row) ?: "";
  case TF_COLUMN_COLUMN_ID:
  case TF_COLUMN_PARTNER_ID:
    return tf_ids_get(candidates->column_type.ids, item->column);
  case TF_COLUMN_COLUMN_LABEL:
    if (tf_candidates_have_one_type(candidates))
      return tf_names_get_label(&candidates->column_type, item->column) ?: "";
    return tf_problem_type_get_label(&candidates->column_type, item->column);
  default:
    return NULL;
  }
}

static void
set_class(GtkWidget *widget, const char *name, gboolean is_set)
{
  if (is_set)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}

static void
fill_status(GtkWidget *cell, const TfCandidateView *view, const TfCandidate *item)
{
  const TfTargetContext *context = view->candidates->context;
  g_autofree char *status = tf_describe_status(view, item);
  gboolean is_long = context && (context->annotations.direct || context->annotations.filtered_out ||
                                 context->annotations.negated);

  gtk_inscription_set_text(GTK_INSCRIPTION(cell), status ?: C_("of a pair", "New"));
  gtk_inscription_set_min_chars(GTK_INSCRIPTION(cell),
                                is_long ? LONG_STATUS_LENGTH : STATUS_LENGTH);
  gtk_inscription_set_min_lines(GTK_INSCRIPTION(cell), is_long ? 2 : 1);
  set_class(cell, "dim-label", !status);
  set_class(cell, "warning", item->is_filtered_out && !item->is_negated);
  set_class(cell, "error", item->is_negated);
}

void
tf_candidate_cell_fill_text(GtkWidget *cell, TfCandidateColumn column, const TfCandidateView *view,
                            const TfCandidate *item, guint id_length)
{
  if (column == TF_COLUMN_STATUS) {
    fill_status(cell, view, item);
    return;
  }

  TfCandidate shown = tf_candidate_view_orient(view, item);
  const char *name = get_name(column, view->candidates, &shown);
  TfText number = name ? (TfText){""} : tf_candidate_column_format(view, column, item);

  gtk_inscription_set_text(GTK_INSCRIPTION(cell), name ?: number.text);
  if (column == TF_COLUMN_ROW_ID || column == TF_COLUMN_COLUMN_ID || column == TF_COLUMN_PARTNER_ID)
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(cell), id_length);
  else if (!name && tf_candidates_are_measurements(view->candidates))
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(cell), VALUE_LENGTH);
  else if (column == TF_COLUMN_SCORE || column == TF_COLUMN_RANK)
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(cell), SCORE_LENGTH);
  else if (column == TF_COLUMN_HIT_RATE)
    set_class(cell, "likely", tf_results_get_hit_rate(view->results, item) >= LIKELY_RATE);
}

void
tf_candidate_cell_fill_star(GtkWidget *button, gboolean is_starred)
{
  const char *icon = is_starred ? "starred-symbolic" : "non-starred-symbolic";

  if (g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(button)), icon) == 0)
    return;
  gtk_button_set_icon_name(GTK_BUTTON(button), icon);
  tf_accessible_set_name(button, is_starred ? _("Remove Star") : _("Add Star"));
  set_class(button, "starred", is_starred);
}
