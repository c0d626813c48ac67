/* Samples lines from all over a file. Downloads are sorted, so their first lines may all be about
 * one gene, one sample or one species. */

#pragma once

#include "io/parse/reader.h"

/* Fills the sample's `spread`, unless it is filled or the sample is the whole file. This reads the
 * file a second time, up to 128 MiB of text, and keeps up to 8,192 lines in evenly spaced runs. It
 * fails the reader only on cancellation; the real reading reports any other fault at its place. */
void tf_sample_spread(TfReader *reader);
