/* Knows the most studied organisms, and decides whether what a user typed names the species of a
 * line. */

#pragma once

#include <glib.h>

/* As the `species` filter, this keeps every line, even of a file so large that a choice is asked
 * for. */
#define TF_ALL_SPECIES "all"

typedef struct {
  const char *name;        /* the scientific one */
  const char *common_name; /* untranslated, or NULL */
  /* NCBI's numbers, up to a zero: first the one under which NCBI lists its genes, which may be that
   * of a strain. */
  guint taxa[4];
} TfOrganism;

/* This array ends with a row of zeros. */
extern const TfOrganism tf_organisms[];

/* Returns the organism that `text` gives by a name or a taxon number, or NULL. */
const TfOrganism *tf_organism_find(const char *text);

/* Returns whether `wanted`, such as "9606", "taxon:9606", "Homo sapiens" or "human", is the species
 * whose number and names a line gives in `given`, up to a NULL. Where both have a number, it alone
 * decides, so that a strain can be told from its species. */
gboolean tf_species_matches(const char *wanted, const char *const *given);

/* Returns `species` as a new string for display, with its name if it is the number of a known
 * organism. */
char *tf_species_describe(const char *species);
