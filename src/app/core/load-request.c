#include "app/core/load-request.h"

#include "app/core/job.h"

TfRequest *
tf_request_new(TfStudy *study, TfCache *cache)
{
  TfRequest request = {.study = tf_study_ref(study), .cache = tf_cache_ref(cache)};
  return g_memdup2(&request, sizeof request);
}

void
tf_request_free(gpointer data)
{
  TfRequest *request = data;
  tf_study_unref(request->study);
  tf_job_discard(request->cache, (GDestroyNotify)tf_cache_unref);
  g_strfreev(request->paths);
  g_free(request->source);
  g_free(request);
}
