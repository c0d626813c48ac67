#pragma once

#include "study/document/study.h"
#include "study/file-cache.h"

/* The input of a job that reads a study's files. */
typedef struct {
  TfStudy *study;
  TfFileCache *cache;
  GStrv paths;  /* of files that the study does not have yet, or NULL */
  char *source; /* the name of one to look into, or NULL */
} TfLoadRequest;

/* The request owns whatever else is then put in it. */
TfLoadRequest *tf_load_request_new(TfStudy *study, TfFileCache *cache);
void tf_load_request_free(gpointer data);
