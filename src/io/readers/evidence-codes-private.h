/* Translates the terms of the Evidence and Conclusion Ontology (ECO), which GPAD uses, into the
 * evidence codes of GO. */

#pragma once

#include <glib.h>

/* Returns the code of a term such as "ECO:0000314" as a static string, or NULL if the term is not
 * one that GO's codes and pipelines stand for. */
const char *tf_evidence_code_from_eco(const char *term);
