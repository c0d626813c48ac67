/* gzip through ISA-L. On tables that are mostly separators it is several times faster than zlib,
 * and unlike libarchive's filter it verifies the checksum. */

#include "io/stream/stream.h"

#include <isa-l/igzip_lib.h>

#define BLOCK ((gsize)1 << 17)
#define LARGEST_HEADER ((gsize)1 << 16)

typedef struct {
  TfStream stream;
  struct inflate_state state;
  gboolean within_member;
  char packed[BLOCK];
} GzipStream;

static gssize
refill(GzipStream *gzip, GError **error)
{
  gsize kept = gzip->state.avail_in;

  if (kept)
    memmove(gzip->packed, gzip->state.next_in, kept);

  gssize got = tf_stream_read(gzip->stream.below, gzip->packed + kept, BLOCK - kept, error);
  gzip->state.next_in = (guint8 *)gzip->packed;
  gzip->state.avail_in = kept + MAX(got, 0);
  return got;
}

/* A file may be several members in a row, as bgzip writes it. Returns 1 if another one starts, 0
 * at the end and -1 on failure. */
static int
begin_member(GzipStream *gzip, GError **error)
{
  struct inflate_state *state = &gzip->state;

  if (state->avail_in < LARGEST_HEADER && refill(gzip, error) < 0)
    return -1;
  if (state->avail_in == 0 || state->next_in[0] == 0) /* tapes pad with zeros */
    return 0;
  isal_inflate_reset(state);
  state->crc_flag = ISAL_GZIP;
  gzip->within_member = TRUE;
  return 1;
}

static gssize
read_gzip(TfStream *stream, char *buffer, gsize size, GError **error)
{
  GzipStream *gzip = (GzipStream *)stream;
  struct inflate_state *state = &gzip->state;
  gsize produced = 0;

  while (produced == 0) {
    int started = gzip->within_member ? 1 : begin_member(gzip, error);

    if (started <= 0)
      return started;

    state->next_out = (guint8 *)buffer;
    state->avail_out = size;
    if (isal_inflate(state) != ISAL_DECOMP_OK)
      return tf_stream_fail_damaged(error);
    produced = size - state->avail_out;
    gzip->within_member = state->block_state != ISAL_BLOCK_FINISH;
    if (produced == 0 && gzip->within_member) {
      gssize got = refill(gzip, error);

      if (got <= 0)
        return got < 0 ? -1 : tf_stream_fail_damaged(error);
    }
  }
  return (gssize)produced;
}

static void
clear_gzip(TfStream *stream)
{
}

TfStream *
tf_stream_new_gzip(TfStream *below)
{
  GzipStream *gzip = g_new0(GzipStream, 1);

  gzip->stream = (TfStream){.read = read_gzip, .clear = clear_gzip, .below = below};
  isal_inflate_init(&gzip->state);
  return &gzip->stream;
}
