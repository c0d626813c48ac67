#include "app/pages/graph/import/import-preview.h"

#include "app/core/job.h"
#include "app/core/load-request.h"

#define READING_SHARE 0.8 /* of the progress, for the trial's own source */

struct _TfImportTrial {
  GObject parent_instance;

  TfDocument *document;
  char *source;
  TfCache *cache;
  TfJob *job;
  TfOutcome *outcome;
};

G_DEFINE_FINAL_TYPE(TfImportTrial, tf_import_trial, G_TYPE_OBJECT)

static guint changed_signal;
static guint progress_signal;

static void
clear_outcome(gpointer data)
{
  TfOutcome *outcome = data;

  g_clear_pointer(&outcome->survey, tf_survey_unref);
  g_clear_pointer(&outcome->glimpse, tf_glimpse_free);
  g_clear_pointer(&outcome->content, tf_content_unref);
}

static void
release_outcome(gpointer outcome)
{
  g_atomic_rc_box_release_full(outcome, clear_outcome);
}

static gpointer
survey(TfJob *job, gpointer input, const TfWork *work, GError **error)
{
  const TfRequest *request = input;
  const TfStudySource *source = tf_study_find_source(request->study, request->source);
  TfOutcome *outcome = g_atomic_rc_box_new0(TfOutcome);
  TfWork rest = tf_work_part(work, source ? READING_SHARE : 0, 1);

  if (source) {
    TfWork reading = tf_work_part(work, 0, READING_SHARE);
    TfWork quiet = tf_work_quiet(work);
    TfReadOptions options = source->read;

    options.network = source->is_constraint;
    outcome->content =
        tf_cache_read(request->cache, TF_CONTENT_TABLE, source->file, &options, &reading);
    outcome->glimpse = tf_glimpse_new(source->file, &options, &quiet);
  }
  outcome->survey = tf_survey_new(request->study, request->cache, &rest, error);
  if (!outcome->survey)
    g_clear_pointer(&outcome, release_outcome);
  return outcome;
}

static void
on_surveyed(gpointer owner, gpointer outcome, const GError *error)
{
  TfImportTrial *self = owner;

  g_clear_object(&self->job);
  if (outcome) {
    tf_job_discard(self->outcome, release_outcome);
    self->outcome = g_atomic_rc_box_acquire(outcome);
  }
  g_signal_emit(self, changed_signal, 0);
}

static void
on_progress(TfImportTrial *self)
{
  g_signal_emit(self, progress_signal, 0);
}

static void
start(TfImportTrial *self)
{
  static const TfJobKind kind = {survey, tf_request_free, release_outcome, on_surveyed};
  TfRequest *request = tf_request_new(tf_document_get_study(self->document), self->cache);

  request->source = g_strdup(self->source);
  tf_job_abandon(&self->job);
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
  g_signal_emit(self, changed_signal, 0);
}

static void
tf_import_trial_finalize(GObject *object)
{
  TfImportTrial *self = TF_IMPORT_TRIAL(object);

  tf_job_abandon(&self->job);
  tf_job_discard(self->outcome, release_outcome);
  tf_cache_unref(self->cache);
  g_object_unref(self->document);
  g_free(self->source);
  G_OBJECT_CLASS(tf_import_trial_parent_class)->finalize(object);
}

static void
tf_import_trial_class_init(TfImportTrialClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_import_trial_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_IMPORT_TRIAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  progress_signal = g_signal_new("progress", TF_TYPE_IMPORT_TRIAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tf_import_trial_init(TfImportTrial *self)
{
}

TfImportTrial *
tf_import_trial_new(TfStudy *study, const char *source, TfCache *cache)
{
  TfImportTrial *self = g_object_new(TF_TYPE_IMPORT_TRIAL, NULL);

  self->document = tf_document_new(study, NULL);
  self->source = g_strdup(source);
  self->cache = tf_cache_ref(cache);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(start), self, G_CONNECT_SWAPPED);
  start(self);
  return self;
}

TfDocument *
tf_import_trial_get_document(TfImportTrial *self)
{
  return self->document;
}

TfCache *
tf_import_trial_get_cache(TfImportTrial *self)
{
  return self->cache;
}

const TfOutcome *
tf_import_trial_get_outcome(TfImportTrial *self)
{
  return self->outcome;
}

gboolean
tf_import_trial_is_busy(TfImportTrial *self)
{
  return self->job != NULL;
}

double
tf_import_trial_get_fraction(TfImportTrial *self)
{
  return self->job ? tf_job_get_fraction(self->job) : 0;
}

void
tf_import_trial_mend(TfImportTrial *self, guint index)
{
  const TfSurvey *latest = self->outcome->survey;
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(self->document));

  if (index < latest->findings->len &&
      tf_survey_apply_remedy(latest, latest->findings->pdata[index], study))
    tf_document_amend(self->document, study);
}

void
tf_import_trial_stop(TfImportTrial *self)
{
  g_signal_handlers_disconnect_by_data(self->document, self);
  tf_job_abandon(&self->job);
}
