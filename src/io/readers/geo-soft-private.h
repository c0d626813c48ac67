/* Reads GEO's SOFT files, which share their layout with the series matrix: a DataSet, which has one
 * table, and a family or single sample, which has a table for each sample. */

#pragma once

#include "io/parse/reader.h"

/* Returns whether the sample opens as a SOFT file does, other than with a platform alone. */
gboolean tf_geo_soft_recognize(const TfSample *sample);

/* Returns whether the sample is of a platform's description or annotation, without samples. */
gboolean tf_geo_soft_is_platform(const TfSample *sample);

/* Fails the reader, saying that a platform holds no measurements and what it is good for. */
void tf_geo_soft_refuse_platform(TfReader *reader);

void tf_geo_soft_plan(TfReader *reader);
void tf_geo_soft_read(TfReader *reader);
