/* Parses OBO files, both for tf_ontology_read() and for the reader that turns an ontology into a
 * table. */

#pragma once

#include "io/ontology.h"
#include "io/parse/reader.h"

/* Parses the reader's lines into a new ontology, whose `checksum` is not yet set. Returns NULL
 * after a failure, which the reader keeps. */
TfOntology *tf_obo_parse(TfReader *reader);

/* Returns a new ontology without terms, for the parser to fill. */
TfOntology *tf_ontology_new(void);
