#include "config.h"

#include "app/pages/graph/import/proposal-readings.h"

#include "app/core/job.h"
#include "app/widgets/accessible.h"
#include "app/widgets/drop-down.h"

#include <glib/gi18n.h>

#define READING_CHARS 40
#define NAME_CHARS 36

/* A reading that can become a further source. */
typedef struct {
  guint index; /* among the proposal's readings */
  GtkCheckButton *button;
  char *source; /* NULL until it has been read */
} Offer;

struct _TfProposalReadings {
  GtkBox parent_instance;

  GtkWidget *form_box;
  GtkDropDown *form;
  GtkWidget *offer_box;
  GtkFlowBox *offer_list;
  GtkWidget *taken; /* names the relation that the row itself has */
  GtkSpinner *spinner;
  GtkLabel *fault;

  TfImportPreview *import_preview;
  TfProposal *proposal;
  char *source;
  GArray *forms;  /* guint: the readings of the proposed content */
  GArray *offers; /* of Offer */
  TfJob *job;     /* one at a time, since each source sees the types of those before it */
  guint reading;  /* the index of the offer that the job reads */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(TfProposalReadings, tf_proposal_readings, GTK_TYPE_BOX)

static guint source_added_signal;
static guint busy_changed_signal;

static void read_next_offer(TfProposalReadings *self);

static TfDocument *
get_document(TfProposalReadings *self)
{
  return tf_import_preview_get_document(self->import_preview);
}

static const TfReading *
get_reading(TfProposalReadings *self, guint index)
{
  return self->proposal->readings->pdata[index];
}

static void
show_form(TfProposalReadings *self)
{
  const TfStudySource *source =
      tf_study_find_source(tf_document_get_study(get_document(self)), self->source);
  guint current = tf_proposal_find_reading(self->proposal, source);
  g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  guint selected = self->forms->len;

  for (guint f = 0; f < self->forms->len; f++) {
    guint index = g_array_index(self->forms, guint, f);

    g_ptr_array_add(items, get_reading(self, index)->title);
    selected = index == current ? f : selected;
  }
  if (selected == self->forms->len)
    g_ptr_array_add(items, _("As set in the preview"));
  self->is_showing = TRUE;
  tf_drop_down_set_items(self->form, (const char *const *)items->pdata);
  gtk_drop_down_set_selected(self->form, selected);
  self->is_showing = FALSE;
  gtk_widget_set_visible(self->form_box, self->forms->len > 1 && source->enabled);
  gtk_widget_set_visible(gtk_widget_get_parent(self->taken), current == 0);
}

static void
store_form(TfProposalReadings *self)
{
  guint selected = gtk_drop_down_get_selected(self->form);

  if (self->is_showing || selected >= self->forms->len)
    return;

  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(get_document(self)));
  tf_proposal_use_reading(self->proposal, g_array_index(self->forms, guint, selected),
                          tf_study_find_source(study, self->source));
  tf_document_amend(get_document(self), study);
}

typedef struct {
  TfStudy *study;
  TfProposal *proposal;
  TfFileCache *cache;
  guint index;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_study_unref(request->study);
  tf_proposal_unref(request->proposal);
  tf_file_cache_unref(request->cache);
  g_free(request);
}

static gpointer
propose(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;

  return tf_proposal_new_for_reading(request->study, request->proposal, request->index,
                                     request->cache, progress, error);
}

static void
add_source(TfProposalReadings *self, Offer *offer, TfProposal *proposal)
{
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(get_document(self)));
  TfStudySource *source = tf_proposal_apply(proposal, study);

  source->enabled = gtk_check_button_get_active(offer->button);
  offer->source = g_strdup(source->name);
  tf_document_amend(get_document(self), study);
  g_signal_emit(self, source_added_signal, 0, proposal, offer->source);
}

static void
on_proposed(gpointer owner, gpointer result, const GError *error)
{
  TfProposalReadings *self = owner;
  TfProposal *proposal = result;
  Offer *offer = &g_array_index(self->offers, Offer, self->reading);

  if (proposal && proposal->role != TF_ROLE_UNUSABLE) {
    add_source(self, offer, proposal);
  } else {
    gtk_check_button_set_active(offer->button, FALSE);
    gtk_label_set_text(self->fault, proposal ? proposal->reason : error->message);
    gtk_widget_set_visible(GTK_WIDGET(self->fault), TRUE);
  }
  g_clear_object(&self->job);
  read_next_offer(self);
}

static void
read_next_offer(TfProposalReadings *self)
{
  static const TfJobKind kind = {propose, free_request, (GDestroyNotify)tf_proposal_unref,
                                 on_proposed};

  for (guint o = 0; o < self->offers->len && !self->job; o++) {
    const Offer *offer = &g_array_index(self->offers, Offer, o);

    if (offer->source || !gtk_check_button_get_active(offer->button))
      continue;

    Request request = {
        tf_study_ref(tf_document_get_study(get_document(self))), tf_proposal_ref(self->proposal),
        tf_file_cache_ref(tf_import_preview_get_cache(self->import_preview)), offer->index};
    self->reading = o;
    self->job = tf_job_start(&kind, g_memdup2(&request, sizeof request), self);
    gtk_widget_set_visible(GTK_WIDGET(self->fault), FALSE);
  }
  gtk_spinner_set_spinning(self->spinner, self->job != NULL);
  g_signal_emit(self, busy_changed_signal, 0);
}

static void
on_offer_toggled(TfProposalReadings *self, GtkCheckButton *button)
{
  for (guint o = 0; o < self->offers->len; o++) {
    const Offer *offer = &g_array_index(self->offers, Offer, o);

    if (offer->button != button || !offer->source)
      continue;

    g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(get_document(self)));
    tf_study_find_source(study, offer->source)->enabled = gtk_check_button_get_active(button);
    if (g_strcmp0(study->target, offer->source) == 0)
      g_clear_pointer(&study->target, g_free);
    tf_document_amend(get_document(self), study);
  }
  read_next_offer(self);
}

static GtkWidget *
add_check_button(TfProposalReadings *self, guint index)
{
  const TfReading *reading = get_reading(self, index);
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", reading->name, "xalign", 0.0, "ellipsize",
                   PANGO_ELLIPSIZE_END, "max-width-chars", NAME_CHARS, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "halign", GTK_ALIGN_START,
                                   "tooltip-text", reading->title, NULL);

  tf_accessible_set_name(button, reading->name);
  gtk_flow_box_append(self->offer_list, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  return button;
}

static void
add_offer(TfProposalReadings *self, guint index)
{
  GtkWidget *button = add_check_button(self, index);
  Offer offer = {.index = index, .button = GTK_CHECK_BUTTON(button)};

  g_signal_connect_object(button, "toggled", G_CALLBACK(on_offer_toggled), self, G_CONNECT_SWAPPED);
  g_array_append_val(self->offers, offer);
}

static void
clear_offer(gpointer offer)
{
  g_free(((Offer *)offer)->source);
}

static void
tf_proposal_readings_unrealize(GtkWidget *widget)
{
  tf_job_abandon(&TF_PROPOSAL_READINGS(widget)->job);
  GTK_WIDGET_CLASS(tf_proposal_readings_parent_class)->unrealize(widget);
}

static void
tf_proposal_readings_finalize(GObject *object)
{
  TfProposalReadings *self = TF_PROPOSAL_READINGS(object);

  g_object_unref(self->import_preview);
  tf_proposal_unref(self->proposal);
  g_free(self->source);
  g_array_unref(self->forms);
  g_array_unref(self->offers);
  G_OBJECT_CLASS(tf_proposal_readings_parent_class)->finalize(object);
}

static void
tf_proposal_readings_class_init(TfProposalReadingsClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_proposal_readings_finalize;
  widget_class->unrealize = tf_proposal_readings_unrealize;
  source_added_signal =
      g_signal_new("source-added", TF_TYPE_PROPOSAL_READINGS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                   NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
  busy_changed_signal = g_signal_new("busy-changed", TF_TYPE_PROPOSAL_READINGS, G_SIGNAL_RUN_LAST,
                                     0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/proposal-readings.ui");
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, form_box);
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, form);
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, offer_box);
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, offer_list);
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, spinner);
  gtk_widget_class_bind_template_child(widget_class, TfProposalReadings, fault);
  gtk_widget_class_bind_template_callback(widget_class, store_form);
}

static void
tf_proposal_readings_init(TfProposalReadings *self)
{
  self->forms = g_array_new(FALSE, FALSE, sizeof(guint));
  self->offers = g_array_new(FALSE, FALSE, sizeof(Offer));
  g_array_set_clear_func(self->offers, clear_offer);
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_drop_down_shorten_at(self->form, READING_CHARS, PANGO_ELLIPSIZE_MIDDLE);
  tf_accessible_set_name(self->form, _("Reading"));
}

GtkWidget *
tf_proposal_readings_new(TfImportPreview *import_preview, TfProposal *proposal, const char *source)
{
  TfProposalReadings *self = g_object_new(TF_TYPE_PROPOSAL_READINGS, NULL);

  self->import_preview = g_object_ref(import_preview);
  self->proposal = tf_proposal_ref(proposal);
  self->source = g_strdup(source);
  self->taken = add_check_button(self, 0);
  g_object_set(self->taken, "active", TRUE, "sensitive", FALSE, NULL);
  for (guint i = 0; i < proposal->readings->len; i++)
    if (i > 0 && get_reading(self, i)->is_separate)
      add_offer(self, i);
    else
      g_array_append_val(self->forms, i);
  gtk_widget_set_visible(self->offer_box, self->offers->len > 0);
  g_signal_connect_object(get_document(self), "changed", G_CALLBACK(show_form), self,
                          G_CONNECT_SWAPPED);
  show_form(self);
  return GTK_WIDGET(self);
}

gboolean
tf_proposal_readings_is_busy(TfProposalReadings *self)
{
  return self->job != NULL;
}
