#pragma once

#include "io/parse/reader.h"

/* Each has a file of its own. */
extern const TfFormat tf_biogrid_format;
extern const TfFormat tf_edge_list_format;
extern const TfFormat tf_feature_counts_format;
extern const TfFormat tf_gaf_format;
extern const TfFormat tf_gct_format;
extern const TfFormat tf_gene2go_format;
extern const TfFormat tf_geo_format;
extern const TfFormat tf_gmt_format;
extern const TfFormat tf_id_list_format;
extern const TfFormat tf_matrix_format;
extern const TfFormat tf_matrix_market_format;
extern const TfFormat tf_mitab_format;
extern const TfFormat tf_obo_format;
extern const TfFormat tf_orange_format;
extern const TfFormat tf_reactome_format;
extern const TfFormat tf_sif_format;
extern const TfFormat tf_string_format;

/* Recognizes the reader's file, unless its options give the layout, and plans the reading. NULL
 * after a failure. */
const TfFormat *tf_formats_choose(TfReader *reader);
