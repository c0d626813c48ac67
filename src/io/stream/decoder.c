/* Converts a stream from another text encoding to UTF-8, through iconv. */

#include "config.h"

#include "base/error.h"
#include "io/stream/stream.h"

#include <errno.h>
#include <glib/gi18n.h>

#define BLOCK ((gsize)1 << 15)
#define GROWTH 4 /* no byte becomes more than four of UTF-8 */

typedef struct {
  TfStream stream;
  char *encoding;
  GIConv converter;
  char raw[BLOCK];
  gsize n_raw;
  char decoded[BLOCK * GROWTH];
  gsize start;
  gsize end;
} DecoderStream;

static gboolean
is_open(const DecoderStream *decoder)
{
  return (gintptr)decoder->converter != -1;
}

static gboolean
decode_block(DecoderStream *decoder, GError **error)
{
  if (!is_open(decoder))
    return tf_fail(error, TF_ERROR_FORMAT, _("The text encoding “%s” is not known."),
                   decoder->encoding);

  gssize got = tf_stream_read(decoder->stream.below, decoder->raw + decoder->n_raw,
                              BLOCK - decoder->n_raw, error);
  if (got < 0)
    return FALSE;

  char *from = decoder->raw;
  char *to = decoder->decoded;
  gsize space_left = sizeof decoder->decoded;
  decoder->n_raw += got;
  if (g_iconv(decoder->converter, &from, &decoder->n_raw, &to, &space_left) == (gsize)-1 &&
      (errno == EILSEQ || (errno == EINVAL && got == 0)))
    return tf_fail(error, TF_ERROR_FORMAT,
                   _("The text is not valid %s. Choose the encoding that it was saved in."),
                   decoder->encoding);
  memmove(decoder->raw, from, decoder->n_raw);
  decoder->start = 0;
  decoder->end = to - decoder->decoded;
  return TRUE;
}

static gssize
read_decoded(TfStream *stream, char *buffer, gsize size, GError **error)
{
  DecoderStream *decoder = (DecoderStream *)stream;

  while (decoder->start == decoder->end) {
    if (!decode_block(decoder, error))
      return -1;
    if (decoder->n_raw == 0)
      break;
  }

  gsize count = MIN(size, decoder->end - decoder->start);
  memcpy(buffer, decoder->decoded + decoder->start, count);
  decoder->start += count;
  return (gssize)count;
}

static void
clear_decoder(TfStream *stream)
{
  DecoderStream *decoder = (DecoderStream *)stream;

  if (is_open(decoder))
    g_iconv_close(decoder->converter);
  g_free(decoder->encoding);
}

TfStream *
tf_stream_new_decoder(TfStream *below, const char *encoding)
{
  DecoderStream *decoder = g_new0(DecoderStream, 1);

  decoder->stream = (TfStream){.read = read_decoded, .clear = clear_decoder, .below = below};
  decoder->encoding = g_strdup(encoding);
  decoder->converter = g_iconv_open("UTF-8", encoding);
  return &decoder->stream;
}
