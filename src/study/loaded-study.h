#pragma once

#include "study/align/match-stats.h"
#include "study/document/study.h"
#include "study/file-cache.h"
#include "study/problem.h"

typedef enum {
  TF_SEVERITY_NOTE,
  TF_SEVERITY_WARNING,
  TF_SEVERITY_ERROR, /* the study cannot run */
} TfSeverity;

/* What would mend a finding, for the window to offer as a button. */
typedef enum {
  TF_REMEDY_NONE,
  TF_REMEDY_ATTACH_FILE,
  TF_REMEDY_LOCATE_FILE,
  TF_REMEDY_REVIEW_IMPORT,
  TF_REMEDY_CHOOSE_TARGET,
  /* The rest need no question: tf_loaded_study_apply_remedy() makes the edit. */
  TF_REMEDY_TRANSPOSE,
  TF_REMEDY_NORMALIZE_IDS,
  TF_REMEDY_ENABLE,
  TF_REMEDY_USE_PRESENCE,
  TF_REMEDY_USE_PENALTY,
  TF_REMEDY_KEEP_DATA,
  TF_REMEDY_CLEAR_FILTERS,
} TfRemedy;

typedef struct {
  TfSeverity severity;
  char *type; /* the type or the source that has it; both NULL for the study as a whole */
  char *source;
  char *message; /* what is wrong and what to do */
  TfRemedy remedy;
  char *path; /* the file to locate, for TF_REMEDY_LOCATE_FILE */
} TfFinding;

/* The message, led by the name of the type or source that has it. */
char *tf_finding_describe(const TfFinding *finding);

typedef struct {
  gboolean was_read; /* a disabled source is not */
  guint rows;        /* the file's own shape */
  guint columns;
  gsize nonzeros;
  gsize missing;
  const char *format;
  TfLayout layout;
  TfMatchStats row_match; /* a constraint has only this one */
  TfMatchStats column_match;
  gboolean looks_transposed; /* its IDs would match if `read.transposed` were the other way */
  double threshold;          /* as applied, under TF_TRANSFORM_THRESHOLD */
} TfSourceFacts;

/* What a study's files hold and what stands in the way of a run. It does not change. */
typedef struct {
  TfStudy *study;
  guint *sizes;           /* objects per type of the study */
  TfSourceFacts *sources; /* per source of the study */
  GPtrArray *findings;    /* of TfFinding, the worst first */
  TfProblem *problem;     /* NULL if any finding is an error */
  TfProblem
      *whole; /* not for a fit: all types and sources in the study's order, even on an error */
  TfOntology **ontologies; /* per type of the study; NULL where it has none */
  double seconds;
  GHashTable *stamps; /* each path that was read, to its TfFileStamp then */
} TfLoadedStudy;

/* Reads the files in parallel and aligns them. Fails only if it is cancelled. `cache` may be
 * NULL. */
TfLoadedStudy *tf_loaded_study_new(TfStudy *study, TfFileCache *cache, const TfProgress *progress,
                                   GError **error);
TfLoadedStudy *tf_loaded_study_ref(TfLoadedStudy *loaded);
void tf_loaded_study_unref(TfLoadedStudy *loaded);

/* A reference to the problem, or the errors among the findings. */
TfProblem *tf_loaded_study_require_problem(const TfLoadedStudy *loaded, GError **error);

/* The facts of the source of that name, or NULL if the survey's study has none. */
const TfSourceFacts *tf_loaded_study_find_source(const TfLoadedStudy *loaded, const char *name);

/* The translated label of a button for `remedy`, or NULL for TF_REMEDY_NONE. */
const char *tf_remedy_get_title(TfRemedy remedy);

/* Makes the edit that mends `finding` in `study`, a copy of the survey's study or of a later one.
 * FALSE if the remedy needs the user, or no longer applies. */
gboolean tf_loaded_study_apply_remedy(const TfLoadedStudy *loaded, const TfFinding *finding,
                                      TfStudy *study);

/* Whether every file still has the size and time that it had when it was read. */
gboolean tf_loaded_study_is_current(const TfLoadedStudy *loaded);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLoadedStudy, tf_loaded_study_unref)
