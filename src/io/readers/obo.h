#pragma once

#include "io/ontology.h"
#include "io/parse/reader.h"

/* Parses the reader's lines. NULL after a failure. */
TfOntology *tf_obo_parse(TfReader *reader);

/* Without terms, for the parser to fill. */
TfOntology *tf_ontology_new(void);
