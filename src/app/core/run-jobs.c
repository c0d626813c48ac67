#include "app/core/run-jobs.h"

#include "runs/step-log.h"

/* What a job needs of the following. */
typedef struct {
  TfLoadedStudy *loaded;
  TfRun *run;
  TfRunStore *store;
  TfFileCache *cache;
  guint folds;
  TfJobDeliverFunc deliver_step;
  TfJob *job;
} Order;

void
tf_run_job_discard(gpointer run)
{
  tf_job_discard(run, (GDestroyNotify)tf_run_unref);
}

static void
order_free(gpointer data)
{
  Order *order = data;
  g_clear_pointer(&order->loaded, tf_loaded_study_unref);
  g_clear_pointer(&order->run, tf_run_unref);
  g_clear_pointer(&order->store, tf_run_store_unref);
  g_clear_pointer(&order->cache, tf_file_cache_unref);
  g_free(order);
}

static void
discard_order(gpointer order)
{
  tf_job_discard(order, order_free);
}

static TfJob *
start(TfJobFunc func, Order order, TfJobDoneFunc done, gpointer owner)
{
  TfJobKind kind = {func, discard_order, tf_run_job_discard, done};
  return tf_job_start(&kind, g_memdup2(&order, sizeof order), owner);
}

static void
post_step(const TfStep *step, gpointer input)
{
  Order *order = input;
  tf_job_post(order->job, order->deliver_step, tf_step_copy(step), tf_step_free);
}

static gpointer
fit(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Order *order = input;
  order->job = job;
  return tf_run_new(order->loaded, post_step, order, progress, error);
}

TfJob *
tf_run_job_fit(TfLoadedStudy *loaded, TfJobDeliverFunc deliver_step, TfJobDoneFunc done,
               gpointer owner)
{
  return start(fit, (Order){.loaded = tf_loaded_study_ref(loaded), .deliver_step = deliver_step},
               done, owner);
}

static gpointer
check(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Order *order = input;
  g_autoptr(TfQuality) quality = tf_quality_check(order->run->model, order->folds, progress, error);
  return quality ? tf_run_with_quality(order->run, quality) : NULL;
}

TfJob *
tf_run_job_check(TfRun *run, guint folds, TfJobDoneFunc done, gpointer owner)
{
  return start(check, (Order){.run = tf_run_ref(run), .folds = folds}, done, owner);
}

static gpointer
load_latest(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Order *order = input;
  return tf_run_store_load(order->store, NULL, error);
}

TfJob *
tf_run_job_load_latest(TfRunStore *store, TfJobDoneFunc done, gpointer owner)
{
  return start(load_latest, (Order){.store = tf_run_store_ref(store)}, done, owner);
}

static gpointer
load_model(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Order *order = input;
  return tf_run_store_load_model(order->store, order->run, order->cache, progress, error);
}

TfJob *
tf_run_job_load_model(TfRunStore *store, TfRun *run, TfFileCache *cache, TfJobDoneFunc done,
                      gpointer owner)
{
  Order order = {
      .run = tf_run_ref(run), .store = tf_run_store_ref(store), .cache = tf_file_cache_ref(cache)};
  return start(load_model, order, done, owner);
}
