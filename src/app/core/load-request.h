/* Bundles the input of a background job that reads a study's files. */

#pragma once

#include "study/document/study.h"
#include "study/file-cache.h"

typedef struct {
  TfStudy *study;
  TfFileCache *cache;
  GStrv paths;  /* the files that are not in the study yet, or NULL */
  char *source; /* the name of a source to inspect, or NULL */
} TfLoadRequest;

/* Returns a new request with its own references to `study` and `cache`. It also owns any `paths`
 * and `source` that the caller then sets. */
TfLoadRequest *tf_load_request_new(TfStudy *study, TfFileCache *cache);

void tf_load_request_free(gpointer data);
