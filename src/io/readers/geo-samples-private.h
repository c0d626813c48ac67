/* Joins the tables of a GEO family, one for each sample, into one of probes by samples. */

#pragma once

#include "io/parse/reader.h"

typedef struct TfGeoSamples TfGeoSamples;

/* Returns a new, empty collection that borrows `reader`. */
TfGeoSamples *tf_geo_samples_new(TfReader *reader);
void tf_geo_samples_free(TfGeoSamples *samples);

/* Records the gene symbol that the platform gives a probe, which may be "". It names or, by the
 * `naming` option, identifies the probe in the samples that follow. */
void tf_geo_samples_add_symbol(TfGeoSamples *samples, const char *probe, const char *symbol);

/* Starts the values of a sample. Returns FALSE if the options leave it out. */
gboolean tf_geo_samples_start(TfGeoSamples *samples, const char *accession);

/* Returns how many samples were started, including those that are left out. */
guint tf_geo_samples_count(const TfGeoSamples *samples);

/* Adds a value, which may be NaN, to the sample that was started last. */
void tf_geo_samples_add_value(TfGeoSamples *samples, const char *probe, double value);

/* Gives the reader the mean of each probe in each sample. A probe that a sample lacks is
 * missing. */
void tf_geo_samples_finish(TfGeoSamples *samples);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfGeoSamples, tf_geo_samples_free)
