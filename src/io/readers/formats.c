#include "config.h"

#include "io/readers/formats.h"

#include "io/detect/detect-layout.h"
#include "io/readers/non-tables-private.h"

#include <glib/gi18n.h>

/* The formats are tried in this order, those with the surest marks first. The last three have no
 * marks, and tf_detect_layout() tells them apart. */
static const TfFileFormat *const formats[] = {
    &tf_matrix_market_format, &tf_obo_format,      &tf_gct_format,
    &tf_geo_format,           &tf_gaf_format,      &tf_feature_counts_format,
    &tf_biogrid_format,       &tf_string_format,   &tf_mitab_format,
    &tf_gene2go_format,       &tf_reactome_format, &tf_orange_format,
    &tf_sif_format,           &tf_gmt_format,      &tf_matrix_format,
    &tf_edge_list_format,     &tf_id_list_format,  NULL,
};

static const TfFileFormat *
find_format(TfLayout layout)
{
  const TfFileFormat *const *format = formats;

  while (*format && (*format)->layout != layout)
    format++;
  return *format;
}

const TfFileFormat *
tf_formats_choose(TfReader *reader)
{
  TfReadOptions *options = &reader->options;

  if (!reader->error && reader->sample->rows->len == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values: it is empty."));
  if (!reader->error && !options->layout)
    tf_non_tables_refuse(reader);
  if (reader->error)
    return NULL;

  for (const TfFileFormat *const *format = formats; *format && !options->layout; format++)
    if ((*format)->recognize && (*format)->recognize(reader))
      options->layout = (*format)->layout;
  if (!options->layout || !find_format(options->layout)->recognize)
    tf_detect_layout(reader);
  if (reader->error)
    return NULL;

  const TfFileFormat *format = find_format(options->layout);
  if (format->plan)
    format->plan(reader);
  return reader->error ? NULL : format;
}
