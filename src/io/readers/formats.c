#include "config.h"

#include "io/readers/formats.h"

#include "io/detect/detect-layout.h"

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

/* Fails on text that people attach by mistake, which would otherwise pass for a list of IDs. */
static void
check_is_table(TfReader *reader)
{
  const char *top = ((TfSampleRow *)reader->sample->rows->pdata[0])->text;

  if (tf_cell_matches(top, "^\\s*<(!doctype|html|head|body|\\?xml)"))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is a web page or an XML document, not a table. If a download failed, "
                     "fetch it again; otherwise export the data as .csv or .tsv."));
  else if (tf_cell_matches(
               top, "^\\s*(\\[?\\s*\\{\\s*(\"|$)|\\[\\s*$|>\\w[^\t]*$|version https://git-lfs)"))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is not a table but JSON, sequences or a link to another file. Export "
                     "the data as .csv or .tsv."));
}

const TfFileFormat *
tf_formats_choose(TfReader *reader)
{
  TfReadOptions *options = &reader->options;

  if (!reader->error && reader->sample->rows->len == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values: it is empty."));
  if (!reader->error && !options->layout)
    check_is_table(reader);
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
