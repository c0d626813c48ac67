#include "config.h"

#include "app/pages/compare/comparer.h"

#include "app/core/job.h"
#include "fit/model.h"
#include "runs/store/stored-comparison.h"
#include "study/document/location.h"

#include <glib/gi18n.h>

#define UPDATE_MILLISECONDS 200

struct _TfComparer {
  GObject parent_instance;

  TfWorkspace *workspace;
  TfStoredComparison *results[TF_N_COMPARISON_KINDS];
  gboolean is_recalled[TF_N_COMPARISON_KINDS];
  TfJob *job;
  TfComparisonKind kind; /* of the job */
  TfStudy *study;        /* the study that the job compares */
  TfJob *last_access;    /* the latest job that reads or writes the store */
  guint update_timer;
  gboolean has_unpublished_sources; /* they were recalled before the study's files were read */
};

G_DEFINE_FINAL_TYPE(TfComparer, tf_comparer, G_TYPE_OBJECT)

enum {
  CHANGED,
  PROGRESS,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

typedef struct {
  TfProblem *problem;
  TfComparisonRequest request;
} JobInput;

static TfStudy *
get_study(TfComparer *self)
{
  return tf_document_get_study(tf_workspace_get_document(self->workspace));
}

static TfRunStore *
get_store(TfComparer *self)
{
  return tf_run_saver_get_store(tf_workspace_get_saver(self->workspace));
}

static void
announce_change(TfComparer *self)
{
  g_clear_handle_id(&self->update_timer, g_source_remove);
  g_signal_emit(self, signals[CHANGED], 0);
}

static void
announce_progress(TfComparer *self)
{
  g_signal_emit(self, signals[PROGRESS], 0);
}

static gboolean
on_update_due(gpointer data)
{
  TfComparer *self = data;
  self->update_timer = 0;
  announce_change(self);
  return G_SOURCE_REMOVE;
}

static void
keep_snapshot(gpointer owner, gpointer comparison)
{
  TfComparer *self = owner;
  g_clear_pointer(&self->results[self->kind], tf_stored_comparison_free);
  self->results[self->kind] = tf_stored_comparison_new(comparison, self->study);
  if (self->update_timer == 0)
    self->update_timer = g_timeout_add(UPDATE_MILLISECONDS, on_update_due, self);
}

static void
post_snapshot(TfComparison *comparison, gpointer job)
{
  tf_job_post(job, keep_snapshot, tf_comparison_ref(comparison),
              (GDestroyNotify)tf_comparison_unref);
}

static gpointer
compare(TfJob *job, gpointer data, const TfProgress *progress, GError **error)
{
  JobInput *input = data;
  return tf_comparison_run(input->problem, &input->request, post_snapshot, job, progress, error);
}

static void
job_input_free(gpointer data)
{
  tf_problem_unref(((JobInput *)data)->problem);
  g_free(data);
}

static void
publish_source_values(TfComparer *self, const TfComparison *comparison)
{
  g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; i < comparison->effects->len; i++) {
    const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, i);
    if (effect->loss.count > 0)
      g_hash_table_insert(values, g_strdup(comparison->problem->sources[effect->source].name),
                          g_memdup2(&effect->loss.mean, sizeof(double)));
  }
  if (g_hash_table_size(values) > 0)
    tf_workspace_set_source_values(self->workspace, values);
}

/* Whether a recalled comparison is out of date can be told only once the files have been read. */
static void
publish_recalled_sources(TfComparer *self)
{
  if (!self->has_unpublished_sources ||
      tf_study_loader_is_busy(tf_workspace_get_loader(self->workspace)))
    return;
  self->has_unpublished_sources = FALSE;
  if (!tf_comparer_is_out_of_date(self, TF_COMPARE_SOURCES))
    publish_source_values(self, tf_comparer_get_comparison(self, TF_COMPARE_SOURCES));
}

static void
on_loader_changed(TfComparer *self)
{
  publish_recalled_sources(self);
  announce_change(self);
}

/* Asks a job to write `stored` to the store or, if that is NULL, to read the comparison of
 * `kind`. */
typedef struct {
  TfRunStore *store;
  TfComparisonKind kind;
  TfStoredComparison *stored;
} StoreRequest;

static void
store_request_free(gpointer data)
{
  StoreRequest *request = data;
  tf_run_store_unref(request->store);
  g_clear_pointer(&request->stored, tf_stored_comparison_free);
  g_free(request);
}

static gpointer
access_store(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const StoreRequest *request = input;
  g_autoptr(GError) cause = NULL;
  TfStoredComparison *stored = NULL;
  if (request->stored)
    tf_stored_comparison_save(request->stored, request->store, &cause);
  else
    stored = tf_stored_comparison_load(request->store, request->kind, &cause);

  if (cause && request->stored)
    g_set_error(error, cause->domain, cause->code, _("The comparison could not be kept: %s"),
                cause->message);
  else if (cause)
    g_set_error(error, cause->domain, cause->code, _("An earlier comparison cannot be read. %s"),
                cause->message);
  return stored;
}

static void
on_accessed(gpointer owner, gpointer result, const GError *error)
{
  TfComparer *self = owner;
  const TfStoredComparison *stored = result;
  if (error)
    tf_workspace_toast(self->workspace, error->message);
  if (!stored || self->results[stored->comparison->request.kind])
    return;

  TfComparisonKind kind = stored->comparison->request.kind;
  self->results[kind] = tf_stored_comparison_copy(stored);
  self->has_unpublished_sources |= kind == TF_COMPARE_SOURCES;
  publish_recalled_sources(self);
  announce_change(self);
}

static void
enqueue_access(TfComparer *self, TfComparisonKind kind, TfStoredComparison *stored)
{
  static const TfJobKind job = {access_store, store_request_free,
                                (GDestroyNotify)tf_stored_comparison_free, on_accessed};
  StoreRequest request = {tf_run_store_ref(get_store(self)), kind, stored};
  tf_job_enqueue(&self->last_access, &job, g_memdup2(&request, sizeof request), self);
}

/* A comparison that was stopped before its first fit does not replace the stored one. */
static void
save(TfComparer *self, TfComparisonKind kind)
{
  const TfComparison *comparison = tf_comparer_get_comparison(self, kind);
  guint fits = 0;
  for (guint i = 0; comparison && i < comparison->trials->len; i++)
    fits += tf_comparison_get_trial(comparison, i)->done;
  if (fits > 0 && comparison->conclusion)
    enqueue_access(self, kind, tf_stored_comparison_copy(self->results[kind]));
}

static void
save_all(TfComparer *self)
{
  for (TfComparisonKind kind = 0; kind < TF_N_COMPARISON_KINDS; kind++)
    save(self, kind);
}

static void
follow_folder(TfStudy **study, const char *from, const char *to)
{
  g_autoptr(TfStudy) earlier = *study;
  *study = earlier ? tf_study_follow_folder(earlier, from, to) : NULL;
}

static void
on_moved(TfComparer *self, const char *from, const char *to)
{
  follow_folder(&self->study, from, to);
  for (TfComparisonKind kind = 0; kind < TF_N_COMPARISON_KINDS; kind++)
    for (guint i = 0; self->results[kind] && i < self->results[kind]->studies->len; i++)
      follow_folder((TfStudy **)&self->results[kind]->studies->pdata[i], from, to);
}

void
tf_comparer_recall(TfComparer *self, TfComparisonKind kind)
{
  if (!self->is_recalled[kind])
    enqueue_access(self, kind, NULL);
  self->is_recalled[kind] = TRUE;
}

/* The last snapshot has come already, even if the job was stopped. */
static void
on_done(gpointer owner, gpointer result, const GError *error)
{
  TfComparer *self = owner;
  const TfComparison *comparison = tf_comparer_get_comparison(self, self->kind);
  g_clear_object(&self->job);
  save(self, self->kind);
  if (comparison && self->kind == TF_COMPARE_SOURCES)
    publish_source_values(self, comparison);
  if (error && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    tf_workspace_show_error(self->workspace, _("The Comparison Failed"), error);
  announce_change(self);
}

static void
tf_comparer_finalize(GObject *object)
{
  TfComparer *self = TF_COMPARER(object);
  tf_job_abandon(&self->job);
  g_clear_handle_id(&self->update_timer, g_source_remove);
  for (guint kind = 0; kind < TF_N_COMPARISON_KINDS; kind++)
    g_clear_pointer(&self->results[kind], tf_stored_comparison_free);
  g_clear_pointer(&self->study, tf_study_unref);
  g_clear_object(&self->last_access);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(tf_comparer_parent_class)->finalize(object);
}

static void
tf_comparer_class_init(TfComparerClass *class)
{
  static const char *const names[N_SIGNALS] = {"changed", "progress"};
  G_OBJECT_CLASS(class)->finalize = tf_comparer_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], TF_TYPE_COMPARER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
}

static void
tf_comparer_init(TfComparer *self)
{
}

TfComparer *
tf_comparer_new(TfWorkspace *workspace)
{
  TfComparer *self = g_object_new(TF_TYPE_COMPARER, NULL);
  self->workspace = g_object_ref(workspace);
  /* The loader reports each edit that could change a result, first as busy and then as done. */
  g_signal_connect_object(tf_workspace_get_loader(workspace), "changed",
                          G_CALLBACK(on_loader_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_workspace_get_document(workspace), "moved", G_CALLBACK(on_moved), self,
                          G_CONNECT_SWAPPED);
  /* This handler runs after that of the run saver, which by then has the store for the new path. */
  g_signal_connect_object(tf_workspace_get_document(workspace), "notify::path",
                          G_CALLBACK(save_all), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}

TfWorkspace *
tf_comparer_get_workspace(TfComparer *self)
{
  return self->workspace;
}

TfProblem *
tf_comparer_get_problem(TfComparer *self)
{
  TfStudyLoader *loader = tf_workspace_get_loader(self->workspace);
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(loader);
  return loaded && !tf_study_loader_is_busy(loader) ? loaded->problem : NULL;
}

void
tf_comparer_start(TfComparer *self, const TfComparisonRequest *request)
{
  static const TfJobKind kind = {compare, job_input_free, (GDestroyNotify)tf_comparison_unref,
                                 on_done};
  g_return_if_fail(!self->job && tf_comparer_get_problem(self));

  JobInput input = {tf_problem_ref(tf_comparer_get_problem(self)), *request};
  g_clear_pointer(&self->study, tf_study_unref);
  self->study = tf_study_ref(get_study(self));
  self->kind = request->kind;
  self->job = tf_job_start(&kind, g_memdup2(&input, sizeof input), self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(announce_progress), self,
                          G_CONNECT_SWAPPED);
  announce_change(self);
}

void
tf_comparer_stop(TfComparer *self)
{
  if (self->job)
    tf_job_stop(self->job);
}

gboolean
tf_comparer_is_running(TfComparer *self)
{
  return self->job != NULL;
}

double
tf_comparer_get_fraction(TfComparer *self)
{
  return self->job ? tf_job_get_fraction(self->job) : 0;
}

const TfComparison *
tf_comparer_get_comparison(TfComparer *self, TfComparisonKind kind)
{
  return self->results[kind] ? self->results[kind]->comparison : NULL;
}

static gboolean
has_changed_file(const TfProblem *then, const TfProblem *now)
{
  for (guint i = 0; i < then->n_sources; i++) {
    guint same = tf_problem_find_source(now, then->sources[i].name);
    if (same != TF_NONE && g_strcmp0(then->sources[i].checksum, now->sources[same].checksum) != 0)
      return TRUE;
  }
  return FALSE;
}

/* Returns the index of the current study among those for which `stored` is valid, or TF_NONE. */
static guint
find_study(TfComparer *self, const TfStoredComparison *stored)
{
  g_autofree char *present = tf_study_fingerprint(get_study(self));
  for (guint i = 0; i < stored->studies->len; i++) {
    g_autofree char *fingerprint = tf_study_fingerprint(stored->studies->pdata[i]);
    if (g_str_equal(fingerprint, present))
      return i;
  }
  return TF_NONE;
}

gboolean
tf_comparer_is_out_of_date(TfComparer *self, TfComparisonKind kind)
{
  const TfStoredComparison *stored = self->results[kind];
  const TfProblem *problem = tf_comparer_get_problem(self);
  return stored && (stored->comparison->scorer_version != TF_SCORER_VERSION ||
                    find_study(self, stored) == TF_NONE ||
                    (problem && has_changed_file(stored->comparison->problem, problem)));
}

gboolean
tf_comparer_can_apply(TfComparer *self, TfComparisonKind kind, guint trial)
{
  const TfStoredComparison *stored = self->results[kind];
  g_autoptr(TfStudy) edited = tf_comparison_apply(stored->comparison, trial, get_study(self));
  /* The trial of the current settings is in use even if the study leaves those settings automatic,
   * although applying it would write them out. */
  return edited && (trial != stored->comparison->present || find_study(self, stored) != 0);
}

void
tf_comparer_apply(TfComparer *self, TfComparisonKind kind, guint trial)
{
  TfStoredComparison *stored = self->results[kind];
  g_autoptr(TfStudy) edited = tf_comparison_apply(stored->comparison, trial, get_study(self));
  if (!edited)
    return;

  const char *label = tf_comparison_get_trial(stored->comparison, trial)->label;
  g_autofree char *action = g_strdup_printf(_("Apply “%s”"), label);
  g_autofree char *text = g_strdup_printf(_("Applied “%s”. Run the study to use it."), label);
  if (!tf_comparer_is_out_of_date(self, kind)) {
    g_ptr_array_add(stored->studies, tf_study_ref(edited));
    save(self, kind);
  }
  tf_document_edit(tf_workspace_get_document(self->workspace), edited, action, NULL);
  tf_workspace_toast(self->workspace, text);
}
