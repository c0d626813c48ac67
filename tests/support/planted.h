/* Generates a small study with planted groups, so that tests know the right answer. */

#pragma once

#include "study/problem.h"

/* The sizes and chances of a planted study. Gene i, term i and feature i belong to group i %
 * groups. Their IDs are "g0000", "t0000" and "f0000" (samples "s0000"), so an object's index is its
 * number. Genes are labelled "Gene 0" and terms "Term 0". */
typedef struct {
  guint32 seed;
  guint groups;
  guint genes;
  guint terms;
  guint features;
  guint samples;
  double signal;      /* the chance of a pair within a group, in the target and the features */
  double noise;       /* the chance of any other pair */
  double unannotated; /* the share of genes, the last ones, that have no pair in the target */
} TfPlanted;

#define TF_PLANTED_DEFAULT                                                                         \
  ((TfPlanted){.seed = 1,                                                                          \
               .groups = 4,                                                                        \
               .genes = 120,                                                                       \
               .terms = 24,                                                                        \
               .features = 40,                                                                     \
               .samples = 12,                                                                      \
               .signal = 0.6,                                                                      \
               .noise = 0.02,                                                                      \
               .unannotated = 0.1})

/* This has enough genes for the members to be fitted to samples, and for a cross-fitted check. */
#define TF_PLANTED_LARGE                                                                           \
  ((TfPlanted){.seed = 1,                                                                          \
               .groups = 20,                                                                       \
               .genes = 4800,                                                                      \
               .terms = 100,                                                                       \
               .features = 400,                                                                    \
               .samples = 4,                                                                       \
               .signal = 0.6,                                                                      \
               .noise = 0.004,                                                                     \
               .unannotated = 0.1})

/* The types "Gene", "Term", "Feature" and "Sample". */
enum {
  TF_PLANTED_GENE,
  TF_PLANTED_TERM,
  TF_PLANTED_FEATURE,
  TF_PLANTED_SAMPLE,
};

/* The indices of the sources in the whole problem. They shift if tf_problem_select() leaves some
 * out. */
enum {
  TF_PLANTED_TARGET,   /* "annotations": genes by terms, 0 or 1 */
  TF_PLANTED_FEATURES, /* "features": genes by features, 0 or 1, follows the groups */
  TF_PLANTED_NOISE,    /* "noise": genes by samples, dense, says nothing about the groups */
  TF_PLANTED_NETWORK,  /* "network": a similarity of genes in (0, 1], follows the groups */
};

/* Returns a new problem, which the caller releases with tf_problem_unref(). */
TfProblem *tf_test_planted_problem(TfPlanted planted);

/* Turns the source "noise" into one that describes the terms: each has the samples of its group. */
void tf_test_planted_describe_terms(TfProblem *problem, TfPlanted planted);

/* Writes the planted problem as tables NAME.tsv and the study "planted.trifuse" into `folder`, a
 * name within the test's home folder (see scratch.h). Returns the study's path, which the caller
 * frees. */
char *tf_test_planted_study(TfPlanted planted, const char *folder);
