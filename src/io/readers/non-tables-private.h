/* Recognizes text files that are no tables, such as GraphML, which would otherwise pass for a list
 * of IDs or pairs. */

#pragma once

#include "io/parse/reader.h"

/* Fails the reader if its sample is of such a format. The error names the format, and says how to
 * get a table instead. */
void tf_non_tables_refuse(TfReader *reader);
