/* Defines the choices that a study offers and the settings of a fit, with the keys and texts by
 * which the study file, the command line and the window name them. */

#pragma once

#include <glib.h>
#include <math.h>

/* A real number with this value is chosen by Trifuse; test for it with isnan(). For a count, and
 * for a choice that can be automatic, 0 has that meaning. */
#define TF_AUTOMATIC ((double)NAN)

typedef enum {
  TF_METHOD_RECOMMENDED,
  TF_METHOD_CLASSIC,
} TfMethod;

typedef enum {
  TF_SOLVER_AUTOMATIC,
  TF_SOLVER_MULTIPLICATIVE,
  TF_SOLVER_COORDINATE,
} TfSolver;

typedef enum {
  TF_INIT_AUTOMATIC,
  TF_INIT_RANDOM,
  TF_INIT_RANDOM_C,
  TF_INIT_RANDOM_ACOL,
  TF_INIT_KMEANS,
  TF_INIT_NNDSVDA,
} TfInit;

typedef enum {
  TF_MEANING_SIMILARITY,
  TF_MEANING_DISSIMILARITY,
  TF_MEANING_PENALTY, /* the paper's signs: negative attracts */
} TfMeaning;

typedef enum {
  TF_TRANSFORM_AUTOMATIC,
  TF_TRANSFORM_NONE,
  TF_TRANSFORM_PRESENCE,
  TF_TRANSFORM_LOG,
  TF_TRANSFORM_STANDARDIZE,
  TF_TRANSFORM_THRESHOLD,
} TfTransform;

/* What the user asks of the target. */
typedef enum {
  TF_QUESTION_AUTOMATIC,
  TF_QUESTION_ASSOCIATIONS, /* which pairs of two types are missing? */
  TF_QUESTION_LIST,         /* which other rows belong to each of one or a few columns? */
  TF_QUESTION_INTERACTIONS, /* which pairs of one type are missing? */
  TF_QUESTION_MEASUREMENTS, /* what values do the missing cells have? */
} TfQuestion;

/* Which objects a type keeps. */
typedef enum {
  TF_KEEP_ALL,
  TF_KEEP_DATA, /* named by a source that is not an ontology */
  TF_KEEP_TARGET,
  TF_KEEP_SHARED, /* named by at least two sources */
  TF_KEEP_COMMON, /* named by every source */
} TfKeep;

/* Ways to make the IDs of different files match. */
typedef enum {
  TF_NORMALIZE_TAXON,   /* 9606.ENSP1 becomes ENSP1 */
  TF_NORMALIZE_VERSION, /* ENSG1.12 becomes ENSG1 */
  TF_NORMALIZE_CASE,    /* tp53 becomes the TP53 of the target, or of an earlier source */
  TF_NORMALIZE_NAMES,   /* a display name stands for its ID */
  TF_NORMALIZE_NUMBER,  /* 7157.0 becomes 7157 */
  TF_NORMALIZE_PREFIX,  /* UniProtKB:P04637 and P04637 take the spelling of the earlier source */
  TF_NORMALIZE_JOINED,  /* TP53|7157 becomes the part that other sources have */
  TF_NORMALIZE_R_NAMES, /* S.1 becomes the S-1 of another source */
  TF_N_NORMALIZATIONS,
} TfIdNormalization;

typedef enum {
  TF_PROPAGATION_NONE,
  TF_PROPAGATION_ANCESTORS,
  TF_PROPAGATION_SLIM,
} TfPropagation;

typedef struct {
  TfMethod method;
  TfSolver solver;
  TfInit init;
  guint iterations;
  double tolerance; /* 0 never stops early */
  guint members;
  guint32 seed;
} TfFitSettings;

#define TF_DEFAULT_SEED 1
#define TF_FIT_SETTINGS_AUTOMATIC                                                                  \
  ((TfFitSettings){.tolerance = TF_AUTOMATIC, .seed = TF_DEFAULT_SEED})

/* One value of an enumeration above. The text is untranslated: pass it through _(). */
typedef struct {
  const char *key; /* in the study file and on the command line */
  const char *title;
  const char *help; /* one plain sentence */
} TfChoice;

/* Each table is indexed by its enumeration and ends with a NULL key. */
extern const TfChoice tf_method_choices[];
extern const TfChoice tf_solver_choices[];
extern const TfChoice tf_init_choices[];
extern const TfChoice tf_meaning_choices[];
extern const TfChoice tf_transform_choices[];
extern const TfChoice tf_question_choices[];
extern const TfChoice tf_keep_choices[];
extern const TfChoice tf_normalization_choices[];
extern const TfChoice tf_propagation_choices[];

/* Returns the index of the choice with that key, or -1 if there is none. */
int tf_choice_find(const TfChoice *choices, const char *key);
