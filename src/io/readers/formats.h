/* Declares the readers of all file formats, and chooses the one for a file. */

#pragma once

#include "io/parse/reader.h"

/* Each format is defined in a file of its own in this folder, and listed in formats.c. */
extern const TfFileFormat tf_biogrid_format;
extern const TfFileFormat tf_edge_list_format;
extern const TfFileFormat tf_feature_counts_format;
extern const TfFileFormat tf_gaf_format;
extern const TfFileFormat tf_gct_format;
extern const TfFileFormat tf_gene2go_format;
extern const TfFileFormat tf_geo_format;
extern const TfFileFormat tf_gmt_format;
extern const TfFileFormat tf_id_list_format;
extern const TfFileFormat tf_matrix_format;
extern const TfFileFormat tf_matrix_market_format;
extern const TfFileFormat tf_mitab_format;
extern const TfFileFormat tf_obo_format;
extern const TfFileFormat tf_orange_format;
extern const TfFileFormat tf_reactome_format;
extern const TfFileFormat tf_sif_format;
extern const TfFileFormat tf_string_format;

/* Returns the format of the reader's file, or NULL after a failure. It recognizes the format unless
 * the options give the layout, and then runs the format's `plan`. */
const TfFileFormat *tf_formats_choose(TfReader *reader);
