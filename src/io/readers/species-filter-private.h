/* Applies the `species` option for the formats that may cover many species. A reader asks it before
 * any other work on a line, so that the lines of other species cost little. */

#pragma once

#include "io/parse/reader.h"

typedef struct TfSpeciesFilter TfSpeciesFilter;

/* Returns a new filter that borrows `reader`. */
TfSpeciesFilter *tf_species_filter_new(TfReader *reader);
void tf_species_filter_free(TfSpeciesFilter *filter);

/* Returns whether the user wants the species of a line. `given` lists the line's number and names
 * for it, up to a NULL; the first is offered among the table's choices.
 *
 * If the user has made no choice, it fails the reader with TF_ERROR_SPECIES once the file has shown
 * several species and far more than one could fill. */
gboolean tf_species_filter_passes(TfSpeciesFilter *filter, const char *const *given);

/* Does the same for a line that gives its species in one way. */
static inline gboolean
tf_species_filter_passes_one(TfSpeciesFilter *filter, const char *species)
{
  return tf_species_filter_passes(filter, (const char *const[]){species, NULL});
}

/* Reports the wanted species that the file lacks: as a warning, or as an error if it lacks all. */
void tf_species_filter_finish(TfSpeciesFilter *filter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSpeciesFilter, tf_species_filter_free)
