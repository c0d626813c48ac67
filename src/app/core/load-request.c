#include "app/core/load-request.h"

#include "app/core/job.h"

TfLoadRequest *
tf_load_request_new(TfStudy *study, TfFileCache *cache)
{
  TfLoadRequest request = {.study = tf_study_ref(study), .cache = tf_file_cache_ref(cache)};
  return g_memdup2(&request, sizeof request);
}

void
tf_load_request_free(gpointer data)
{
  TfLoadRequest *request = data;
  tf_study_unref(request->study);
  tf_job_free_in_background(request->cache, (GDestroyNotify)tf_file_cache_unref);
  g_strfreev(request->paths);
  g_free(request->source);
  g_free(request);
}
